// What a file and line in a stack trace point at.
import { declarationAround } from '../index/enclosing';
import type { IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import type { Place } from './pasted';

/** In each file of the place: the last declaration of the name up to the line, or else whatever is there. With no line, all of the name. */
export function declarationsAt(index: SymbolIndex, { path, line }: Place, name: string | undefined): Row[] {
  return filesNamed(index, path).flatMap((file) => {
    const named = [...file.rows].filter((row) => index.nameOf(row).text === name);
    if (line === undefined) return named;
    const nearest = named.findLast((row) => index.rows.line(row) <= line) ?? named.at(0);
    return nearest ?? declarationAround(index, file, line) ?? [];
  });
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
