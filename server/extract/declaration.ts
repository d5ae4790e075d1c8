import type { SymbolKind } from 'vscode-languageserver-types';

/** Lines and columns count from 0. Columns are UTF-16 units; a line ends at LF, CRLF or CR, and nowhere else. */
export interface Declaration {
  /** Bare, on one line, and exactly the text that stands at `line` and `column`. */
  name: string;
  kind: SymbolKind;
  /** The enclosing declarations, outermost first, joined by dots; empty at the top level. */
  container: string;
  /** Whether code reaches it through a value or a type (a method, field or enum member), not by its name alone. */
  isMember: boolean;
  line: number;
  column: number;
  /** The whole declaration, body included. Present only when an outline was asked for. */
  extent?: Extent;
}

export interface Extent {
  startLine: number;
  startColumn: number;
  endLine: number;
  endColumn: number;
}
