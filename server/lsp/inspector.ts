// The hotSymbols/inspector/* messages.
import * as v from 'valibot';
import type { InspectorRequests } from '../../shared/inspector';
import type { Status } from '../../shared/protocol';
import { Count, EditorState, Nothing, optional } from './schemas';
import type { Session } from './session';

const Text = v.pipe(v.string(), v.minLength(1), v.maxLength(4096));
const Names = optional(v.pipe(v.array(v.string()), v.maxLength(2000)));
const Tree = v.object({ levels: v.pipe(Count, v.maxValue(8)), unfold: Names, fold: Names });
const Rank = v.object({ query: v.string(), name: optional(v.string()), ...EditorState.entries });

/** Changes come in bursts, and one notification serves each. Indexing is one long burst. */
const NOTIFY_AFTER_MS = { ready: 30, indexing: 500 };

export function serveInspector(session: Session): void {
  const { engine } = session;
  const { inspector } = engine;
  let isWatching = false;
  let state: Status['state'] = 'indexing';
  let pendingNotice: NodeJS.Timeout | undefined;
  const noteChange = (): void => {
    if (!isWatching) return;
    pendingNotice ??= setTimeout(() => {
      pendingNotice = undefined;
      if (isWatching) session.notify('hotSymbols/inspector/changed', {});
    }, NOTIFY_AFTER_MS[state]).unref();
  };
  engine.on('status', (status) => (state = status.state));
  for (const event of ['status', 'used', 'searched', 'historyChanged'] as const) engine.on(event, noteChange);

  const handle = <Method extends keyof InspectorRequests, Params>(
    method: Method,
    schema: v.GenericSchema<unknown, Params>,
    answer: (params: Params) => InspectorRequests[Method][1],
  ): void => session.handle(method, schema, answer);

  handle('hotSymbols/inspector/watch', v.object({ watching: v.boolean() }), ({ watching }) => {
    isWatching = watching;
    engine.traceLookups(watching);
    return null;
  });
  handle('hotSymbols/inspector/overview', Nothing, () => inspector.overview());
  handle('hotSymbols/inspector/tree', Tree, (params) => inspector.tree(params));
  handle('hotSymbols/inspector/trace', v.object({ name: Text }), ({ name }) => inspector.trace(name));
  handle('hotSymbols/inspector/rank', Rank, (params) => inspector.ranking(session.withOpenUris(params)));
  handle('hotSymbols/inspector/coverage', v.object({ folder: optional(v.string()) }), ({ folder = '' }) =>
    inspector.coverage(folder),
  );
  handle('hotSymbols/inspector/file', v.object({ path: Text }), ({ path }) => inspector.file(path));
}
