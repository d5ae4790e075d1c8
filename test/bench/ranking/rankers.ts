import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LspClient, uriOf } from '../../support/lsp-client';
import { loadFuzzysort } from '../peers';
import type { Trace } from './trace';
import { ROWS, type Ranker } from './typist';

/** The built server, on a workspace of one-line Python declarations laid out like the trace's files. */
export async function hotSymbols({ files, symbols }: Trace): Promise<Ranker> {
  const scratch = mkdtempSync(join(tmpdir(), 'hot-symbols-bench-'));
  const root = join(scratch, 'workspace');
  const lines = files.map((): string[] => []);
  const pathOf = (file: number) => join(root, join('/', `${files[file]}.py`));
  const locations = symbols.map(([name, kind, file]) => {
    const keyword = kind === 'class' ? 'class ' : 'def ';
    const start = { line: lines[file].push(`${keyword}${name}(): ...\n`) - 1, character: keyword.length };
    return { uri: uriOf(pathOf(file)), range: { start, end: start } };
  });
  lines.forEach((declarations, file) => {
    mkdirSync(dirname(pathOf(file)), { recursive: true });
    writeFileSync(pathOf(file), declarations.join(''));
  });
  const placeOf = ({ uri, range }) => `${range.start.line} ${uri}`;
  const symbolAt = new Map(locations.map((location, symbol) => [placeOf(location), symbol]));

  const initializationOptions = { storagePath: join(scratch, 'storage') };
  const server = new LspClient([process.execPath, 'dist/server.js', '--stdio'], {
    roots: [root],
    initializationOptions,
  });
  await server.initialize();
  await server.ready();
  return {
    async top(query, previous) {
      const { items } = await server.request('hotSymbols/search', {
        query,
        limit: ROWS,
        activeUri: locations[previous]?.uri,
      });
      return items.map(({ location }) => symbolAt.get(placeOf(location)));
    },
    picked: (symbol) =>
      server.request('hotSymbols/use', {
        name: symbols[symbol][0],
        location: locations[symbol],
      }),
    async close() {
      await server.stop();
      rmSync(scratch, { recursive: true });
    },
  };
}

/** fuzzysort's order, with used symbols moved to the front by `merit` if one is given. */
export async function fuzzyThen({ symbols }: Trace, merit?: (before: number, turn: number) => number): Promise<Ranker> {
  const fuzzysort = await loadFuzzysort();
  const targets = fuzzysort.snapshot(
    symbols.map(([name], symbol) => ({ name, symbol })),
    { key: 'name' },
  );
  const merits = new Map<number, number>();
  let turn = 0;
  return {
    top(query) {
      const matches: number[] =
        query === ''
          ? [...merits.keys()]
          : fuzzysort.go(query, targets, { limit: 0, threshold: 0 }).map(({ obj }) => obj.symbol);
      const used = matches.filter((symbol) => merits.has(symbol)).sort((a, b) => merits.get(b) - merits.get(a));
      return [...used, ...matches.filter((symbol) => !merits.has(symbol))].slice(0, ROWS);
    },
    picked: (symbol) => merit && merits.set(symbol, merit(merits.get(symbol) ?? 0, ++turn)),
  };
}
