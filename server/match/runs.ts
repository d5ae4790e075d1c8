// Finds the declarations that a pasted text names, with no knowledge of any language or tool.
//
// A run is a declared name in the text, together with the words around it that belong to it: its owners, and the words
// that the declaration's own header has too. So in `class Trolley(Vehicle):` the run of `Trolley` is the whole line, and
// that of `Vehicle` is one word. The longest run is what was meant.
import { qualifierHash } from '../extract/mentions/hashes';
import { qualifiersOf } from '../index/indexed-file';
import { prefixRange, type Name } from '../index/names';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { pastedWordsOf, plainWordsOf, type PastedWord } from './pasted-words';
import { withoutPaths } from './place';

/** The source text on each side of a declaration's name, up to its body. */
export interface Header {
  before: string;
  after: string;
}

export interface Run {
  row: Row;
  /** In letters. */
  length: number;
  /** Whether the whole text is the name after its qualifiers, or after the start of its header. */
  isWholeText: boolean;
}

/** What runs need to know beyond the index. */
export interface RunSources {
  headerOf(row: Row): Header;
  /** The higher, the likelier. */
  priorOf(row: Row): number;
}

/** Where a declared name stands in the text, by the numbers of its first and last words. */
interface Span {
  name: Name;
  first: number;
  last: number;
  length: number;
  /** What each letter of its run counts for. */
  share: number;
}

const MOST_WORDS = 80;
/** Of each name, only so many of the likeliest declarations have their files read. */
const HEADERS_A_NAME = 6;
/** What a letter counts for in a nested word, and in a name that is written in another case. */
const [NESTED_SHARE, OTHER_CASE_SHARE] = [0.2, 0.5];
/** For a word that the declaration has too, which a mere link to it does not show. */
const AGREEMENT = 1;
/** Of two namesakes, the one wins whose owners the text has anywhere, and whose header it follows more closely. */
const TIE_BREAK = 0.01;

/** The runs of one text. */
export class Runs {
  /** Key comparisons in the tree. */
  comparisons = 0;
  private readonly text: string;
  private readonly words: PastedWord[];
  private readonly hashes: Set<number>;

  constructor(
    private readonly index: SymbolIndex,
    private readonly sources: RunSources,
    pasted: string,
  ) {
    this.text = withoutPaths(pasted);
    this.words = pastedWordsOf(this.text).slice(0, MOST_WORDS);
    this.hashes = new Set(this.words.map(({ text }) => qualifierHash(text)));
  }

  /** At most `limit` for each name in the text, the longest first. `admits` picks the declarations that may have one. */
  find(admits: (row: Row) => boolean, limit: number): Run[] {
    const { index, sources } = this;
    const runs = this.words.flatMap((_, first) =>
      this.spansFrom(first).flatMap((span) =>
        index.rows
          .of(span.name.id)
          .filter(admits)
          .map((row) => this.runOf(span, row))
          .sort((a, b) => b.length - a.length || sources.priorOf(b.row) - sources.priorOf(a.row))
          .slice(0, limit)
          .map((run, i) => (i < HEADERS_A_NAME ? this.runOf(span, run.row, sources.headerOf(run.row)) : run)),
      ),
    );
    return runs.sort((a, b) => b.length - a.length);
  }

  /** A name may hold spaces or hyphens, and begin or end with a sign. A tag's hyphens stand for capitals. */
  private spansFrom(first: number): Span[] {
    const { text, words } = this;
    const { start } = words[first];
    const spans: Span[] = [];
    for (let last = first; last < words.length; last++) {
      const { end } = words[last];
      const written = text.slice(start, end);
      const joined = written.replaceAll('-', '');
      const withSigns = [text.slice(Math.max(0, start - 1), end), text.slice(start, end + 1)];
      for (const form of new Set([written, joined, ...withSigns])) {
        const { names, comparisons } = this.index.names.spelledAs(form.toLowerCase());
        this.comparisons += comparisons;
        for (const name of names) {
          const isAsWritten = name.text === form || joined !== written;
          const share = (isAsWritten ? 1 : OTHER_CASE_SHARE) * (words[last].isNested ? NESTED_SHARE : 1);
          spans.push({ name, first, last, length: form.length, share });
        }
      }
      if (!this.beginsName(written) && !this.beginsName(joined)) break;
    }
    return spans;
  }

  private beginsName(text: string): boolean {
    const { found, comparisons } = this.index.names.hasAnyIn(prefixRange(text));
    this.comparisons += comparisons;
    return found;
  }

  private runOf(span: Span, row: Row, header?: Header): Run {
    const { index, words } = this;
    const owners = [...index.containers.qualifiersOf(index.rows.containerId(row)), ...qualifiersOf(index.fileOf(row))];
    const before = plainWordsOf(header?.before.toLowerCase() ?? '');
    let { first, last, length } = span;
    let isOnlyCode = first > 0;
    for (; first > 0; first--) {
      const { text } = words[first - 1];
      const isCode = before.includes(text.toLowerCase());
      const agrees = isCode || owners.includes(qualifierHash(text));
      if (!agrees && !words[first].isLinked) break;
      isOnlyCode &&= isCode || words[first].isLinked;
      length += text.length + (agrees ? AGREEMENT : 0);
    }
    const after = plainWordsOf(header?.after ?? '');
    for (let from = 0; last + 1 < words.length; last++) {
      const { text, isNested } = words[last + 1];
      const at = after.indexOf(text, from);
      if (at < 0) break;
      length += (text.length + AGREEMENT) * (isNested ? NESTED_SHARE : 1) - TIE_BREAK * (at - from);
      from = at + 1;
    }
    owners.forEach((owner, distance) => (length += this.hashes.has(owner) ? TIE_BREAK / (1 + distance) : 0));
    return { row, length: length * span.share, isWholeText: isOnlyCode && first === 0 && last === words.length - 1 };
  }
}
