// Opens the inspector, and restores it after a reload. Nothing else runs until there is a panel.
import {
  commands,
  Disposable,
  type LogOutputChannel,
  TabInputWebview,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
} from 'vscode';
import { registerCommand } from '../commands';
import type { ServerConnection } from '../connection/server-connection';
import { loadPage } from './page';
import { PanelBridge } from './panel-bridge';

export const INSPECTOR_VIEW_TYPE = 'hotSymbols.inspector';

export function registerInspector(server: ServerConnection, log: LogOutputChannel, extensionUri: Uri): Disposable {
  let current: WebviewPanel | undefined;
  let bridge: PanelBridge | undefined;
  const adopt = (panel: WebviewPanel): void => {
    // The editor restores a tab only when it is first shown, which can be after the command has made another.
    current?.dispose();
    current = panel;
    bridge = new PanelBridge(panel, server, log);
    const connection = bridge.connect();
    panel.onDidDispose(() => {
      connection.dispose();
      current = undefined;
      unlockLastGroup();
    });
    panel.iconPath = Uri.joinPath(extensionUri, 'media/icon.png');
    loadPage(panel.webview, Uri.joinPath(extensionUri, 'dist/inspector'));
  };
  return Disposable.from(
    registerCommand('openInspector', 'open its inspector', (page) => {
      if (current) current.reveal();
      else adopt(window.createWebviewPanel(INSPECTOR_VIEW_TYPE, 'Hot Symbols Inspector', ViewColumn.Beside));
      if (typeof page === 'string') bridge?.showPage(page);
    }),
    window.registerWebviewPanelSerializer(INSPECTOR_VIEW_TYPE, {
      deserializeWebviewPanel: (panel) => Promise.resolve(adopt(panel)),
    }),
  );
}

/**
 * The panel's group is locked, so that files do not cover it. A window's last group outlives its tabs, and would stay as an
 * empty, locked column. The editor may still list the panel's tab at this moment.
 */
function unlockLastGroup(): void {
  const { all } = window.tabGroups;
  if (all.length === 1 && all[0].tabs.every(({ input }) => input instanceof TabInputWebview))
    void commands.executeCommand('workbench.action.unlockEditorGroup');
}
