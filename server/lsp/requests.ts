// The hotSymbols/* messages.
import * as v from 'valibot';
import { InputError } from '../../shared/errors';
import { USE_COMMAND, type LookupCost, type Requests, type UseParams } from '../../shared/protocol';
import type { Engine } from '../engine/engine';
import { explainEmptyAnswer } from '../engine/inspection/coverage';
import type { Row } from '../index/rows';
import { languageWithId } from '../workspace/scope/detection';
import { Count, EditorState, Nothing, optional, Position, Roles, SymbolReference, Uri } from './schemas';
import { parse, type Session } from './session';

const Search = v.object({
  query: v.string(),
  limit: optional(Count),
  ...EditorState.entries,
  explain: optional(v.boolean()),
});
const Use = v.object({ ...SymbolReference.entries, query: optional(v.string()) });
const UseCommand = v.object({ command: v.literal(USE_COMMAND), arguments: v.tuple([Use]) });
const DEFAULT_HOT_NAMES = 200;

export function serveRequests(session: Session): void {
  const { engine, connection } = session;
  const { finder, histories, usage } = engine;
  const handle = <Method extends keyof Requests, Params>(
    method: Method,
    schema: v.GenericSchema<unknown, Params>,
    answer: (params: Params) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void => session.handle(method, schema, answer);
  const useIfFound = (row: Row | undefined): LookupCost | null => (row === undefined ? null : engine.use(row));
  const onCurrentHistory = <Result>(act: () => Result): Result => {
    usage.refresh();
    const result = act();
    usage.refresh();
    return result;
  };

  handle('hotSymbols/status', Nothing, () => (engine.saveSnapshots(), engine.status));
  handle('hotSymbols/search', Search, (params) => {
    engine.saveSnapshots();
    let result = finder.search(session.withOpenUris(params));
    if (engine.foreign.verify(result.items)) result = finder.searchUnseen(session.withOpenUris(params));
    const notIndexed = result.items.length === 0 && !result.hint ? explainEmptyAnswer(engine) : [];
    return notIndexed.length > 0 ? { ...result, notIndexed } : result;
  });
  handle('hotSymbols/use', Use, (params) => useSymbol(engine, params));
  handle('hotSymbols/useAt', v.object({ uri: Uri, position: Position }), ({ uri, position }) =>
    useIfFound(finder.declarationAt(uri, position)),
  );
  handle('hotSymbols/useName', v.object({ name: v.string(), uri: Uri }), ({ name, uri }) => {
    const family = session.documentAt(uri)?.language.family ?? finder.fileAt(uri)?.family;
    return family === undefined ? null : useIfFound(finder.declarationsOf(name, uri, family).at(0));
  });
  handle('hotSymbols/hotNames', v.object({ languageId: v.string(), limit: optional(Count) }), ({ languageId, limit }) =>
    finder.hotNames(languageWithId(languageId)?.family ?? '', limit ?? DEFAULT_HOT_NAMES),
  );
  handle('hotSymbols/forget', SymbolReference, (reference) => {
    const row = finder.locate(reference);
    return { forgotten: row !== undefined && onCurrentHistory(() => histories.forget(row)) };
  });
  handle('hotSymbols/resetHistory', Nothing, () => (onCurrentHistory(() => histories.reset()), null));
  handle('hotSymbols/exportHistory', Nothing, () => onCurrentHistory(() => histories.export()));
  handle('hotSymbols/importHistory', v.object({ text: v.string() }), ({ text }) => ({
    symbols: onCurrentHistory(() => histories.import(text)),
  }));
  handle('hotSymbols/rebuild', Nothing, () => (engine.rebuild(), null));
  session.handle('workspace/executeCommand', UseCommand, ({ arguments: [params] }) => useSymbol(engine, params));

  connection.onNotification('hotSymbols/setRoles', (roles: unknown) => {
    session.roles = parse(Roles, roles, 'hotSymbols/setRoles');
  });
  engine.on('used', ({ item: { name, location }, cost }) =>
    session.notify('hotSymbols/used', { name, location, cost }),
  );
  engine.on('historyChanged', () => session.notify('hotSymbols/historyChanged', {}));
}

/** A use of a file that is not in yet waits for it, as after a restart. */
async function useSymbol(engine: Engine, params: UseParams): Promise<LookupCost> {
  let row = engine.finder.locate(params);
  if (row === undefined) {
    await engine.whenReady();
    row = engine.finder.locate(params);
  }
  if (row === undefined) throw new InputError(`No symbol named "${params.name}" is indexed in ${params.location.uri}.`);
  return engine.use(row, params.query);
}
