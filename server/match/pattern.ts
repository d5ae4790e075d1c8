import { foldedPathOf, type IndexedFile } from '../index/indexed-file';
import { fold, spells } from '../index/spelling';
import { fileFilterFor, type FolderNames } from './file-filter';
import { Matcher, NO_MATCH } from './matcher';
import { containerScorer, QualifierMatcher } from './qualifier';
import { wordsOf, type Query, type Term } from './query';
import type { Row } from '../index/rows';
import { MatchBounds } from './match-bounds';
import type { SymbolIndex } from '../index/symbol-index';
import { MATCH_WEIGHTS } from './weights';

interface CompiledTerm {
  whole: MatchBounds;
  /** Its score in the container or the path, whichever is better. */
  offName: (row: Row) => number;
  qualified?: { name: MatchBounds; qualifier: QualifierMatcher };
}

/** One way for a name to match. Every result matches by at least one, and scores no more than that one allows. */
export interface NameClause {
  bounds: MatchBounds;
  /** The most that the rest of the query can score for a declaration; never above 0. */
  rest: (row: Row) => number;
}

/** A query compiled against the index: which declarations it admits, and how well each matches. */
export class Pattern {
  readonly clauses: NameClause[];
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
    folderNames?: FolderNames,
  ) {
    const { terms, kinds, inPaths, notInPaths, languageIds } = query;
    this.words = wordsOf(query);
    this.kinds = kinds.length === 0 ? -1 : kinds.reduce((mask: number, kind) => mask | (1 << kind), 0);
    const filtersFiles = inPaths.length + notInPaths.length + languageIds.length > 0;
    const passesFilters = filtersFiles ? fileFilterFor(query, folderNames) : undefined;
    this.isFiltered = filtersFiles || kinds.length > 0 || admitsFile !== undefined || query.admitsRow !== undefined;
    this.admitsFile = this.perFile((file) => (admitsFile?.(file) ?? true) && (passesFilters?.(file) ?? true));
    this.terms = terms.map((term) => this.compile(term));
    this.clauses = this.terms.flatMap((term) => this.clausesOf(term));
    if (terms.length === 0) this.clauses.push({ bounds: this.boundsFor(''), rest: () => 0 });
  }

  admits(row: Row): boolean {
    if (!this.isFiltered) return true;
    return (
      (this.kinds & (1 << this.index.rows.kind(row))) !== 0 &&
      this.admitsFile(this.index.fileOf(row)) &&
      (this.query.admitsRow?.(row) ?? true)
    );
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

  /** Whether the declaration matches this well, or is spelled by the query. */
  reaches(row: Row, leastMatch: number): boolean {
    return this.score(row) >= leastMatch || this.isExact(row);
  }

  /** The names that `isExact` can hold for. */
  get exactNames(): string[] {
    const qualified = this.query.terms.length === 1 ? this.query.terms[0].qualified : undefined;
    return [this.words, qualified?.name ?? ''].filter(Boolean);
  }

  /** Whether the query spells the declaration's name, alone or after whole qualifiers. */
  isExact(row: Row): boolean {
    const qualified = this.terms.length === 1 ? this.terms[0].qualified : undefined;
    // Its length rules out most names before their text is made.
    const length = this.index.names.texts.byteLengthOf(this.index.rows.nameId(row));
    if (!qualified && length !== 0 && length !== this.words.length) return false;
    const name = this.index.nameOf(row);
    if (spells(this.words, name)) return true;
    if (!qualified || !spells(qualified.name.matcher.word.text, name)) return false;
    return qualified.qualifier.scoreInFull(row) > NO_MATCH;
  }

  private scoreOnName({ whole, qualified }: CompiledTerm, row: Row): number {
    const { texts } = this.index.names;
    const id = this.index.rows.nameId(row);
    const container = qualified?.qualifier.score(row) ?? NO_MATCH;
    const asQualified =
      qualified && container > NO_MATCH ? container + qualified.name.matcher.scoreName(texts, id) : NO_MATCH;
    return Math.max(whole.matcher.scoreName(texts, id), asQualified);
  }

  private clausesOf(term: CompiledTerm): NameClause[] {
    const others = this.terms.filter((other) => other !== term);
    const rest = (row: Row): number => {
      let total = 0;
      for (let i = 0; i < others.length && total > NO_MATCH; i++) {
        const { whole, qualified, offName } = others[i];
        const onName = Math.max(whole.bound(this.index.rows.nameId(row)), qualified?.qualifier.score(row) ?? NO_MATCH);
        total += Math.min(0, Math.max(onName, offName(row)));
      }
      return total;
    };
    const { whole, qualified } = term;
    const clauses = [{ bounds: whole, rest }];
    if (qualified) clauses.push({ bounds: qualified.name, rest: (row) => qualified.qualifier.score(row) + rest(row) });
    return clauses;
  }

  private compile({ text, qualified }: Term): CompiledTerm {
    const { inContainer, inPath } = MATCH_WEIGHTS;
    const folded = fold(text).replaceAll('\\', '/');
    const container = containerScorer(this.index, text);
    const isInPath = this.perFile((file) => foldedPathOf(file).includes(folded));
    return {
      whole: this.boundsFor(text),
      offName: (row) => Math.max(container(row) + inContainer, isInPath(this.index.fileOf(row)) ? inPath : NO_MATCH),
      qualified: qualified && {
        name: this.boundsFor(qualified.name),
        qualifier: new QualifierMatcher(this.index, qualified.container, qualified.name),
      },
    };
  }

  private boundsFor(word: string): MatchBounds {
    return new MatchBounds(new Matcher(word), this.index.names.letters);
  }

  private perFile(test: (file: IndexedFile) => boolean): (file: IndexedFile) => boolean {
    let answers: Int8Array | undefined;
    return (file) => {
      answers ??= new Int8Array(this.index.fileIdLimit);
      return (answers[file.id] ||= test(file) ? 1 : -1) > 0;
    };
  }
}
