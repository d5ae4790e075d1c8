import {
  Disposable,
  type Position,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextDocumentContentChangeEvent,
  type TextEditorSelectionChangeEvent,
  TextEditorSelectionChangeKind,
  languages,
  window,
  workspace,
} from 'vscode';
import type { ServerConnection } from '../connection/server-connection';
import { DOCUMENT_SELECTOR } from '../languages';
import { readSetting } from '../settings';
import { completedName, isRespelling, leadingIdentifier, trailingIdentifier } from './identifiers';

/** How long the cursor event and the item's own command get to arrive after the edit. */
const SETTLE_MS = 250;
/** The length of the longest member operator, such as `?.`, which a completion may replace too. */
const OPERATOR_LENGTH = 2;
/** Bounds the work per keystroke on a very long line. */
const LONGEST_WORD = 256;

/**
 * Counts a use when a completion from any provider is accepted.
 *
 * VS Code has no event for that, but it asks every provider for a list, including the silent one here. If the word
 * being completed is then replaced by a name in one edit that did not come from the keyboard, an item was accepted.
 */
export class CompletionDetector {
  private word: Word | undefined;
  private acceptance: Acceptance | undefined;

  constructor(private readonly server: ServerConnection) {}

  register(): Disposable {
    const provider = { provideCompletionItems: this.noteWord.bind(this) };
    return Disposable.from(
      languages.registerCompletionItemProvider(DOCUMENT_SELECTOR, provider, '.', ':', '>', '<'),
      workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
      window.onDidChangeTextEditorSelection((event) => this.followCursor(event)),
    );
  }

  /**
   * The server's own items carry a command that counts their use. Call this when that command runs; it says whether the
   * use is still uncounted. Whichever route comes first counts, so a slow editor cannot make one act count twice.
   */
  claim(): boolean {
    const { acceptance } = this;
    this.word = this.acceptance = undefined;
    clearTimeout(acceptance?.timer);
    return !acceptance?.isCounted;
  }

  private noteWord(document: TextDocument, position: Position): undefined {
    this.word = readSetting('completion') ? wordBefore(document, position) : undefined;
  }

  private followEdit({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    if (this.acceptance?.isCounted && this.acceptance.document === document) this.acceptance = undefined;
    const { word } = this;
    if (word?.document !== document) return;

    const replacement = contentChanges.find((change) => replacesWord(change, word));
    // An import that comes with the completion, or another cursor, may edit the text above the word.
    const shift = contentChanges
      .filter((change) => change !== replacement && change.rangeOffset < word.offset)
      .reduce((sum, { text, rangeLength }) => sum + text.length - rangeLength, 0);
    word.offset += shift;

    const isUndoOrRedo = reason !== undefined;
    const name = replacement && !isUndoOrRedo && completedName(replacement.text, word.typed);
    if (!name || isRespelling(name, word.whole)) return;
    const start = replacement.rangeOffset + shift;
    this.countSoon(document, name, start + replacement.text.indexOf(name), start + replacement.text.length);
  }

  private followCursor({ textEditor: { document }, selections, kind }: TextEditorSelectionChangeEvent): void {
    const { acceptance, word } = this;
    if (acceptance?.document === document && !acceptance.hasCursorMoved) {
      acceptance.hasCursorMoved = true;
      const isAtEnd = selections.some(({ active }) => document.offsetAt(active) === acceptance.endOffset);
      // Pasting and composing also insert a name at once, but the editor credits them to the keyboard.
      if (isAtEnd && kind === TextEditorSelectionChangeKind.Keyboard) this.claim();
    }
    if (word?.document !== document) return;
    const [{ isEmpty, active }] = selections;
    const { offset, whole } = wordBefore(document, active);
    if (isEmpty && offset === word.offset) word.whole = whole;
    else this.word = undefined;
  }

  private countSoon(document: TextDocument, name: string, nameOffset: number, endOffset: number): void {
    const { line, character } = document.positionAt(nameOffset);
    const params = { name, uri: document.uri.toString(), position: { line, character } };
    const timer = setTimeout(() => {
      acceptance.isCounted = true;
      void this.server.requestInBackground('hotSymbols/useName', params);
    }, SETTLE_MS);
    const acceptance: Acceptance = { document, endOffset, timer };
    this.acceptance = acceptance;
    this.word = undefined;
  }
}

interface Word {
  document: TextDocument;
  offset: number;
  /** As much of the word as was there when the list was asked for. */
  typed: string;
  /** The word as it is now, with any part after the cursor. */
  whole: string;
}

interface Acceptance {
  document: TextDocument;
  endOffset: number;
  timer: NodeJS.Timeout;
  hasCursorMoved?: boolean;
  isCounted?: boolean;
}

function wordBefore(document: TextDocument, cursor: Position): Word {
  const position = document.validatePosition(cursor);
  const [{ text }, { character }] = [document.lineAt(position), position];
  const typed = trailingIdentifier(text.slice(Math.max(0, character - LONGEST_WORD), character));
  const whole = leadingIdentifier(typed + text.slice(character, character + LONGEST_WORD));
  return { document, offset: document.offsetAt(position) - typed.length, typed, whole };
}

function replacesWord({ rangeOffset, rangeLength, text }: TextDocumentContentChangeEvent, word: Word): boolean {
  const startsWithWord = rangeOffset <= word.offset && rangeOffset >= word.offset - OPERATOR_LENGTH;
  // One character is a keystroke.
  return text.length > 1 && startsWithWord && rangeOffset + rangeLength >= word.offset + word.typed.length;
}
