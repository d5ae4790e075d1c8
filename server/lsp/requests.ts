// The hotSymbols/* messages.
import * as v from 'valibot';
import { USE_COMMAND, type Requests } from '../../shared/protocol';
import { Count, EditorState, Nothing, optional, Position, Roles, SymbolReference, Uri } from './schemas';
import { parse, type Session } from './session';

const Search = v.object({
  query: v.string(),
  limit: optional(Count),
  ...EditorState.entries,
  explain: optional(v.boolean()),
  exact: optional(v.boolean()),
});
const Use = v.object({ ...SymbolReference.entries, query: optional(v.string()) });
const UseCommand = v.object({ command: v.literal(USE_COMMAND), arguments: v.tuple([Use]) });
const DEFAULT_HOT_NAMES = 200;

export function serveRequests(session: Session): void {
  const { engine, connection } = session;
  const handle = <Method extends keyof Requests, Params>(
    method: Method,
    schema: v.GenericSchema<unknown, Params>,
    answer: (params: Params) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void => session.handle(method, schema, answer);

  handle('hotSymbols/status', Nothing, () => engine.status());
  handle('hotSymbols/search', Search, (params) => engine.search(session.withOpenUris(params)));
  handle('hotSymbols/parameters', v.object({ symbols: v.array(SymbolReference) }), ({ symbols }) =>
    engine.parametersOf(symbols),
  );
  handle('hotSymbols/use', Use, (params) => engine.use(params));
  handle(
    'hotSymbols/useAt',
    v.object({ uri: Uri, position: Position }),
    ({ uri, position }) => engine.useAt(uri, position, session.takeLoneGuess(uri, position))?.cost ?? null,
  );
  handle(
    'hotSymbols/useName',
    v.object({ name: v.string(), uri: Uri, position: optional(Position) }),
    (params) => engine.useName(params, session.documents.get(params.uri))?.cost ?? null,
  );
  handle('hotSymbols/hotNames', v.object({ languageId: v.string(), limit: optional(Count) }), ({ languageId, limit }) =>
    engine.hotNames(languageId, limit ?? DEFAULT_HOT_NAMES),
  );
  handle('hotSymbols/forget', SymbolReference, (reference) => ({ forgotten: engine.forget(reference) }));
  handle('hotSymbols/resetHistory', Nothing, () => (engine.resetHistory(), null));
  handle('hotSymbols/exportHistory', Nothing, () => engine.exportHistory());
  handle('hotSymbols/importHistory', v.object({ text: v.string() }), ({ text }) => ({
    symbols: engine.importHistory(text),
  }));
  handle('hotSymbols/rebuild', Nothing, () => (engine.rebuild(), null));
  session.handle('workspace/executeCommand', UseCommand, ({ arguments: [params] }) => engine.use(params));

  connection.onNotification('hotSymbols/setRoles', (roles: unknown) => {
    session.roles = parse(Roles, roles, 'hotSymbols/setRoles');
  });
  engine.on('used', ({ item: { name, location }, cost }) =>
    session.notify('hotSymbols/used', { name, location, cost }),
  );
  engine.on('historyChanged', () => session.notify('hotSymbols/historyChanged', {}));
}
