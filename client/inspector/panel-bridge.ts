import * as v from 'valibot';
import { commands, Disposable, type LogOutputChannel, ViewColumn, type WebviewPanel, window } from 'vscode';
import { errorMessage } from '../../shared/errors';
import { reportingFailure } from '../commands';
import type { ServerConnection } from '../connection/server-connection';
import { currentEditor, editorState, onDidChangeEditorState } from '../editor-state';
import { openLocation } from '../locations';
import { changeSetting } from './change-setting';
import { type HostMessage, PageMessage } from './messages';

/** Joins one panel to the server. The editor discards a hidden panel's page, and the server then stops reporting. */
export class PanelBridge {
  private isWatching = false;
  private isPageLoaded = false;
  private wantedPage: string | undefined;

  constructor(
    private readonly panel: WebviewPanel,
    private readonly server: ServerConnection,
    private readonly log: LogOutputChannel,
  ) {}

  connect(): Disposable {
    const { panel, server } = this;
    return Disposable.from(
      panel.webview.onDidReceiveMessage((message: unknown) => this.receive(message)),
      panel.onDidChangeViewState(() => {
        this.isPageLoaded &&= panel.visible;
        if (panel.visible !== this.isWatching) this.synchronize();
      }),
      server.onDidChangeState(() => {
        // A new server knows nothing of the panel.
        this.isWatching = false;
        this.synchronize();
      }),
      server.onNotification('hotSymbols/inspector/changed', () => this.post({ type: 'changed' })),
      onDidChangeEditorState(() => this.postEditorState()),
      new Disposable(() => this.watch(false)),
    );
  }

  /** Turns to a tab, as soon as the page has loaded. */
  showPage(label: string | undefined): void {
    this.wantedPage = this.isPageLoaded ? undefined : label;
    if (this.isPageLoaded && label) void this.panel.webview.postMessage({ type: 'page', label } satisfies HostMessage);
  }

  private receive(data: unknown): void {
    const parsed = v.safeParse(PageMessage, data);
    if (!parsed.success) return this.log.warn(`The inspector sent an invalid message: ${parsed.issues[0].message}`);
    const message = parsed.output;
    switch (message.type) {
      case 'ready':
        this.isPageLoaded = true;
        this.showPage(this.wantedPage);
        return this.synchronize();
      case 'request':
        return void this.forward(message);
      case 'open':
        return void reportingFailure('open the symbol', () => openLocation(message.location, this.otherColumn()));
      case 'setting':
        return void reportingFailure('change the setting', () => changeSetting(message.change));
      case 'command':
        return void reportingFailure('run the command', () => this.run(message.command));
    }
  }

  private async forward({ id, method, params }: Extract<PageMessage, { type: 'request' }>): Promise<void> {
    const whole = method === 'hotSymbols/inspector/rank' ? { ...params, ...editorState() } : params;
    try {
      this.post({ type: 'result', id, result: await this.server.request(method, whole as never) });
    } catch (error) {
      this.post({ type: 'failure', id, message: errorMessage(error) });
    }
  }

  private async run(command: string): Promise<void> {
    // The picker previews in the active group, where it would hide the panel that is about to show the lookup.
    if (command === 'goToSymbol' && this.panel.active) {
      const hasOtherGroup = window.tabGroups.all.length > 1;
      await commands.executeCommand(`workbench.action.${hasOtherGroup ? 'focusPreviousGroup' : 'newGroupLeft'}`);
    }
    await commands.executeCommand(`hotSymbols.${command}`);
  }

  private synchronize(): void {
    this.watch(this.panel.visible);
    this.postEditorState();
    this.post({ type: 'server', state: this.server.state });
  }

  private watch(watching: boolean): void {
    if (watching === this.isWatching || this.server.state !== 'running') return;
    this.isWatching = watching;
    void this.server.requestInBackground('hotSymbols/inspector/watch', { watching });
  }

  private postEditorState(): void {
    this.post({ type: 'editorState', activeUri: editorState().activeUri });
  }

  private post(message: HostMessage): void {
    // While the server is away nothing is watched, but a visible page must still hear why.
    if (this.isWatching || (message.type === 'server' && this.panel.visible))
      void this.panel.webview.postMessage(message);
  }

  /** A file must not open on top of the panel that asked for it. */
  private otherColumn(): ViewColumn {
    const columns = [currentEditor()?.viewColumn, ...window.tabGroups.all.map(({ viewColumn }) => viewColumn)];
    return columns.find((column) => column !== undefined && column !== this.panel.viewColumn) ?? ViewColumn.Beside;
  }
}
