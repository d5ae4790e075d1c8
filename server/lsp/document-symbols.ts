import type { DocumentSymbol, Position, Range, SymbolInformation } from 'vscode-languageserver';
import type { Declaration } from '../extract/declaration';
import { symbolKindFor } from './kinds';
import { InDocument } from './schemas';
import type { Session } from './session';

/** Deeper symbols are listed at this depth, since writing JSON recurses. */
const MAX_DEPTH = 64;

export function serveDocumentSymbols(session: Session): void {
  const { engine } = session;
  const support = session.capabilities.textDocument?.documentSymbol;
  session.handle('textDocument/documentSymbol', InDocument, async ({ textDocument: { uri } }) => {
    const open = session.documentAt(uri);
    if (!open || session.isServedElsewhere(open.language.id)) return null;
    const found = await engine.workspace.contents.outline(
      engine.finder.addressOf(uri),
      open.language.id,
      open.document.getText(),
    );
    const declarations = found.map((one) => ({ ...one, kind: symbolKindFor(one.kind, support?.symbolKind) }));
    if (support?.hierarchicalDocumentSymbolSupport) return nest(declarations);
    return declarations.map((one): SymbolInformation => ({
      name: one.name,
      kind: one.kind,
      containerName: one.container || undefined,
      location: { uri, range: extentOf(one) },
    }));
  });
}

/** A symbol goes under the one whose text holds it. Several may share one extent, as in `int a, b;`, and stay siblings. */
function nest(declarations: Declaration[]): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { symbol: Required<Pick<DocumentSymbol, 'children' | 'range'>>; container: string }[] = [];
  for (const declaration of declarations) {
    const { name, kind, container } = declaration;
    const symbol = { name, kind, range: extentOf(declaration), selectionRange: nameRangeOf(declaration), children: [] };
    const holds = (outer: (typeof open)[number]): boolean =>
      outer.container !== container &&
      !isBefore(symbol.range.start, outer.symbol.range.start) &&
      !isBefore(outer.symbol.range.end, symbol.range.end);
    while (open.length > 0 && !holds(open[open.length - 1])) open.pop();
    const parent = open.at(-1);
    (parent?.symbol.children ?? top).push(parent || !container ? symbol : { ...symbol, detail: container });
    if (open.length < MAX_DEPTH) open.push({ symbol, container });
  }
  return top;
}

function nameRangeOf({ name, line, column }: Declaration): Range {
  return { start: { line, character: column }, end: { line, character: column + name.length } };
}

function extentOf(declaration: Declaration): Range {
  const { extent } = declaration;
  if (!extent) return nameRangeOf(declaration);
  return {
    start: { line: extent.startLine, character: extent.startColumn },
    end: { line: extent.endLine, character: extent.endColumn },
  };
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}
