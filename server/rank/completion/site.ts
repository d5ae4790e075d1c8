import type { Language } from '../../extract/catalog';
import { dialectOf } from '../../extract/scopes/dialects';

/** The word being typed. */
export interface CompletionSite {
  language: Language;
  /** The document's address. */
  address: string;
  prefix: string;
  /** The `.`, `->` or `::` that the word follows; else empty. */
  accessor: string;
  /** The caret. */
  offset: number;
  /** Where the word starts. A half-typed declaration there is no suggestion. */
  line: number;
  column: number;
}

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;
const WORD_WITH_DOLLARS = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/gu;
const WORD_UNIT = /[\p{L}\p{M}\p{N}_]/u;
export const MAX_WORD_LENGTH = 100;
/** Two dots are a range or a spread, and a dot after a number is part of it. */
const ACCESSOR = /((?<!\.|(?<![\w.])\d+)\.|->|::)\s*$|((?<=[\w)\]]):|\\)$/;
const COMMENT_LINE = /(^|\s)(\/\/|#|--)/;

/** Nothing in a number. */
export function wordBefore(
  text: string,
  offset: number,
  language: Language,
): Pick<CompletionSite, 'prefix' | 'accessor'> | undefined {
  const before = text.slice(Math.max(0, offset - 2 * MAX_WORD_LENGTH), offset);
  const prefix =
    (language.family === 'javascript' ? /[\p{L}\p{M}\p{N}_$]*$/u : /[\p{L}\p{M}\p{N}_]*$/u).exec(before)?.[0] ?? '';
  if (/^\p{N}/u.test(prefix)) return undefined;
  const access = ACCESSOR.exec(before.slice(0, before.length - prefix.length))?.[0] ?? '';
  const accessor = access.trimEnd();
  // A comment on the line above may end in a full stop.
  const end = offset - prefix.length - access.length;
  const isInComment = access.includes('\n') && COMMENT_LINE.test(text.slice(text.lastIndexOf('\n', end) + 1, end));
  const isAccess = dialectOf(language).accessors.has(accessor) && !isInComment;
  return { prefix, accessor: isAccess ? accessor : '' };
}

export function wordPattern({ family }: Language): RegExp {
  return family === 'javascript' ? WORD_WITH_DOLLARS : WORD;
}

/** What stands before an offset: the signs, without blanks, and the word before those. */
export function leadOf(text: string, offset: number): { word: string; signs: string } {
  const limit = Math.max(0, offset - MAX_WORD_LENGTH);
  let end = offset;
  while (end > limit && !WORD_UNIT.test(text[end - 1])) end--;
  let start = end;
  while (start > limit && WORD_UNIT.test(text[start - 1])) start--;
  return { word: text.slice(start, end), signs: text.slice(end, offset).replace(/[^\S\n]/g, '') };
}
