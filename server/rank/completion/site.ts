import type { Language } from '../../extract/catalog';
import { isInCommentOrString } from '../../extract/context';

/** The word being typed. */
export interface CompletionSite {
  language: Language;
  /** The document's address. */
  address: string;
  prefix: string;
  /** It follows a member dot, where only members make sense. */
  isMember: boolean;
  /** The word before that dot, or before `::`; else empty. */
  qualifier: string;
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
/** In PHP a dot joins strings, and shell has no members. */
const MEMBER_ACCESS: Record<string, RegExp | undefined> = {
  php: /->\s*$/,
  shellscript: /(?!)/,
  lua: /(?<![.:])[.:]$/,
  'objective-c': /((?<!\.)\.|->)\s*$/,
  'objective-cpp': /((?<!\.)\.|->)\s*$/,
  c: /((?<!\.)\.|->)\s*$/,
  cpp: /((?<!\.)\.|->)\s*$/,
};
const MEMBER_DOT = /(?<!\.)\.\s*$/;

/** Nothing in a comment, a string or a number. */
export function wordBefore(
  text: string,
  offset: number,
  language: Language,
): Pick<CompletionSite, 'prefix' | 'isMember' | 'qualifier'> | undefined {
  const before = text.slice(Math.max(0, offset - 2 * MAX_WORD_LENGTH), offset);
  const prefix =
    (language.family === 'javascript' ? /[\p{L}\p{M}\p{N}_$]*$/u : /[\p{L}\p{M}\p{N}_]*$/u).exec(before)?.[0] ?? '';
  if (/^\p{N}/u.test(prefix) || isInCommentOrString(text, offset, language)) return undefined;
  const lead = before.slice(0, before.length - prefix.length);
  const access = (MEMBER_ACCESS[language.id] ?? MEMBER_DOT).exec(lead);
  // A comment on the line above may end in a full stop.
  const isMember = access !== null && !isInCommentOrString(text, offset - prefix.length - access[0].length, language);
  const { word, signs } = leadOf(lead, lead.length);
  return { prefix, isMember, qualifier: signs === '.' || signs === '::' ? word : '' };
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
