import {
  Disposable,
  type LogOutputChannel,
  Range,
  type Tab,
  type TabGroup,
  TabInputText,
  TabInputWebview,
  ThemeColor,
  Uri,
  ViewColumn,
  commands,
  window,
  workspace,
} from 'vscode';
import { errorMessage } from '../../shared/errors';
import type { SearchItem } from '../../shared/protocol';
import { withPosition } from '../foreign/find-position';
import { INSPECTOR_VIEW_TYPE } from '../inspector/inspector-command';
import { PREVIEW_SCHEME, isSameFile, toEditorLocation } from '../locations';

/** Long enough that typing, or holding an arrow key, does not open every file on the way. */
const DELAY_MS = 120;

/**
 * Shows places behind the picker, and afterwards puts the editor back as it was.
 *
 * It shows a read-only copy of each file, in a tab of its own. The person's tabs thus keep their cursors, scrolling and
 * order, and VS Code drops a closed copy from Go Back and from its lists of recent files, as it cannot be opened again.
 */
export class Preview {
  private readonly column = groupForFiles().viewColumn;
  private readonly isInActiveGroup = groupForFiles().isActive;
  private readonly originalIndex = this.tabs.findIndex(({ isActive }) => isActive);
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.rangeHighlightBackground'),
    isWholeLine: true,
  });
  private readonly subscriptions = Disposable.from(
    this.highlight,
    workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      provideTextDocumentContent: (copy) => textOf(Uri.parse(copy.query)),
    }),
  );
  private timer: NodeJS.Timeout | undefined;
  private isOver = false;
  /** Editor changes are made one at a time, so that a slow preview cannot land after the restore. */
  private queue = Promise.resolve();

  constructor(private readonly log: LogOutputChannel) {}

  get isStarted(): boolean {
    return this.timer !== undefined;
  }

  show(symbol: SearchItem): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.enqueue(() => this.reveal(symbol)), DELAY_MS);
  }

  /** Where to open a chosen file, so that it does not cover the inspector either. */
  columnFor(wanted: ViewColumn): ViewColumn {
    return wanted === ViewColumn.Active && !this.isInActiveGroup ? this.column : wanted;
  }

  /** Ends the preview for good. `go` opens a chosen place first, so that the old one does not flash up in between. */
  async end(go?: () => Promise<void>): Promise<void> {
    clearTimeout(this.timer);
    this.isOver = true;
    await this.queue;
    this.subscriptions.dispose();
    if (!go) return this.enqueue(() => this.restore());
    try {
      await go();
    } finally {
      await this.enqueue(() => this.closeTabs(this.copies));
    }
  }

  private async restore(): Promise<void> {
    if (this.copies.length === 0) return;
    // A change of file drops the keyboard focus. Closing a tab passes it on, but only if the editor has it.
    await window.tabGroups.close(this.copies, false);
    // A setting can make VS Code show the neighbour of a closed tab, and not the one used before it.
    if (this.tabs[this.originalIndex]?.isActive === false && this.tabs[0].group.isActive)
      await commands.executeCommand('workbench.action.openEditorAtIndex', this.originalIndex);
  }

  private async closeTabs(tabs: Tab[]): Promise<void> {
    if (tabs.length > 0) await window.tabGroups.close(tabs, true);
  }

  private async reveal(symbol: SearchItem): Promise<void> {
    const { uri, range } = toEditorLocation((await withPosition(symbol)).location);
    if (this.isOver) return;
    const copy = Uri.from({ scheme: PREVIEW_SCHEME, path: uri.path, query: uri.toString() });
    const selection = new Range(range.start, range.start);
    // A preview tab would push out the one that the person has. `showTextDocument` would keep the copy open for minutes.
    const options = { viewColumn: this.column, preserveFocus: true, preview: false, selection };
    await commands.executeCommand('vscode.openWith', copy, 'default', options);
    const editor = window.visibleTextEditors.find(({ document }) => isSameFile(document.uri, copy));
    editor?.setDecorations(this.highlight, [selection]);
    await this.closeTabs(this.copies.filter(({ isActive }) => !isActive));
  }

  private get tabs(): readonly Tab[] {
    return window.tabGroups.all.find(({ viewColumn }) => viewColumn === this.column)?.tabs ?? [];
  }

  private get copies(): Tab[] {
    return window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputText && input.uri.scheme === PREVIEW_SCHEME);
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue
      .then(step)
      .catch((error) => this.log.warn(`Preview failed: ${errorMessage(error)}`)));
  }
}

/** With any unsaved edits. Opening a document would make every extension take it up, so a closed file is only read. */
async function textOf(uri: Uri): Promise<string> {
  // `decode` applies the encoding settings. It came with VS Code 1.100.
  const { decode } = workspace as { decode?: (bytes: Uint8Array, options: { uri: Uri }) => Promise<string> };
  const isOpen = workspace.textDocuments.some((document) => isSameFile(document.uri, uri));
  if (decode && !isOpen && uri.scheme === 'file') return decode(await workspace.fs.readFile(uri), { uri });
  return (await workspace.openTextDocument(uri)).getText();
}

/** The active group, unless that would cover the inspector, which is there to be watched. */
function groupForFiles(): TabGroup {
  const { activeTabGroup, all } = window.tabGroups;
  const input = activeTabGroup.activeTab?.input;
  const showsInspector = input instanceof TabInputWebview && input.viewType.endsWith(INSPECTOR_VIEW_TYPE);
  return (showsInspector && all.find(({ isActive }) => !isActive)) || activeTabGroup;
}
