import type { DocumentSymbol, Position, SymbolInformation } from 'vscode-languageserver';
import type { OutlineEntry } from '../engine';
import { symbolKindFor } from './kinds';
import { InDocument } from './schemas';
import type { Session } from './session';

/** Deeper symbols are listed at this depth, since writing JSON recurses. */
const MAX_DEPTH = 64;

export function serveDocumentSymbols(session: Session): void {
  const { engine } = session;
  const support = session.capabilities.textDocument?.documentSymbol;
  session.handle('textDocument/documentSymbol', InDocument, async ({ textDocument: { uri } }) => {
    const document = session.documentToServe(uri);
    if (!document) return null;
    const found = await engine.outline(document);
    const declarations = found.map((one) => ({ ...one, kind: symbolKindFor(one.kind, support?.symbolKind) }));
    if (support?.hierarchicalDocumentSymbolSupport) return nest(declarations);
    return declarations.map((one): SymbolInformation => ({
      name: one.name,
      kind: one.kind,
      containerName: one.container || undefined,
      location: { uri, range: one.range },
    }));
  });
}

/** A symbol goes under the one whose text holds it. Several may share one extent, as in `int a, b;`, and stay siblings. */
function nest(declarations: OutlineEntry[]): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { symbol: Required<Pick<DocumentSymbol, 'children' | 'range'>>; container: string }[] = [];
  for (const declaration of declarations) {
    const { name, kind, container, range, nameRange } = declaration;
    const symbol = { name, kind, range, selectionRange: nameRange, children: [] };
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

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}
