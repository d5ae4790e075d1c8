import { type Range, type TextDocument, type TextEditor, window } from 'vscode';
import { isSameFile } from '../locations';
import type { Answer } from './jump-answers';

/** Time enough to choose among several definitions, or to read a list of symbols. */
const LIFETIME_MS = 60_000;
/** How long the editor gets to act on an answer or a choice. A person needs longer to start on something else. */
const REACTION_MS = 500;

/** What one act of the person did: it showed an editor, placed its cursor, or both. */
export interface Move {
  document: TextDocument;
  selection: Range;
  /** False if the cursor is just where it was left, as after a click on a tab. */
  isCursorPlaced: boolean;
}

/**
 * A request for definitions or workspace symbols, which the next move may follow. A hover, a peek and a cancelled search
 * make the same requests, so a move onto an answer counts only if a tab, Go to Symbol in Editor or the like cannot explain it:
 * it comes straight after the answer, or it both changes the file and places the cursor.
 */
export class JumpQuestion {
  /** The editor in which it was asked. */
  readonly origin = window.activeTextEditor;
  private readonly askedAt = performance.now();
  private readonly editorsBefore = new Set(window.visibleTextEditors);
  private answers: Promise<Answer[]> | undefined;
  /** Whether a move now would be the editor's own reaction. */
  private isReacting = false;
  private wasPeeked = false;
  private isPeekOpen = false;
  private timer: NodeJS.Timeout | undefined;

  /** `ask` puts the question again, as VS Code shows no provider the answers of the others. */
  constructor(private readonly ask: () => Promise<Answer[]>) {}

  /** For go-to-definition, which jumps as soon as it has an answer. */
  expectJump(): void {
    this.isReacting = true;
    // A slow provider delays the jump, and a second answer shows how long that takes.
    void this.getAnswers().then(() => this.endReactionSoon());
  }

  /** A new editor without a column is a peek view, where the person is still choosing. */
  noteVisibleEditors(editors: readonly TextEditor[]): void {
    this.isPeekOpen = editors.some((editor) => editor.viewColumn === undefined && !this.editorsBefore.has(editor));
    if (this.isPeekOpen) this.wasPeeked = this.isReacting = true;
    if (this.wasPeeked) this.endReactionSoon();
  }

  /** Call it when a move begins. The function that it returns takes the finished move, and gives the answer that was followed. */
  beginMove(): (move: Move) => Promise<Answer | undefined> {
    const { isReacting, wasPeeked, origin } = this;
    const isExpired = performance.now() - this.askedAt > LIFETIME_MS;
    this.dispose();
    return async ({ document, selection, isCursorPlaced }) => {
      const leadsToOtherFile = isCursorPlaced && document !== origin?.document;
      if (isExpired || !(isReacting || leadsToOtherFile)) return undefined;
      // A choice in a peek view selects the name, and any other jump selects nothing.
      const landsOn = (range: Range): boolean =>
        wasPeeked
          ? isCursorPlaced && selection.isEqual(range)
          : selection.isEmpty && selection.start.isEqual(range.start);
      return (await this.getAnswers()).find(({ uri, range }) => isSameFile(uri, document.uri) && landsOn(range));
    };
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private getAnswers(): Promise<Answer[]> {
    return (this.answers ??= this.ask());
  }

  private endReactionSoon(): void {
    clearTimeout(this.timer);
    if (!this.isPeekOpen) this.timer = setTimeout(() => (this.isReacting = false), REACTION_MS);
  }
}
