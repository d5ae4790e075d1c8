import {
  Disposable,
  type DocumentSelector,
  type Position,
  Range,
  type TextDocument,
  type TextEditor,
  TextEditorSelectionChangeKind,
  languages,
  window,
  workspace,
} from 'vscode';
import type { ServerConnection } from '../connection/server-connection';
import { type OtherProviders, outlinedAt, toProvidedSymbol } from '../foreign/other-providers';
import { onLanguageOutlined } from '../foreign/outlined-languages';
import { DOCUMENT_SELECTOR } from '../languages';
import { readSetting } from '../settings';
import { offsetOfName } from './identifiers';
import { type Answer, definitionsOf, symbolsMatching } from './jump-answers';
import { JumpQuestion, type Move } from './jump-question';

/** A jump shows a file, restores its old cursor and then places the new one. Events this close are one move. */
const MOVE_MS = 200;

/**
 * Counts a use when any extension's go-to-definition, or the built-in symbol search, lands on a declaration.
 *
 * VS Code has no event for either, but it puts each question to every provider, including the silent ones here. Only the
 * first move after a question can follow it, and `JumpQuestion` decides whether it did.
 */
export class JumpDetector {
  private question: JumpQuestion | undefined;
  /** The move that is under way. */
  private move: Move | undefined;
  /** The questions that this class is itself asking again. */
  private readonly repeating = new Set<string>();

  constructor(
    private readonly server: ServerConnection,
    private readonly providers: OtherProviders,
  ) {}

  register(): Disposable {
    const listenForDefinitions = (selector: DocumentSelector): Disposable =>
      languages.registerDefinitionProvider(selector, {
        provideDefinition: (document, position) => void this.noteDefinition(document, position),
      });
    return Disposable.from(
      listenForDefinitions(DOCUMENT_SELECTOR),
      // To listen in every language would put "Go to Definition" in the menu of plain text.
      onLanguageOutlined(listenForDefinitions),
      languages.registerWorkspaceSymbolProvider({
        provideWorkspaceSymbols: (query) => {
          if (!this.providers.isOwnQuestion(query, this))
            this.note(JSON.stringify(query), () => symbolsMatching(query));
          return undefined;
        },
      }),
      window.onDidChangeVisibleTextEditors((editors) => this.question?.noteVisibleEditors(editors)),
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor && editor !== this.question?.origin) this.followMove(editor, false);
      }),
      window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        const { Keyboard, Mouse, Command } = TextEditorSelectionChangeKind;
        if (kind !== Keyboard && kind !== Mouse) this.followMove(textEditor, kind === Command);
        else if (textEditor.viewColumn !== undefined) this.ignoreNextJump();
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const isSource = document === window.activeTextEditor?.document || languages.match(DOCUMENT_SELECTOR, document);
        if (contentChanges.length > 0 && isSource) this.ignoreNextJump();
      }),
      new Disposable(() => this.ignoreNextJump()),
    );
  }

  /** For a jump that is counted by another route. */
  ignoreNextJump(): void {
    this.question?.dispose();
    this.question = this.move = undefined;
  }

  private noteDefinition(document: TextDocument, position: Position): void {
    const { uri } = document;
    const key = JSON.stringify([uri.toString(), position]);
    // F12 and Ctrl+click ask at the cursor. A hover asks at the pointer.
    const isAtCursor = window.visibleTextEditors.some(
      (editor) => editor.document === document && editor.selection.active.isEqual(position),
    );
    if (isAtCursor) this.note(key, () => definitionsOf(uri, position))?.expectJump();
  }

  /** Gives nothing for a question that this class is asking again. */
  private note(key: string, ask: () => Promise<Answer[]>): JumpQuestion | undefined {
    if (this.repeating.delete(key)) return undefined;
    this.ignoreNextJump();
    return (this.question = new JumpQuestion(async () => {
      this.repeating.add(key);
      // The file that the question was about may be gone by now, and then there is no jump to count.
      const answers = await ask().catch(() => []);
      this.repeating.delete(key);
      return answers;
    }));
  }

  private followMove({ document, selection, viewColumn }: TextEditor, isCursorPlaced: boolean): void {
    // An editor without a column is inside a peek view.
    if (viewColumn === undefined) return;
    const { question, move } = this;
    if (question) {
      this.question = undefined;
      void this.judge(question, (this.move = { document, selection, isCursorPlaced }));
    } else if (move?.document === document && !move.isCursorPlaced) Object.assign(move, { selection, isCursorPlaced });
  }

  private async judge(question: JumpQuestion, move: Move): Promise<void> {
    const answerFollowedBy = question.beginMove();
    // After a stall of the extension host, the timer would run before the events that have come in meanwhile.
    await new Promise((resolve) => setTimeout(() => setImmediate(resolve), MOVE_MS));
    if (this.move === move) this.move = undefined;
    const answer = await answerFollowedBy(move);
    if (answer) await this.count(move.document, answer);
  }

  private async count(document: TextDocument, { range, symbol }: Answer): Promise<void> {
    // Some providers lead to the start of the whole declaration, not to its name.
    const declaration = document.getText(range.union(new Range(range.start, document.lineAt(range.start).range.end)));
    const offset = (symbol && offsetOfName(symbol.name, declaration)) || 0;
    const { line, character } = document.positionAt(document.offsetAt(range.start) + offset);
    const params = { uri: document.uri.toString(), position: { line, character } };
    const cost = await this.server.requestInBackground('hotSymbols/useAt', params);
    if (cost !== null || !readSetting('otherProviders')) return;
    const provided = symbol ? toProvidedSymbol(symbol) : await outlinedAt(document, range.start);
    if (provided) await this.server.requestInBackground('hotSymbols/useProvided', { symbol: provided });
  }
}
