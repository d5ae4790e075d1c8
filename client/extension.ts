// Wires the parts of the client together.
import { homedir } from 'node:os';
import { type ExtensionContext, window } from 'vscode';
import { registerServerCommands } from './connection/server-commands';
import { ServerConnection } from './connection/server-connection';
import { resolveStoragePath } from './connection/storage-path';
import { followEditorState } from './editor-state';
import { OtherProviders } from './foreign/other-providers';
import { registerHistoryCommands } from './history-commands';
import { feedTypeScriptPlugin } from './hot-name-feed';
import { registerInspector } from './inspector/inspector-command';
import { registerPicker } from './picker/picker-commands';
import { RoleTracker } from './roles/role-tracker';
import { readSetting } from './settings';
import { showStatusBarItem } from './status/status-bar';
import { CompletionDetector } from './uses/completion-detector';
import { JumpDetector } from './uses/jump-detector';
import { countEachActOnce } from './uses/middleware';

/** What other extensions, and the editor tests, get from `activate`. */
export interface HotSymbolsApi {
  server: Pick<ServerConnection, 'request' | 'onNotification' | 'state' | 'onDidChangeState'>;
}

let activeServer: ServerConnection | undefined;

export function activate(context: ExtensionContext): HotSymbolsApi {
  const log = window.createOutputChannel('Hot Symbols', { log: true });
  const server = (activeServer = new ServerConnection(log));
  const roles = new RoleTracker(server);
  const providers = new OtherProviders();
  const jumps = new JumpDetector(server, providers);
  const completions = new CompletionDetector(server);

  context.subscriptions.push(
    followEditorState(),
    roles.register(),
    jumps.register(),
    completions.register(),
    registerPicker(server, providers, log, () => jumps.ignoreNextJump()),
    registerHistoryCommands(server),
    registerServerCommands(server, log),
    registerInspector(server, log, context.extensionUri),
    showStatusBarItem(server),
    feedTypeScriptPlugin(server),
    log,
  );

  server.start({
    serverModule: context.asAbsolutePath('dist/server.js'),
    middleware: { ...roles.middleware, ...providers.middleware, ...countEachActOnce(jumps, completions) },
    initializationOptions: () => ({
      notifications: true,
      reportsJumps: true,
      reportsChanges: true,
      roles: roles.initialRoles(),
      storagePath: resolveStoragePath(readSetting('storagePath'), homedir()),
    }),
  });
  return { server };
}

export function deactivate(): Promise<void> | undefined {
  return activeServer?.stop();
}
