// What the user can do about the server itself.
import { setTimeout } from 'node:timers/promises';
import { Disposable, type LogOutputChannel, ProgressLocation, window } from 'vscode';
import { registerCommand } from '../commands';
import { onSettingChange } from '../settings';
import { CRASH_WINDOW_MINUTES, MOST_CRASHES } from './crash-counter';
import type { ServerConnection } from './server-connection';

/** After this the status bar item alone says that the server is off. */
const CRASH_NOTICE_MS = 60_000;

export function registerServerCommands(server: ServerConnection, log: LogOutputChannel): Disposable {
  return Disposable.from(
    registerCommand('restartServer', 'restart its server', () => server.restart()),
    registerCommand('rebuildIndex', 'rebuild its index', () => server.request('hotSymbols/rebuild', {})),
    registerCommand('showLog', 'show its log', () => log.show()),
    onSettingChange('storagePath', () => void server.restart()),
    server.onDidChangeState((state) => {
      if (state === 'down') void reportCrashes(server);
    }),
  );
}

/** A progress notification is the only kind that an extension can close, as it must once the server is started again. */
async function reportCrashes(server: ServerConnection): Promise<void> {
  const title =
    `The Hot Symbols server crashed ${MOST_CRASHES} times within ${CRASH_WINDOW_MINUTES} minutes, and is now off. ` +
    '[Show Log](command:hotSymbols.showLog) or [Restart](command:hotSymbols.restartServer)';
  await window.withProgress({ location: ProgressLocation.Notification, title }, (progress) => {
    progress.report({ increment: 100 });
    return Promise.race([server.nextStateChange(), setTimeout(CRASH_NOTICE_MS, undefined, { ref: false })]);
  });
}
