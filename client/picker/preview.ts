import {
  type Location,
  type LogOutputChannel,
  type Range,
  type Tab,
  type TabGroup,
  TabInputText,
  TabInputWebview,
  TextEditorRevealType,
  ThemeColor,
  type Uri,
  commands,
  window,
} from 'vscode';
import { errorMessage } from '../../shared/errors';
import { INSPECTOR_VIEW_TYPE } from '../inspector/inspector-command';
import { isSameFile } from '../locations';

/** Long enough that typing, or holding an arrow key, does not open every file on the way. */
const DELAY_MS = 120;

/**
 * Shows places behind the picker, and afterwards puts the editor back as it was. It never moves a cursor, and it opens
 * and closes ordinary tabs of its own, since a preview tab would push out the one that the user has.
 */
export class Preview {
  private readonly group = groupForFiles();
  private readonly column = this.group.viewColumn;
  private readonly originalTab = this.group.activeTab;
  private readonly originalTopLine = window.visibleTextEditors.find(({ viewColumn }) => viewColumn === this.column)
    ?.visibleRanges[0]?.start.line;
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.rangeHighlightBackground'),
    isWholeLine: true,
  });
  private borrowed: Uri | undefined;
  private hasShown = false;
  private timer: NodeJS.Timeout | undefined;
  /** Editor changes are made one at a time, so that a slow preview cannot land after the restore. */
  private queue = Promise.resolve();

  constructor(private readonly log: LogOutputChannel) {}

  get isStarted(): boolean {
    return this.timer !== undefined;
  }

  show({ uri, range }: Location): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.enqueue(() => this.reveal(uri, range)), DELAY_MS);
  }

  /** Ends the preview for good. */
  restore(): Promise<void> {
    clearTimeout(this.timer);
    return this.enqueue(async () => {
      this.highlight.dispose();
      if (!this.hasShown) return;
      // A change of file drops the keyboard focus. Closing a tab passes it on, but only if the editor has it.
      await this.closeBorrowedTab({ preserveFocus: false });
      await this.showOriginalTab();
    });
  }

  private async reveal(uri: Uri, range: Range): Promise<void> {
    const existing = this.tabOf(uri);
    const preview = existing?.isPreview ?? false;
    const editor = await window.showTextDocument(uri, { viewColumn: this.column, preserveFocus: true, preview });
    this.hasShown = true;
    editor.revealRange(range, TextEditorRevealType.InCenter);
    editor.setDecorations(this.highlight, [range]);
    if (this.borrowed && isSameFile(this.borrowed, uri)) return;
    await this.closeBorrowedTab({ preserveFocus: true });
    this.borrowed = existing ? undefined : uri;
  }

  private async closeBorrowedTab({ preserveFocus }: { preserveFocus: boolean }): Promise<void> {
    const tab = this.borrowed && this.tabOf(this.borrowed);
    if (tab) await window.tabGroups.close(tab, preserveFocus);
  }

  private async showOriginalTab(): Promise<void> {
    const tab = this.originalTab;
    if (!tab) return;
    if (tab.input instanceof TabInputText) {
      const stillOpen = this.tabOf(tab.input.uri);
      if (!stillOpen) return;
      const options = { viewColumn: this.column, preserveFocus: stillOpen.isActive, preview: stillOpen.isPreview };
      const editor = await window.showTextDocument(tab.input.uri, options);
      await this.scrollBack(editor.visibleRanges[0]?.start.line);
    } else {
      const index = this.tabs.findIndex(({ label }) => label === tab.label);
      if (index >= 0 && !this.tabs[index].isActive)
        await commands.executeCommand('workbench.action.openEditorAtIndex', index);
    }
  }

  /** `revealRange` leaves a margin above the line, so it cannot put the view back exactly. */
  private async scrollBack(topLine: number | undefined): Promise<void> {
    if (topLine === undefined || this.originalTopLine === undefined || topLine === this.originalTopLine) return;
    const to = topLine > this.originalTopLine ? 'up' : 'down';
    await commands.executeCommand('editorScroll', { to, by: 'line', value: Math.abs(topLine - this.originalTopLine) });
  }

  private get tabs(): readonly Tab[] {
    return window.tabGroups.all.find(({ viewColumn }) => viewColumn === this.column)?.tabs ?? [];
  }

  private tabOf(uri: Uri): Tab | undefined {
    return this.tabs.find(({ input }) => input instanceof TabInputText && isSameFile(input.uri, uri));
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue
      .then(step)
      .catch((error) => this.log.warn(`Preview failed: ${errorMessage(error)}`)));
  }
}

/** The active group, unless that would cover the inspector, which is there to be watched. */
function groupForFiles(): TabGroup {
  const { activeTabGroup, all } = window.tabGroups;
  const input = activeTabGroup.activeTab?.input;
  const showsInspector = input instanceof TabInputWebview && input.viewType.endsWith(INSPECTOR_VIEW_TYPE);
  return (showsInspector && all.find(({ isActive }) => !isActive)) || activeTabGroup;
}
