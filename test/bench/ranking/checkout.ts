// Replays a trace on the project's real source, where mentions and the cursor count too.
import { scratchFolder } from '../speed/measure';
import { startUp } from '../speed/ours';
import type { Trace } from './trace';
import { keystrokesPerLookup, ROWS } from './typist';

/** Lookups of a name that its file does not declare are left out. */
export async function keystrokesOnCheckout(trace: Trace, root: string) {
  const { server } = await startUp(root, scratchFolder());
  const search = async (params: object) => (await server.request('hotSymbols/search', params)).items;
  const symbolAt = new Map(trace.symbols.map(([name, , file], symbol) => [`${name} ${trace.files[file]}`, symbol]));
  const symbolOf = ({ name, path }) => symbolAt.get(`${name} ${path}`);
  const items = new Map();
  for (const symbol of new Set(trace.lookups)) {
    const [name, , file] = trace.symbols[symbol];
    const found = await search({ query: `in:"${trace.files[file]}" ${name}` });
    items.set(
      symbol,
      found.find((item) => symbolOf(item) === symbol),
    );
  }
  return keystrokesPerLookup(
    { ...trace, lookups: trace.lookups.filter((symbol) => items.get(symbol)) },
    {
      async top(query, previous) {
        const location = items.get(previous)?.location;
        return (
          await search({ query, limit: ROWS, activeUri: location?.uri, activePosition: location?.range.start })
        ).map(symbolOf);
      },
      picked: (symbol) => server.request('hotSymbols/use', items.get(symbol)),
      close: () => server.stop(),
    },
  );
}
