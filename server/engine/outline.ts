import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range, SymbolKind } from 'vscode-languageserver-types';
import { languageOf } from './documents';
import type { Parts } from './parts';
import { rangeOf } from './ranges';

export interface OutlineEntry {
  name: string;
  kind: SymbolKind;
  /** The enclosing declarations, outermost first, joined by dots; empty at the top level. */
  container: string;
  nameRange: Range;
  /** The whole declaration, body included. */
  range: Range;
}

/** A document's declarations, in source order. */
export async function outlineOf(parts: Parts, document: TextDocument): Promise<OutlineEntry[]> {
  const language = languageOf(parts, document);
  if (!language) return [];
  const address = parts.finder.addressOf(document.uri);
  const declarations = await parts.workspace.contents.outline(address, language.id, document.getText());
  return declarations.map(({ name, kind, container, line, column, extent }) => {
    const nameRange = rangeOf({ line, column }, name);
    const range = extent && {
      start: { line: extent.startLine, character: extent.startColumn },
      end: { line: extent.endLine, character: extent.endColumn },
    };
    return { name, kind, container, nameRange, range: range ?? nameRange };
  });
}
