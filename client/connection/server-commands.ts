// What the user can do about the server itself.
import { Disposable, type LogOutputChannel, window } from 'vscode';
import { registerCommand } from '../commands';
import { onSettingChange } from '../settings';
import { CRASH_WINDOW_MINUTES, MOST_CRASHES } from './crash-counter';
import type { ServerConnection } from './server-connection';

export function registerServerCommands(server: ServerConnection, log: LogOutputChannel): Disposable {
  return Disposable.from(
    registerCommand('restartServer', 'restart its server', () => server.restart()),
    registerCommand('rebuildIndex', 'rebuild its index', () => server.request('hotSymbols/rebuild', {})),
    registerCommand('showLog', 'show its log', () => log.show()),
    onSettingChange('storagePath', () => void server.restart()),
    server.onDidChangeState((state) => {
      if (state === 'down') void reportCrashes(server, log);
    }),
  );
}

async function reportCrashes(server: ServerConnection, log: LogOutputChannel): Promise<void> {
  const choice = await window.showErrorMessage(
    `The Hot Symbols server crashed ${MOST_CRASHES} times within ${CRASH_WINDOW_MINUTES} minutes, and is now off.`,
    'Show Log',
    'Restart',
  );
  if (choice === 'Show Log') log.show();
  if (choice === 'Restart') await server.restart();
}
