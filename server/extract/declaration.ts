import type { SymbolKind } from 'vscode-languageserver-types';

/** Lines and columns count from 0. Columns are UTF-16 units; a line ends at LF, CRLF or CR, and nowhere else. */
export interface Declaration {
  /** Bare, on one line, and exactly the text that stands at `line` and `column`; only a component is named after its file. */
  name: string;
  kind: SymbolKind;
  /** The enclosing declarations, outermost first, joined by dots; empty at the top level. */
  container: string;
  /** Whether code reaches it through a value or a type (a method, field or enum member), not by its name alone. */
  isMember: boolean;
  /** Whether it stands in a function or callback, outside which its name means nothing. Never true of a member. */
  isLocal: boolean;
  /**
   * Whether it stands in a function or an expression, or is declared by convention. Such a declaration is numbered after
   * its plain namesakes, so listing more of them never moves a stored use to another declaration.
   */
  isIndirect: boolean;
  /**
   * How many of its last containers are left out of its id in history. Older releases did not read them, and so
   * a use stays with its declaration whichever release stored it.
   */
  addedContainers?: number;
  line: number;
  column: number;
  /** How far its text reaches from the line of its name: up to a decorator, say, and down to the end of its body. */
  linesAbove?: number;
  linesBelow?: number;
  /** The whole declaration, body included. Present only when an outline was asked for. */
  extent?: Extent;
}

export const MOST_ADDED_CONTAINERS = 7;

export interface Extent {
  startLine: number;
  startColumn: number;
  endLine: number;
  endColumn: number;
}
