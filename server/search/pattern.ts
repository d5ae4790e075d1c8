import type { IndexedFile } from './indexed-file';
import { fold } from './letters';
import { Matcher, NO_MATCH, spell } from './matcher';
import { wordsOf, type Query, type Term } from './query';
import type { Row } from './rows';
import { Sieve } from './sieve';
import type { SymbolIndex } from './symbol-index';
import { WEIGHTS } from './weights';

interface CompiledTerm {
  whole: Sieve;
  /** Its score in the container or the path, whichever is better. */
  offName: (row: Row) => number;
  qualified?: { name: Sieve; container: (row: Row) => number };
}

/** One way for a name to match. Every result matches by at least one, and scores no more than that one allows. */
export interface Anchor {
  sieve: Sieve;
  /** The most that the rest of the query can score for a declaration; never above 0. */
  rest: (row: Row) => number;
}

/** A query compiled against the index: which declarations it admits, and how well each matches. */
export class Pattern {
  readonly anchors: Anchor[];
  readonly words: string;
  /** Whether `admits` can refuse anything. */
  readonly isFiltered: boolean;
  readonly admitsFile: (file: IndexedFile) => boolean;
  private readonly terms: CompiledTerm[];
  private readonly kinds: number;

  constructor(
    private readonly index: SymbolIndex,
    readonly query: Query,
    admitsFile?: (file: IndexedFile) => boolean,
  ) {
    const { terms, kinds, inPaths, notInPaths } = query;
    this.words = wordsOf(query);
    this.kinds = kinds.length === 0 ? -1 : kinds.reduce((mask: number, kind) => mask | (1 << kind), 0);
    this.isFiltered = admitsFile !== undefined || kinds.length + inPaths.length + notInPaths.length > 0;
    this.admitsFile = this.perFile((file) => {
      const holds = (fragment: string): boolean => foldedPathOf(file).includes(fragment);
      return (admitsFile?.(file) ?? true) && (inPaths.length === 0 || inPaths.some(holds)) && !notInPaths.some(holds);
    });
    this.terms = terms.map((term) => this.compile(term));
    this.anchors = this.terms.flatMap((term) => this.anchorsOf(term));
    if (terms.length === 0) this.anchors.push({ sieve: this.sieveFor(''), rest: () => 0 });
  }

  admits(row: Row): boolean {
    if (!this.isFiltered) return true;
    return (this.kinds & (1 << this.index.rows.kind(row))) !== 0 && this.admitsFile(this.index.fileOf(row));
  }

  /** Each term scores where it matches best: the name, the container or the path. One at least must use the name. */
  score(row: Row): number {
    const { terms } = this;
    if (terms.length < 2) return terms.length === 0 ? 0 : this.scoreOnName(terms[0], row);
    let total = 0;
    let cheapestMoveToName = NO_MATCH;
    for (const term of terms) {
      const onName = this.scoreOnName(term, row);
      const best = Math.max(onName, term.offName(row));
      if (best === NO_MATCH) return NO_MATCH;
      total += best;
      cheapestMoveToName = Math.max(cheapestMoveToName, onName - best);
    }
    return total + cheapestMoveToName;
  }

  /** The names that `isExact` can hold for. */
  get exactNames(): string[] {
    const qualified = this.query.terms.length === 1 ? this.query.terms[0].qualified : undefined;
    return [this.words, qualified?.name ?? ''].filter(Boolean);
  }

  /** Whether the query spells the declaration's name, or its container and name, case included. */
  isExact(row: Row): boolean {
    const { text } = this.index.nameOf(row);
    if (text === this.words) return true;
    const qualified = this.query.terms.length === 1 ? this.query.terms[0].qualified : undefined;
    return qualified?.name === text && `.${this.index.containerOf(row)}`.endsWith(`.${qualified.container}`);
  }

  private scoreOnName({ whole, qualified }: CompiledTerm, row: Row): number {
    const name = this.index.nameOf(row);
    const container = qualified?.container(row) ?? NO_MATCH;
    const asQualified = qualified && container > NO_MATCH ? container + qualified.name.matcher.score(name) : NO_MATCH;
    return Math.max(whole.matcher.score(name), asQualified);
  }

  private anchorsOf(term: CompiledTerm): Anchor[] {
    const others = this.terms.filter((other) => other !== term);
    const rest = (row: Row): number => {
      let total = 0;
      for (let i = 0; i < others.length && total > NO_MATCH; i++) {
        const { whole, qualified, offName } = others[i];
        const onName = Math.max(whole.bound(this.index.rows.nameId(row)), qualified?.container(row) ?? NO_MATCH);
        total += Math.min(0, Math.max(onName, offName(row)));
      }
      return total;
    };
    const { whole, qualified } = term;
    const anchors = [{ sieve: whole, rest }];
    if (qualified) anchors.push({ sieve: qualified.name, rest: (row) => qualified.container(row) + rest(row) });
    return anchors;
  }

  private compile({ text, qualified }: Term): CompiledTerm {
    const { inContainer, inPath } = WEIGHTS.match;
    const folded = fold(text).replaceAll('\\', '/');
    const container = this.containerScorer(text);
    const isInPath = this.perFile((file) => foldedPathOf(file).includes(folded));
    return {
      whole: this.sieveFor(text),
      offName: (row) => Math.max(container(row) + inContainer, isInPath(this.index.fileOf(row)) ? inPath : NO_MATCH),
      qualified: qualified && {
        name: this.sieveFor(qualified.name),
        container: this.containerScorer(qualified.container),
      },
    };
  }

  private sieveFor(word: string): Sieve {
    return new Sieve(new Matcher(word), this.index.names.letters);
  }

  /** Matches as many of a container's innermost parts as were typed, or failing that all of it. */
  private containerScorer(word: string): (row: Row) => number {
    const { containers, rows } = this.index;
    const matcher = new Matcher(word);
    const parts = word.split('.').length;
    let scores: Float64Array | undefined;
    return (row) => {
      scores ??= new Float64Array(containers.idLimit).fill(NaN);
      const id = rows.containerId(row);
      if (Number.isNaN(scores[id])) {
        const container = containers.withId(id);
        const whole = container.text === '' ? NO_MATCH : matcher.score(container);
        const inner = whole === NO_MATCH ? [] : container.text.split('.');
        scores[id] =
          inner.length > parts ? Math.max(whole, matcher.score(spell(inner.slice(-parts).join('.')))) : whole;
      }
      return scores[id];
    };
  }

  private perFile(test: (file: IndexedFile) => boolean): (file: IndexedFile) => boolean {
    let answers: Int8Array | undefined;
    return (file) => {
      answers ??= new Int8Array(this.index.fileIdLimit);
      return (answers[file.id] ||= test(file) ? 1 : -1) > 0;
    };
  }
}

function foldedPathOf(file: IndexedFile): string {
  return (file.foldedPath ??= `/${fold(file.path).replaceAll('\\', '/')}`);
}
