import {
  Disposable,
  type Location,
  type LocationLink,
  type Position,
  Range,
  type SymbolInformation,
  type TextDocument,
  type TextEditor,
  TextEditorSelectionChangeKind,
  type Uri,
  commands,
  languages,
  window,
  workspace,
} from 'vscode';
import type { ServerConnection } from '../connection/server-connection';
import { DOCUMENT_SELECTOR } from '../languages';
import { offsetOfName } from './identifiers';

/** Time enough to choose among several definitions, or to read a list of symbols. */
const QUESTION_LIFETIME_MS = 60_000;

/**
 * Counts a use when any extension's go-to-definition, or the built-in symbol search, lands on a declaration.
 *
 * VS Code has no event for either, but it puts each question to every provider, including the silent ones here. If the
 * cursor next arrives, without keys or mouse, at one of the answers to that question, then the user followed it.
 */
export class JumpDetector {
  private question: Question | undefined;
  /** The questions that this class is itself asking again. */
  private readonly repeating = new Set<string>();

  constructor(private readonly server: ServerConnection) {}

  register(): Disposable {
    return Disposable.from(
      languages.registerDefinitionProvider(DOCUMENT_SELECTOR, {
        provideDefinition: ({ uri }, position) =>
          this.note(JSON.stringify([uri.toString(), position]), () => definitionsOf(uri, position)),
      }),
      languages.registerWorkspaceSymbolProvider({
        provideWorkspaceSymbols: (query) => this.note(JSON.stringify(query), () => symbolsMatching(query)),
      }),
      window.onDidChangeActiveTextEditor((editor) => editor && this.arriveIn(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        // An editor without a column is inside a peek view, where the user is still choosing.
        if (textEditor.viewColumn === undefined) return;
        const { Keyboard, Mouse } = TextEditorSelectionChangeKind;
        if (kind === Keyboard || kind === Mouse) this.ignoreNextJump();
        else void this.arriveIn(textEditor);
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && languages.match(DOCUMENT_SELECTOR, document)) this.ignoreNextJump();
      }),
    );
  }

  /** For a jump that is counted by another route. */
  ignoreNextJump(): void {
    this.question = undefined;
  }

  private note(key: string, ask: () => Promise<Answer[]>): undefined {
    if (!this.repeating.has(key)) this.question = { key, ask, askedAt: performance.now() };
  }

  private async arriveIn({ document, selection, viewColumn }: TextEditor): Promise<void> {
    const { question } = this;
    if (!question || viewColumn === undefined || !selection.isEmpty) return;
    if (performance.now() - question.askedAt > QUESTION_LIFETIME_MS) return;
    const arrival = (question.arrival = { document, position: selection.active });
    const answers = await (question.answers ??= this.repeat(question));
    // An editor may open at its old position first. Only the last arrival says where the jump led.
    if (question.arrival !== arrival || question.isCounted) return;
    const answer = answers.find(
      ({ uri, range }) => uri.toString() === document.uri.toString() && range.start.isEqual(arrival.position),
    );
    if (!answer) return;
    question.isCounted = true;
    if (this.question === question) this.question = undefined;
    await this.count(document, answer);
  }

  private async repeat({ key, ask }: Question): Promise<Answer[]> {
    this.repeating.add(key);
    // The file that the question was about may be gone by now, and then there is no jump to count.
    const answers = await ask().catch(() => []);
    this.repeating.delete(key);
    return answers;
  }

  private async count(document: TextDocument, { range, label }: Answer): Promise<void> {
    // Some providers lead to the start of the whole declaration, not to its name.
    const declaration = document.getText(range.union(new Range(range.start, document.lineAt(range.start).range.end)));
    const offset = (label && offsetOfName(label, declaration)) || 0;
    const { line, character } = document.positionAt(document.offsetAt(range.start) + offset);
    const params = { uri: document.uri.toString(), position: { line, character } };
    await this.server.requestInBackground('hotSymbols/useAt', params);
  }
}

interface Question {
  key: string;
  askedAt: number;
  ask: () => Promise<Answer[]>;
  answers?: Promise<Answer[]>;
  arrival?: { document: TextDocument; position: Position };
  isCounted?: boolean;
}

interface Answer {
  uri: Uri;
  /** Starts where the editor puts the cursor. */
  range: Range;
  label?: string;
}

async function definitionsOf(uri: Uri, position: Position): Promise<Answer[]> {
  const found = await commands.executeCommand<(Location | LocationLink)[]>(
    'vscode.executeDefinitionProvider',
    uri,
    position,
  );
  return (
    found
      .map((each) =>
        'targetUri' in each ? { uri: each.targetUri, range: each.targetSelectionRange ?? each.targetRange } : each,
      )
      // Asking at a declaration leads nowhere new.
      .filter((answer) => answer.uri.toString() !== uri.toString() || !answer.range.contains(position))
  );
}

async function symbolsMatching(query: string): Promise<Answer[]> {
  const found = await commands.executeCommand<SymbolInformation[]>('vscode.executeWorkspaceSymbolProvider', query);
  return found.map(({ name, location: { uri, range } }) => ({ uri, range, label: name }));
}
