import { Disposable, MarkdownString, StatusBarAlignment, window } from 'vscode';
import type { Status } from '../../shared/protocol';
import type { ServerConnection } from '../connection/server-connection';
import { type Lookup, describeStatus } from './status-text';

/** Shows indexing progress, and then what the last lookup cost. */
export function showStatusBarItem(server: ServerConnection): Disposable {
  const item = window.createStatusBarItem('status', StatusBarAlignment.Right, 0);
  item.name = 'Hot Symbols';
  let index: Status | undefined;
  let lookup: Lookup | undefined;

  function render(): void {
    const { label, tooltip } = describeStatus(server.state, index, lookup);
    item.text = label;
    item.tooltip = new MarkdownString(tooltip);
    item.command = server.state === 'down' ? 'hotSymbols.showLog' : 'hotSymbols.openInspector';
  }

  async function followServerState(): Promise<void> {
    index = lookup = undefined;
    render();
    if (server.state !== 'running') return;
    const status = await server.requestInBackground('hotSymbols/status', {});
    // A notification that came meanwhile may be newer than this answer.
    index ??= status;
    render();
  }

  render();
  item.show();
  return Disposable.from(
    item,
    server.onDidChangeState(followServerState),
    server.onNotification('hotSymbols/statusChanged', (status) => {
      index = status;
      render();
    }),
    server.onNotification('hotSymbols/used', (use) => {
      lookup = use;
      render();
    }),
  );
}
