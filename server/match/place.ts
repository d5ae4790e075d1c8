// What a file and line in a stack trace point at.
import { declarationsAround, innermostOf } from '../index/enclosing';
import type { IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import type { Place } from './pasted';

/**
 * What each file of the place has there. A declaration of the name comes first: the one around the line, or else the
 * last above it. With no line, it gives all of the name.
 */
export function declarationsAt(index: SymbolIndex, { path, line }: Place, name: string | undefined): Row[] {
  return filesNamed(index, path).flatMap((file) => {
    const named = [...file.rows].filter((row) => index.nameOf(row).text === name);
    if (line === undefined) return named;
    const around = declarationsAround(index, file, line);
    const isAbove = (row: Row): boolean => index.rows.line(row) <= line;
    const ofName = around.findLast((row) => named.includes(row)) ?? named.findLast(isAbove) ?? named.at(0);
    return ofName ?? innermostOf(index, around) ?? outermostAt(index, file, file.rows.findLast(isAbove)) ?? [];
  });
}

/** A line between declarations goes with the top-level one above it, and not with the last thing inside that. */
function outermostAt(index: SymbolIndex, file: IndexedFile, row: Row | undefined): Row | undefined {
  return row === undefined ? undefined : declarationsAround(index, file, index.rows.line(row)).at(0);
}

/** The files whose paths end most like this one, which may come from another machine. */
function filesNamed(index: SymbolIndex, path: string): IndexedFile[] {
  const segments = path.split(/[/:]/).reverse();
  let [files, most]: [IndexedFile[], number] = [[], 1];
  for (const file of index.files.values()) {
    if (!file.path.endsWith(segments[0])) continue;
    const own = file.address.split(/[/\\]/).reverse();
    const differs = segments.findIndex((segment, i) => segment !== own[i]);
    const shared = differs < 0 ? segments.length : differs;
    if (shared > most) [files, most] = [[], shared];
    if (shared === most) files.push(file);
  }
  return files;
}
