// Which declarations a line is in.
import { SymbolKind } from 'vscode-languageserver-types';
import type { IndexedFile } from './indexed-file';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';

const CALLABLE_KINDS: readonly SymbolKind[] = [SymbolKind.Function, SymbolKind.Method, SymbolKind.Constructor];

/** Every declaration whose text includes the line, the outermost first. */
export function declarationsAround({ rows }: SymbolIndex, file: IndexedFile | undefined, line: number): Row[] {
  const around: Row[] = [];
  for (const row of file?.rows ?? []) if (rows.firstLine(row) <= line && line <= rows.lastLine(row)) around.push(row);
  return around;
}

/** The innermost of `declarationsAround`. Of several that are named on one line, as in `class A { b }`, the first. */
export function innermostOf({ rows }: SymbolIndex, around: readonly Row[]): Row | undefined {
  return around.find((row) => rows.line(row) === rows.line(around[around.length - 1]));
}

/** The innermost function or method of `declarationsAround`. */
export function innermostFunctionOf({ rows }: SymbolIndex, around: readonly Row[]): Row | undefined {
  return around.findLast((row) => CALLABLE_KINDS.includes(rows.kind(row)));
}

/** Whether code in `file`, inside the declarations `around`, can name the row. A nested function has a narrow scope. */
export function isReachable(
  index: SymbolIndex,
  row: Row,
  file: IndexedFile | undefined,
  around: readonly Row[],
): boolean {
  if (!index.rows.isLocal(row)) return true;
  if (index.fileOf(row) !== file) return false;
  const container = index.containerOf(row);
  return container === '' || around.some((outer) => `${pathOf(index, outer)}.`.startsWith(`${container}.`));
}

/** What the declarations inside this one have as their container. */
export function pathOf(index: SymbolIndex, row: Row): string {
  const [container, { text }] = [index.containerOf(row), index.nameOf(row)];
  return container === '' ? text : `${container}.${text}`;
}
