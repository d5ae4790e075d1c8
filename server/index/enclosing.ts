// Which declaration a line is in. The index keeps only where each one starts, so it counts as running on to the next.
import type { IndexedFile } from './indexed-file';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';

/** The first declaration of the last line, up to `line`, that has any. */
export function declarationAround({ rows }: SymbolIndex, file: IndexedFile, line: number): Row | undefined {
  let at = countUpTo(file, (row) => rows.line(row) <= line) - 1;
  while (at > 0 && rows.line(file.rows[at - 1]) === rows.line(file.rows[at])) at--;
  return at < 0 ? undefined : file.rows[at];
}

/** The line of the next declaration that is not inside this one. */
export function endLineOf(index: SymbolIndex, row: Row): number {
  const { rows } = index;
  const file = index.fileOf(row);
  const path = pathOf(index, row);
  for (let at = countUpTo(file, (other) => rows.line(other) <= rows.line(row)); at < file.rows.length; at++)
    if (!isWithin(index.containerOf(file.rows[at]), path)) return rows.line(file.rows[at]);
  return Infinity;
}

/** False for a function inside another, unless the line is in that other one. */
export function isReachable(index: SymbolIndex, row: Row, file: IndexedFile | undefined, line: number): boolean {
  if (!index.rows.isLocal(row)) return true;
  if (index.fileOf(row) !== file) return false;
  const around = declarationAround(index, file, line);
  return isWithin(around === undefined ? '' : pathOf(index, around), index.containerOf(row));
}

/** What the declarations inside this one have as their container. */
export function pathOf(index: SymbolIndex, row: Row): string {
  const [container, { text }] = [index.containerOf(row), index.nameOf(row)];
  return container === '' ? text : `${container}.${text}`;
}

function isWithin(path: string, outer: string): boolean {
  return outer === '' || path === outer || path.startsWith(`${outer}.`);
}

/** How many declarations, from the first, pass a test that fails from some point on. */
function countUpTo({ rows }: IndexedFile, passes: (row: Row) => boolean): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(rows[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
