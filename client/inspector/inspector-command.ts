// Opens the inspector, and restores it after a reload. Nothing else runs until there is a panel.
import { Disposable, type LogOutputChannel, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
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
