// The hotSymbols/inspector/* messages.
import * as v from 'valibot';
import type { InspectorRequests } from '../../shared/inspector';
import { RecentActivity } from '../engine/inspection/activity';
import { judgeFile, measureCoverage } from '../engine/inspection/coverage';
import { traceName } from '../engine/inspection/lookups';
import { explainRanking } from '../engine/inspection/ranking';
import { hotNames, sliceTree } from '../engine/inspection/tree';
import type { Names as SymbolTable } from '../index/names';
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
  let pendingNotice: NodeJS.Timeout | undefined;
  const noteChange = (): void => {
    if (!engine.tracesLookups) return;
    pendingNotice ??= setTimeout(() => {
      pendingNotice = undefined;
      if (engine.tracesLookups) session.notify('hotSymbols/inspector/changed', {});
    }, NOTIFY_AFTER_MS[engine.status.state]).unref();
  };
  const activity = new RecentActivity(engine, noteChange);
  engine.on('progress', noteChange).on('historyChanged', noteChange);

  const handle = <Method extends keyof InspectorRequests, Params>(
    method: Method,
    schema: v.GenericSchema<unknown, Params>,
    answer: (params: Params, names: SymbolTable) => InspectorRequests[Method][1],
  ): void =>
    session.handle(method, schema, (params) => {
      engine.usage.refresh();
      return answer(params, engine.index.names);
    });

  handle('hotSymbols/inspector/watch', v.object({ watching: v.boolean() }), ({ watching }) => {
    engine.tracesLookups = watching;
    return null;
  });
  handle('hotSymbols/inspector/overview', Nothing, (_, names) => ({
    status: engine.status,
    height: names.tree.height,
    hot: hotNames(names, engine.usage),
    lookups: activity.lookups,
    searches: activity.searches,
  }));
  handle('hotSymbols/inspector/tree', Tree, (params, names) => sliceTree(names, params));
  handle('hotSymbols/inspector/trace', v.object({ name: Text }), ({ name }, names) => traceName(names, name));
  handle('hotSymbols/inspector/rank', Rank, (params) =>
    activity.unrecorded(() => explainRanking(engine, session.withOpenUris(params))),
  );
  handle('hotSymbols/inspector/coverage', v.object({ folder: optional(v.string()) }), ({ folder = '' }) =>
    measureCoverage(engine, folder),
  );
  handle('hotSymbols/inspector/file', v.object({ path: Text }), ({ path }) => judgeFile(engine, path));
}
