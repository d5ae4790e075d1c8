// A text can be read as several queries: as it was typed, as pasted code, and if little matches, with a slip forgiven.
// Each is searched, and a declaration has the best score that any of them gives it.
import type { RankReason } from '../../shared/protocol';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { NO_MATCH } from '../match/matcher';
import { findCorrections } from '../match/near-match';
import { readPasted, type Pasted, type Place } from '../match/pasted';
import { declarationsAt } from '../match/place';
import { MAX_QUERY_LENGTH, parseQuery, termFor, withoutFilters, type Query, type Term } from '../match/query';
import type { Scorer } from './scorer';
import { Search } from './search';
import { TopResults } from './top-results';
import { POOR_MATCH, WEIGHTS } from './weights';

export interface Result {
  row: Row;
  isNearMatch: boolean;
  explain(): RankReason[];
}

export interface Answer {
  results: Result[];
  comparisons: number;
  namesScanned: number;
  hint: string | undefined;
}

/** A line of a stack trace may be this long. Only its name then counts. */
const LONGEST_FRAME = 2000;
const MOST_CORRECTIONS = 3;
const EXTENT_POINTS = { whole: 4, start: 2, later: 0 };
const NEAR_MATCH: RankReason = { label: 'a near match', points: WEIGHTS.interpretation.nearMatch };
const AT_PLACE: RankReason = { label: 'at the place given', points: WEIGHTS.interpretation.atPlace };
const OTHER_NAME: RankReason = { label: 'its name is another', points: WEIGHTS.interpretation.otherName };
const NO_QUALIFIER: RankReason = { label: 'its qualifier is another', points: WEIGHTS.interpretation.otherQualifier };

/** One search for one text. */
export class Interpretations {
  private readonly best = new Map<Row, { score: number; scorer: Scorer; extras: RankReason[] }>();
  private readonly searched = new Set<string>();
  private readonly pasted: Pasted | undefined;
  private readonly typed: Query;
  private hasGoodMatch = false;
  private comparisons = 0;
  private namesScanned = 0;

  constructor(
    private readonly index: SymbolIndex,
    private readonly scorerFor: (query: Query) => Scorer,
    text: string,
    private readonly limit: number,
  ) {
    this.pasted = text.length > LONGEST_FRAME ? undefined : readPasted(withoutFilters(text));
    const isLongFrame = text.length > MAX_QUERY_LENGTH && this.pasted?.place !== undefined;
    this.typed = parseQuery(isLongFrame ? (this.pasted?.parts.at(-1) ?? text.slice(-MAX_QUERY_LENGTH)) : text);
  }

  search(): Answer {
    const { typed, pasted } = this;
    if (!typed.hint) this.read(typed.terms);
    if (!typed.hint && typed.terms.length > 0) this.readOtherwise(pasted?.parts ?? [], pasted?.place);
    const top = new TopResults(this.index, this.limit);
    for (const [row, { score }] of this.best) top.offer(row, score);
    const results = top.ranked.map(({ row }) => {
      const { scorer, extras } = this.best.get(row)!;
      return { row, isNearMatch: extras.includes(NEAR_MATCH), explain: () => [...scorer.explain(row), ...extras] };
    });
    return { results, comparisons: this.comparisons, namesScanned: this.namesScanned, hint: typed.hint };
  }

  private readOtherwise(parts: string[], place: Place | undefined): void {
    const { terms } = this.typed;
    const pastedTerm = parts.length > 0 ? termFor(parts.join('.')) : undefined;
    // `class loader` may well mean `ClassLoader`.
    if (terms.length > 1) for (const joint of ['', '_']) this.readWhole(terms.map(({ text }) => text).join(joint));
    if (pastedTerm) this.read([pastedTerm]);
    if (place) this.readPlace(place, parts.at(-1));
    const last = pastedTerm ?? terms[terms.length - 1];
    const before = pastedTerm ? [] : terms.slice(0, -1);
    this.forgive(before, last);
  }

  /** Each step is taken only while nothing matches well. */
  private forgive(before: Term[], { text, qualified }: Term): void {
    const name = (qualified?.name ?? text).replace(/^[$@#]+|[!?]$/g, '');
    const qualifier = qualified?.container ? `${qualified.container}.` : '';
    if (this.hasGoodMatch || name === '') return;
    this.read([...before, termFor(qualifier + name)]);
    if (this.hasGoodMatch) return;
    const words = this.correctionsOf(name);
    // A variable's name is no container's, and an inherited method is in another class.
    const isDeclared = qualifier !== '' && this.index.names.spelledAs(name).names.length > 0;
    for (const word of isDeclared ? [] : words) this.read([...before, termFor(qualifier + word)], [NEAR_MATCH]);
    if (qualifier === '' || this.hasGoodMatch) return;
    this.read([...before, termFor(name)], [NO_QUALIFIER]);
    if (!this.hasGoodMatch) for (const word of words) this.read([...before, termFor(word)], [NO_QUALIFIER, NEAR_MATCH]);
  }

  /** With `extras`, the reading is a guess, and only its good matches count. */
  private read(terms: Term[], extras: RankReason[] = []): void {
    const query = { ...this.typed, terms };
    const signature = JSON.stringify(terms.map(({ text, qualified }) => qualified ?? text));
    if (this.searched.has(signature)) return;
    this.searched.add(signature);
    const scorer = this.scorerFor(query);
    const goodMatch = POOR_MATCH * terms.length;
    const search = new Search(this.index, scorer, this.limit, extras.length > 0 ? goodMatch : NO_MATCH);
    const { ranked, comparisons, namesScanned } = search.run();
    this.comparisons += comparisons;
    this.namesScanned += namesScanned;
    for (const { row } of ranked) {
      this.hasGoodMatch ||= scorer.pattern.reaches(row, goodMatch);
      this.offer(row, scorer, extras);
    }
  }

  private readWhole(text: string): void {
    const { names, comparisons } = this.index.names.spelledAs(text.toLowerCase());
    this.comparisons += comparisons;
    for (const name of names) {
      const scorer = this.scorerFor({ ...this.typed, terms: [{ text: name.text }] });
      const extras = [{ label: 'the words spell its name', points: WEIGHTS.interpretation.joinedWords }];
      for (const row of this.index.rows.of(name.id))
        this.hasGoodMatch = this.offer(row, scorer, extras) || this.hasGoodMatch;
    }
  }

  private readPlace(place: Place, name: string | undefined): void {
    const { index } = this;
    for (const row of declarationsAt(index, place, name)) {
      const own = { text: index.nameOf(row).text };
      const extras = name === undefined || name === own.text ? [AT_PLACE] : [AT_PLACE, OTHER_NAME];
      const asPasted = name === own.text ? termFor(this.pasted?.parts.join('.') ?? '') : own;
      // Without a line, only the qualifiers tell a file's namesakes apart.
      this.offer(row, this.scorerFor({ ...this.typed, terms: [asPasted] }), extras);
      if (this.offer(row, this.scorerFor({ ...this.typed, terms: [own] }), [...extras, NO_QUALIFIER]))
        this.hasGoodMatch = true;
    }
  }

  /** The likeliest few: those that make a whole name, or the start of one, and then by the names' importance. */
  private correctionsOf(word: string): string[] {
    const { corrections, scanned } = findCorrections(this.index.names, word);
    const { importance } = this.scorerFor(this.typed);
    this.namesScanned += scanned;
    const ranked = corrections
      .map(({ nameId, word: meant, extent }) => ({
        meant,
        merit: EXTENT_POINTS[extent] + importance.highestOf(nameId),
      }))
      .sort((a, b) => b.merit - a.merit || (a.meant < b.meant ? -1 : 1));
    return [...new Set(ranked.map(({ meant }) => meant))].slice(0, MOST_CORRECTIONS);
  }

  /** Says whether the query admits the declaration. */
  private offer(row: Row, scorer: Scorer, extras: RankReason[]): boolean {
    const score = extras.reduce((sum, { points }) => sum + points, scorer.score(row));
    if (score > (this.best.get(row)?.score ?? -Infinity)) this.best.set(row, { score, scorer, extras });
    return score > -Infinity;
  }
}
