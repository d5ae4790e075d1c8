// The requests by which a client brings in the symbols of the editor's other providers.
import * as v from 'valibot';
import type { SymbolKind } from 'vscode-languageserver';
import { MOST_PROVIDED_SYMBOLS } from '../../shared/protocol';
import { wordForProviders } from '../foreign/matching';
import { MAX_QUERY_LENGTH, parseQuery } from '../match/query';
import { pace } from '../workspace/pacing';
import { Count, optional, Uri } from './schemas';
import type { Session } from './session';

const DEFAULT_LIMIT = 100;
const Offset = v.pipe(Count, v.maxValue(2 ** 31 - 1));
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
  const { foreign } = session.engine;
  session.handle('hotSymbols/wordForProviders', v.object({ query: v.string() }), ({ query }) =>
    query.length > MAX_QUERY_LENGTH ? '' : wordForProviders(parseQuery(query)),
  );
  // In slices, so that the search for the next keystroke does not wait behind a long list.
  session.handle('hotSymbols/unlisted', Merge, ({ symbols, query, limit }) =>
    pace(foreign.unlisted(symbols, query, limit ?? DEFAULT_LIMIT)),
  );
  session.handle('hotSymbols/useProvided', Use, ({ symbol, query }) => foreign.use(symbol, query));
}
