// Finds the file, and the line, that a pasted text points at. No tool's format is known here: a path counts if it ends
// like that of an indexed file, and a line is a number that follows it.
import { LANGUAGES } from '../extract/catalog';
import { declarationsAround, innermostOf } from '../index/enclosing';
import { isForeign } from '../index/foreign-files';
import { foldedPathOf, type IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import { fold } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';

export interface Place {
  /** The files whose paths end most like the written one, which may come from another machine. */
  files: IndexedFile[];
  /** From 0. */
  line: number | undefined;
  /** The written path is long and shares only the file's name, so it may well be a library's. */
  isDoubtful: boolean;
  /** Whether the text is this path and nothing else. */
  isWholeText: boolean;
}

const EXTENSIONS = new Set(LANGUAGES.flatMap(({ extensions }) => extensions));
/** The end of a file's name, and the line after it, as in `:12`, `(12,5)`, `:[12,5]`, `#L12` or `", line 12`. */
const FILE_END = /([\p{L}\p{N}_.-]*[\p{L}\p{N}_])(?:(?:\?[^\s:]*)?(?:["']?[:,]? ?(?:on )?line |:\[?|#L|\()(\d+))?/gu;
const NAME_CHARACTER = /[\p{L}\p{N}_.-]/u;
/** Each is compared with every file. */
const MOST_PATHS = 6;

/** The first known file that has a line, or else the first that has none. */
export function findPlace(index: SymbolIndex, pasted: string): Place | undefined {
  const text = withoutEscapes(pasted).replaceAll('\\', '/').trim();
  const ends = [...text.matchAll(FILE_END)].filter(([, name, line]) => (line && /\D/.test(name)) || isFileName(name));
  let withoutLine: Place | undefined;
  for (const { 1: name, 2: line, index: start } of ends.slice(0, MOST_PATHS)) {
    const written = text.slice(0, start + name.length);
    const { files, shared } = filesEndingLike(index, fold(written), fold(name));
    if (files.length === 0) continue;
    const segments = (/\S*$/.exec(written)?.[0] ?? '').split('/').filter(Boolean).length;
    const isDoubtful = shared === 1 && segments > 2 && files.every(({ path }) => path.includes('/'));
    const place = { files, isDoubtful, isWholeText: written === text && isOnlyPath(text, files[0], shared) };
    if (line) return { ...place, line: Math.max(0, Number(line) - 1) };
    withoutLine ??= { ...place, line: undefined };
  }
  return withoutLine;
}

/** The text with spaces in place of its paths and their lines, known or not, so that no folder is taken for a name. */
export function withoutPaths(text: string): string {
  return text.replace(
    /[^\s"'(@]*?(\.\w+)(?![\w./])(\?[^\s:]*)?([:(]\d+)?/g,
    (path, extension: string, _, line?: string) =>
      EXTENSIONS.has(extension.toLowerCase()) && (line || /[/\\]/.test(path)) ? ' ' : path,
  );
}

/** The declaration that a line is in. A line between declarations goes with the top-level one above it. */
export function declarationAt(index: SymbolIndex, file: IndexedFile, line: number): Row | undefined {
  const above = file.rows.findLast((row) => index.rows.line(row) <= line);
  return (
    innermostOf(index, declarationsAround(index, file, line)) ??
    (above === undefined ? undefined : declarationsAround(index, file, index.rows.line(above)).at(0))
  );
}

function isFileName(name: string): boolean {
  return EXTENSIONS.has(name.slice(name.lastIndexOf('.')).toLowerCase());
}

/** A space is allowed only in the part that the file's path has too. */
function isOnlyPath(text: string, file: IndexedFile, shared: number): boolean {
  const known = file.address.split(/[/\\]/).slice(-shared).join('/');
  const before = text.slice(0, -known.length);
  return before === '' || /^\S*\/$/.test(before);
}

/** The files with the most trailing segments in common with `written`, which ends in `nameEnd`. Both are folded. */
function filesEndingLike(
  index: SymbolIndex,
  written: string,
  nameEnd: string,
): { files: IndexedFile[]; shared: number } {
  let [files, most]: [IndexedFile[], number] = [[], 1];
  for (const file of index.files.values()) {
    if (!foldedPathOf(file).endsWith(nameEnd) || isForeign(file)) continue;
    const shared = sharedSegments(written, fold(file.address).split(/[/\\]/));
    if (shared > most) [files, most] = [[], shared];
    if (shared === most) files.push(file);
  }
  return { files, shared: most };
}

function sharedSegments(written: string, segments: readonly string[]): number {
  let shared = 0;
  for (; shared < segments.length; shared++) {
    const ending = segments.slice(-shared - 1).join('/');
    if (!written.endsWith(ending) || NAME_CHARACTER.test(written.at(-ending.length - 1) ?? '')) break;
  }
  return shared;
}

/** Decodes percent-escapes, as in a URL. */
function withoutEscapes(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
