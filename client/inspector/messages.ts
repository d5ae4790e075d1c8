// What the panel's page and the extension say to each other. Each side checks what it receives.
import * as v from 'valibot';
import { REMEDY_SETTINGS } from '../../shared/inspector';

/** The server requests that the page may make. The server checks their parameters. */
const Method = v.picklist([
  'hotSymbols/inspector/overview',
  'hotSymbols/inspector/tree',
  'hotSymbols/inspector/trace',
  'hotSymbols/inspector/rank',
  'hotSymbols/inspector/coverage',
  'hotSymbols/inspector/file',
  'hotSymbols/forget',
  'hotSymbols/rebuild',
]);
const Count = v.pipe(v.number(), v.integer(), v.minValue(0));
const Position = v.object({ line: Count, character: Count });
const Location = v.object({ uri: v.string(), range: v.object({ start: Position, end: Position }) });
const SettingChange = v.object({
  setting: v.picklist(REMEDY_SETTINGS),
  add: v.optional(v.string()),
  value: v.optional(v.number()),
  folderUri: v.optional(v.string()),
});

export const PageMessage = v.variant('type', [
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('request'), id: Count, method: Method, params: v.record(v.string(), v.unknown()) }),
  v.object({ type: v.literal('open'), location: Location }),
  v.object({ type: v.literal('setting'), change: SettingChange }),
  v.object({ type: v.literal('command'), command: v.picklist(['goToSymbol', 'restartServer', 'showLog']) }),
]);

export const HostMessage = v.variant('type', [
  v.object({ type: v.literal('server'), state: v.picklist(['starting', 'running', 'down']) }),
  v.object({ type: v.literal('editorState'), activeUri: v.optional(v.string()) }),
  v.object({ type: v.literal('changed') }),
  v.object({ type: v.literal('page'), label: v.string() }),
  v.object({ type: v.literal('result'), id: Count, result: v.unknown() }),
  v.object({ type: v.literal('failure'), id: Count, message: v.string() }),
]);

export type PageMessage = v.InferOutput<typeof PageMessage>;
export type HostMessage = v.InferOutput<typeof HostMessage>;
export type PageMethod = v.InferOutput<typeof Method>;
