import type { Language } from '../extract/catalog';
import { isInCommentOrString } from '../extract/context';
import { prefixRange, type Name } from './names';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';
import type { Usage } from './usage';

/** The word being typed. */
export interface CompletionSite {
  language: Language;
  /** The document's key. */
  key: string;
  prefix: string;
  /** It follows a member dot, where only members make sense. */
  isMember: boolean;
  /** Where the word starts. A half-typed declaration there is no suggestion. */
  line: number;
  column: number;
}

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;
const WORD_WITH_DOLLARS = /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/gu;
const MAX_WORD_LENGTH = 100;
/** Cold names examined for one list, which bounds the wait where few of them fit. */
const MAX_COLD_NAMES = 5000;
/** In PHP a dot joins strings, and shell has no members. */
const MEMBER_ACCESS: Record<string, RegExp | undefined> = {
  php: /->\s*$/,
  shellscript: /(?!)/,
  c: /((?<!\.)\.|->)\s*$/,
  cpp: /((?<!\.)\.|->)\s*$/,
};
const MEMBER_DOT = /(?<!\.)\.\s*$/;

/** Nothing in a comment, a string or a number. */
export function wordBefore(
  text: string,
  offset: number,
  language: Language,
): Pick<CompletionSite, 'prefix' | 'isMember'> | undefined {
  const before = text.slice(Math.max(0, offset - 2 * MAX_WORD_LENGTH), offset);
  const prefix =
    (language.family === 'javascript' ? /[\p{L}\p{M}\p{N}_$]*$/u : /[\p{L}\p{M}\p{N}_]*$/u).exec(before)?.[0] ?? '';
  if (/^\p{N}/u.test(prefix) || isInCommentOrString(text, offset, language)) return undefined;
  const lead = before.slice(0, before.length - prefix.length);
  const access = (MEMBER_ACCESS[language.id] ?? MEMBER_DOT).exec(lead);
  // A comment on the line above may end in a full stop.
  const isMember = access !== null && !isInCommentOrString(text, offset - prefix.length - access[0].length, language);
  return { prefix, isMember };
}

/** The distinct words of a document, without the one at `offset`. */
export function documentWords(text: string, offset: number, language: Language): Set<string> {
  const words = new Set<string>();
  for (const { 0: word, index } of text.matchAll(language.family === 'javascript' ? WORD_WITH_DOLLARS : WORD)) {
    const isBeingTyped = index <= offset && offset <= index + word.length;
    if (!isBeingTyped && word.length > 1 && word.length <= MAX_WORD_LENGTH) words.add(word);
  }
  return words;
}

/** Names by prefix from the tree's range queries, each as its likeliest declaration. */
export class Completer {
  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    private readonly site: CompletionSite,
  ) {}

  /** Used names with at least `minWeight` decayed uses, hottest first. */
  hot(limit: number, minWeight = 0): Row[] {
    const rows: Row[] = [];
    for (const { value, priority } of this.index.names.tree.hottest(prefixRange(this.site.prefix))) {
      if (rows.length === limit || priority < minWeight) break;
      const [best] = this.usage
        .ofName(value.text)
        .filter(({ row }) => this.fits(row))
        .sort((a, b) => this.usage.weightOf(b) - this.usage.weightOf(a));
      if (best) rows.push(best.row);
    }
    return rows;
  }

  /** The hot names, then this document's, then the rest in order. */
  ranked(limit: number): Row[] {
    const { index, site } = this;
    const range = prefixRange(site.prefix);
    const chosen = new Map<Name, Row>(this.hot(limit).map((row) => [index.nameOf(row), row]));
    const choose = (name: Name, row: Row | undefined): void => {
      if (row !== undefined && chosen.size < limit && !chosen.has(name)) chosen.set(name, row);
    };
    for (const row of index.files.get(site.key)?.rows ?? []) {
      if (index.nameOf(row).folded.startsWith(range.from?.folded ?? '') && this.fits(row))
        choose(index.nameOf(row), row);
    }
    let examined = 0;
    for (const { value: name } of index.names.tree.enumerate(range, 0)) {
      if (chosen.size === limit || examined++ === MAX_COLD_NAMES) break;
      choose(
        name,
        index.rows.of(name).find((row) => this.fits(row)),
      );
    }
    return [...chosen.values()];
  }

  /** Whether a word of the document may stand here: after a dot, not one that is declared only at the top level. */
  allowsWord(word: string): boolean {
    if (!this.site.isMember) return true;
    const rows = this.index
      .declarationsOf(word)
      .filter((row) => this.index.fileOf(row).family === this.site.language.family);
    return rows.length === 0 || rows.some((row) => this.index.rows.isMember(row));
  }

  private fits(row: Row): boolean {
    const { index, site } = this;
    const file = index.fileOf(row);
    if (file.family !== site.language.family || (site.isMember && !index.rows.isMember(row))) return false;
    return file.key !== site.key || index.rows.line(row) !== site.line || index.rows.column(row) !== site.column;
  }
}
