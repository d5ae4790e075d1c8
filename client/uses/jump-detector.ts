import {
  Disposable,
  type DocumentSelector,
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
import { type OtherProviders, outlinedAt, toProvidedSymbol } from '../foreign/other-providers';
import { onLanguageOutlined } from '../foreign/outlined-languages';
import { DOCUMENT_SELECTOR } from '../languages';
import { isSameFile } from '../locations';
import { readSetting } from '../settings';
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

  constructor(
    private readonly server: ServerConnection,
    private readonly providers: OtherProviders,
  ) {}

  register(): Disposable {
    const listenForDefinitions = (selector: DocumentSelector): Disposable =>
      languages.registerDefinitionProvider(selector, {
        provideDefinition: ({ uri }, position) =>
          this.note(JSON.stringify([uri.toString(), position]), () => definitionsOf(uri, position)),
      });
    return Disposable.from(
      listenForDefinitions(DOCUMENT_SELECTOR),
      // To listen in every language would put "Go to Definition" in the menu of plain text.
      onLanguageOutlined(listenForDefinitions),
      languages.registerWorkspaceSymbolProvider({
        provideWorkspaceSymbols: (query) =>
          this.providers.isOwnQuestion(query, this)
            ? undefined
            : this.note(JSON.stringify(query), () => symbolsMatching(query)),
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
        const isSource = document === window.activeTextEditor?.document || languages.match(DOCUMENT_SELECTOR, document);
        if (contentChanges.length > 0 && isSource) this.ignoreNextJump();
      }),
    );
  }

  /** For a jump that is counted by another route. */
  ignoreNextJump(): void {
    this.question = undefined;
  }

  private note(key: string, ask: () => Promise<Answer[]>): undefined {
    const isOurOwn = this.repeating.delete(key);
    if (!isOurOwn) this.question = { key, ask, askedAt: performance.now(), arrivals: [] };
  }

  private async arriveIn({ document, selection, viewColumn }: TextEditor): Promise<void> {
    const { question } = this;
    if (!question || viewColumn === undefined) return;
    if (performance.now() - question.askedAt > QUESTION_LIFETIME_MS) return;
    question.arrivals.push({ document, selection });
    const answers = await (question.answers ??= this.repeat(question));

    // An editor may open at its old position first, so the latest arrival is the likeliest. It need not be the last:
    // the user may have moved on while a slow provider was answering.
    for (const { document, selection } of question.arrivals.splice(0).reverse()) {
      // A jump selects nothing, unlike find, except when the user has chosen from a list of several definitions.
      const landsOn = (range: Range): boolean =>
        selection.isEmpty ? selection.start.isEqual(range.start) : answers.length > 1 && selection.isEqual(range);
      const answer = answers.find(({ uri, range }) => isSameFile(uri, document.uri) && landsOn(range));
      if (!answer) continue;
      if (this.question === question) this.question = undefined;
      return this.count(document, answer);
    }
  }

  private async repeat({ key, ask }: Question): Promise<Answer[]> {
    this.repeating.add(key);
    // The file that the question was about may be gone by now, and then there is no jump to count.
    const answers = await ask().catch(() => []);
    this.repeating.delete(key);
    return answers;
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

interface Question {
  key: string;
  askedAt: number;
  ask: () => Promise<Answer[]>;
  answers?: Promise<Answer[]>;
  /** Where the cursor has been since, and has not yet been checked. */
  arrivals: { document: TextDocument; selection: Range }[];
}

interface Answer {
  uri: Uri;
  /** Starts where the editor puts the cursor. */
  range: Range;
  /** For an answer of the symbol search. */
  symbol?: SymbolInformation;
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
      .filter((answer) => !isSameFile(answer.uri, uri) || !answer.range.contains(position))
  );
}

async function symbolsMatching(query: string): Promise<Answer[]> {
  const found = await commands.executeCommand<SymbolInformation[]>('vscode.executeWorkspaceSymbolProvider', query);
  return found
    .filter(({ location }) => location.range)
    .map((symbol) => ({ uri: symbol.location.uri, range: symbol.location.range, symbol }));
}
