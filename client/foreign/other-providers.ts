import {
  type DocumentSymbol,
  type Position,
  Range,
  type SymbolInformation,
  SymbolKind,
  type TextDocument,
  type Uri,
  commands,
  extensions,
} from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';
import type { SymbolKind as ProtocolKind } from 'vscode-languageserver-types';
import type { ProvidedSymbol } from '../../shared/protocol';
import { PREVIEW_SCHEME } from '../locations';

/** A variable or a property may hold a function. */
const KINDS_WITH_LOCALS: SymbolKind[] = (
  ['Function', 'Method', 'Constructor', 'Variable', 'Constant', 'Property'] as const
).map((kind) => SymbolKind[kind]);
const FILE_START = new Range(0, 0, 0, 0);
const MARKDOWN_EXTENSION = 'vscode.markdown-language-features';

/** Asks the workspace symbol providers of all extensions. VS Code puts the question to this extension's own as well. */
export class OtherProviders {
  private readonly questions = new Set<{ word: string; heardBy: Set<object> }>();

  /** The server has answered the picker already. */
  readonly middleware: Middleware = {
    provideWorkspaceSymbols: (query, token, next) => (this.isOwnQuestion(query, this) ? [] : next(query, token)),
  };

  /** VS Code starts its provider of headings only once a Markdown file is opened. */
  async start(): Promise<void> {
    // VS Code itself reports an extension that fails to start.
    await Promise.allSettled([extensions.getExtension(MARKDOWN_EXTENSION)?.activate()]);
  }

  /** VS Code answers once the slowest provider has, and leaves out any that fails. */
  async ask(word: string): Promise<SymbolInformation[]> {
    await this.start();
    const question = { word, heardBy: new Set<object>() };
    this.questions.add(question);
    try {
      const found = await commands.executeCommand<SymbolInformation[]>('vscode.executeWorkspaceSymbolProvider', word);
      return found.filter(({ location }) => location.uri.scheme !== PREVIEW_SCHEME);
    } finally {
      this.questions.delete(question);
    }
  }

  /** Tells one of this extension's providers whether the question that it has just been put came from `ask`. */
  isOwnQuestion(word: string, provider: object): boolean {
    const question = [...this.questions].find((one) => one.word === word && !one.heardBy.has(provider));
    question?.heardBy.add(provider);
    return question !== undefined;
  }
}

/** A provider may put off working out the range until its symbol is chosen in VS Code's own list. */
export function toProvidedSymbol({ name, kind, containerName, location }: SymbolInformation): ProvidedSymbol {
  const { start, end } = (location.range as Range | undefined) ?? FILE_START;
  const plain = ({ line, character }: Position): { line: number; character: number } => ({ line, character });
  return {
    name,
    // The protocol counts kinds from 1 and the editor from 0.
    kind: ((kind in SymbolKind ? kind : SymbolKind.Object) + 1) as ProtocolKind,
    containerName: containerName || undefined,
    location: { uri: location.uri.toString(), range: { start: plain(start), end: plain(end) } },
  };
}

export async function outlineOf(uri: Uri): Promise<DocumentSymbol[]> {
  return commands.executeCommand<DocumentSymbol[] | undefined>('vscode.executeDocumentSymbolProvider', uri).then(
    (symbols) => symbols ?? [],
    // The document was closed meanwhile.
    () => [],
  );
}

/** The symbol of a document's outline that starts at a position, or has its name there. Locals do not count. */
export async function outlinedAt(document: TextDocument, position: Position): Promise<ProvidedSymbol | undefined> {
  const { uri } = document;
  const word = document.getWordRangeAtPosition(position);
  let containerName = '';
  for (let level = await outlineOf(uri); ;) {
    const symbol = level.find(({ range }) => range.contains(position));
    if (!symbol) return undefined;
    const { name, kind, range, selectionRange } = symbol;
    // A provider with a flat outline gives the whole declaration as its name's range.
    const isAtName = word && selectionRange.start.line === position.line && name.includes(document.getText(word));
    if (isAtName || range.start.isEqual(position))
      return toProvidedSymbol({ name, kind, containerName, location: { uri, range: new Range(position, range.end) } });
    if (KINDS_WITH_LOCALS.includes(kind)) return undefined;
    // Headings nest in an outline, but have no container in a search.
    [level, containerName] = [symbol.children, kind === SymbolKind.String ? '' : name];
  }
}
