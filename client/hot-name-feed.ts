import { Disposable, extensions, workspace } from 'vscode';
import type { ServerConnection } from './connection/server-connection';
import { TYPESCRIPT_EXTENSION, TYPESCRIPT_LANGUAGES } from './languages';
import { onSettingChange, readSetting } from './settings';
import type { PluginConfiguration } from './typescript-plugin/main';

/** As in package.json. */
const PLUGIN_NAME = 'hot-symbols-typescript-plugin';
/** Lifting every name ever used would, in time, lift everything. */
const MOST_NAMES = 100;

/** Keeps the TypeScript server plugin supplied with the hottest names. */
export function feedTypeScriptPlugin(server: ServerConnection): Disposable {
  let sent = '';

  async function update(): Promise<void> {
    const typescript = extensions.getExtension<TypeScriptExtension | undefined>(TYPESCRIPT_EXTENSION);
    // TypeScript's extension is not to be woken for a window that has no use for it.
    const isNeeded = workspace.textDocuments.some(({ languageId }) => TYPESCRIPT_LANGUAGES.includes(languageId));
    if (!typescript || !(isNeeded || typescript.isActive) || server.state !== 'running') return;
    const api = (await typescript.activate())?.getAPI(0);
    const params = { languageId: 'typescript', limit: MOST_NAMES };
    const learned = await server.requestInBackground('hotSymbols/hotNames', params);
    const hotNames = readSetting('completion') ? learned : [];
    const configuration = { hotNames, ranksMembers: readSetting('completion') && readSetting('hotCompletions') };
    if (!hotNames || JSON.stringify(configuration) === sent) return;
    sent = JSON.stringify(configuration);
    api?.configurePlugin(PLUGIN_NAME, configuration);
  }

  const requestUpdate = (): void => void update();
  return Disposable.from(
    server.onDidChangeState(requestUpdate),
    server.onNotification('hotSymbols/historyChanged', requestUpdate),
    // A used name is hot only once its file has been read.
    server.onNotification('hotSymbols/statusChanged', ({ state }) => state === 'ready' && requestUpdate()),
    workspace.onDidOpenTextDocument(({ languageId }) => TYPESCRIPT_LANGUAGES.includes(languageId) && requestUpdate()),
    onSettingChange('completion', requestUpdate),
    onSettingChange('hotCompletions', requestUpdate),
  );
}

interface TypeScriptExtension {
  getAPI(version: 0): { configurePlugin(name: string, configuration: PluginConfiguration): void } | undefined;
}
