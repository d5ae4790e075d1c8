// The requests by which a client brings in the symbols of the editor's other providers.
import * as v from 'valibot';
import type { SymbolKind } from 'vscode-languageserver';
import { MOST_PROVIDED_SYMBOLS } from '../../shared/protocol';
import { wordForProviders } from '../engine';
import { Count, optional, Uri } from './schemas';
import type { Session } from './session';

const DEFAULT_LIMIT = 100;
/** Some providers write the largest number for the end of a line or a file. */
const Offset = v.pipe(Count, v.toMaxValue(2 ** 31 - 1));
const Position = v.object({ line: Offset, character: Offset });
const Provided = v.object({
  name: v.string(),
  kind: v.pipe(
    Count,
    v.minValue(1),
    v.maxValue(26),
    v.transform((kind) => kind as SymbolKind),
  ),
  containerName: optional(v.string()),
  location: v.object({ uri: Uri, range: v.object({ start: Position, end: Position }) }),
});
const Merge = v.object({
  query: v.string(),
  symbols: v.pipe(v.array(Provided), v.maxLength(MOST_PROVIDED_SYMBOLS)),
  limit: optional(Count),
});
const Use = v.object({ symbol: Provided, query: optional(v.string()) });

export function serveForeignSymbols(session: Session): void {
  const { engine } = session;
  session.handle('hotSymbols/wordForProviders', v.object({ query: v.string() }), ({ query }) =>
    wordForProviders(query),
  );
  session.handle('hotSymbols/unlisted', Merge, ({ symbols, query, limit }) =>
    engine.mergeProvided(symbols, query, limit ?? DEFAULT_LIMIT),
  );
  session.handle(
    'hotSymbols/useProvided',
    Use,
    async ({ symbol, query }) => (await engine.useProvided(symbol, query))?.cost ?? null,
  );
}
