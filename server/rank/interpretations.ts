// A text can be meant in several ways: as it was typed, as the words of a name, as pasted code or output, and if little
// matches, with a slip forgiven. Each is searched, and a declaration has the best score that any of them gives it.
import type { RankReason } from '../../shared/protocol';
import type { IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { NO_MATCH } from '../match/matcher';
import { findCorrections } from '../match/near-match';
import { findPlace, type Place } from '../match/place';
import { MAX_QUERY_LENGTH, parseQuery, termFor, withoutFilters, wordsOf, type Query, type Term } from '../match/query';
import { Runs, type Header } from '../match/runs';
import { findWordMatches, hasWords } from '../match/word-match';
import { Candidates, JUST_APART, type Candidate, type Result } from './candidates';
import { offerPasted } from './pasted-candidates';
import type { Scorer } from './scorer';
import { Search, type Findings } from './search';
import { isOwnCode } from './traits';
import { GOOD_MATCH, POOR_MATCH, WEIGHTS } from './weights';
import { offerWordMatches } from './word-candidates';

export interface Answer {
  /** The files that the text names, which come before all results. */
  files: IndexedFile[];
  /** The line in them, from 0. */
  line: number;
  results: Result[];
  comparisons: number;
  namesScanned: number;
  hint: string | undefined;
}

export interface Sources {
  scorerFor: (query: Query) => Scorer;
  headerOf: (row: Row) => Header;
}

/** A pasted line may be this long. */
const LONGEST_LINE = 2000;
/** A term that is more than a name with its qualifiers was pasted, not typed. */
const TYPED_TERM = /^(?:[\p{L}\p{M}\p{N}_$@.#\\/-]|::|(?<=-)>)*[!?:]?$/u;
/** With so many good matches, near ones would be out of sight, and are not looked for. */
const ENOUGH_MATCHES = 10;
const MOST_CORRECTIONS = 3;
const EXTENT_POINTS = { whole: 4, start: 2, later: 0 };
const NEAR_MATCH: RankReason = { label: 'a near match', points: WEIGHTS.interpretation.nearMatch };
const NO_QUALIFIER: RankReason = { label: 'its qualifier is another', points: WEIGHTS.interpretation.otherQualifier };

/** One search for one text. */
export class Interpretations {
  private readonly candidates: Candidates;
  private readonly searched = new Set<string>();
  private readonly pasted: string;
  private readonly place: Place | undefined;
  private readonly isOverlong: boolean;
  private readonly typed: Query;
  private readonly scorer: Scorer;
  /** The declarations that match well as typed. */
  private readonly goodMatches = new Set<Row>();
  /** Whether anything matches better than poorly, in any interpretation. */
  private hasFairMatch = false;
  private comparisons = 0;
  private namesScanned = 0;

  constructor(
    private readonly index: SymbolIndex,
    private readonly sources: Sources,
    text: string,
    private readonly limit: number,
  ) {
    this.candidates = new Candidates(index);
    this.pasted = text.length > LONGEST_LINE ? '' : withoutFilters(text);
    this.place = findPlace(index, this.pasted);
    this.isOverlong = text.length > MAX_QUERY_LENGTH && (this.place !== undefined || /\S\s+\S/.test(this.pasted));
    this.typed = parseQuery(this.isOverlong ? '' : text);
    if (this.isOverlong) this.typed.terms = [{ text: text.slice(0, MAX_QUERY_LENGTH) }];
    this.scorer = sources.scorerFor(this.typed);
  }

  search(): Answer {
    const { typed, place, limit } = this;
    if (this.isOverlong) this.readAsPasted();
    else if (!typed.hint) this.readInEveryWay();
    const files = place?.isWholeText && !typed.hint ? place.files : this.filesWithoutDeclarationAt(place);
    return {
      files: typed.kinds.length > 0 ? [] : files.filter(this.scorer.pattern.admitsFile),
      line: place?.line ?? 0,
      results: this.candidates.results(limit),
      comparisons: this.comparisons,
      namesScanned: this.namesScanned,
      hint: typed.hint,
    };
  }

  private readInEveryWay(): void {
    const { terms } = this.typed;
    const isPasted = this.place !== undefined || terms.some(({ text }) => !TYPED_TERM.test(text));
    // The other interpretations of one typed word often fill the list, and leave its poor matches no room.
    const isOneWord = terms.length === 1 && !isPasted;
    const addPoorMatches = this.beginAsTyped();
    if (!isOneWord) addPoorMatches();
    if (terms.length === 0) return;
    // `class loader` may well mean `ClassLoader`.
    if (terms.length > 1) for (const joint of ['', '_']) this.readWhole(terms.map(({ text }) => text).join(joint));
    if (!isPasted) this.readAsWords();
    if (isPasted || terms.length > 1 || (terms[0].qualified && !this.hasFairMatch)) this.readAsPasted(isPasted);
    if (!isPasted || !this.hasFairMatch) this.forgive(terms.slice(0, -1), terms[terms.length - 1]);
    if (isPasted && !this.hasFairMatch) this.readAsWords();
    this.putNearMatchesLast();
    if (isOneWord) addPoorMatches();
    if (!isPasted) this.putOwnCodeFirst();
  }

  /** With `extras`, the interpretation is a guess, and only its fair matches count. */
  private read(terms: Term[], extras: RankReason[] = []): void {
    if (this.searched.has(signatureOf(terms))) return;
    this.searched.add(signatureOf(terms));
    const scorer = this.sources.scorerFor({ ...this.typed, terms });
    const leastMatch = extras.length > 0 ? POOR_MATCH * terms.length : NO_MATCH;
    this.take(this.run(scorer, this.limit, leastMatch), scorer, extras);
  }

  /** Reads the text as typed, up to its poor matches. The function that it gives adds those that can still be shown. */
  private beginAsTyped(): () => void {
    const { index, candidates, scorer, limit } = this;
    const search = new Search(index, scorer, limit);
    const fair = new Set(search.findFair().map(({ row }) => row));
    this.searched.add(signatureOf(this.typed.terms));
    this.take(fair, scorer);
    return () => {
      const rows = this.rowsOf(search.findRest(candidates.best(limit).at(limit - 1)?.score));
      this.take(
        rows.filter((row) => !fair.has(row)),
        scorer,
      );
    };
  }

  private take(rows: Iterable<Row>, scorer: Scorer, extras: RankReason[] = []): void {
    const { length } = scorer.pattern.query.terms;
    for (const row of rows) {
      this.hasFairMatch ||= scorer.pattern.reaches(row, POOR_MATCH * length);
      // Several terms match well only as words of the name, which `readAsWords` finds.
      if (scorer === this.scorer && length === 1 && scorer.pattern.reaches(row, GOOD_MATCH)) this.goodMatches.add(row);
      this.candidates.offer(row, { scorer, extras, isNearMatch: extras.includes(NEAR_MATCH) });
    }
  }

  private run(scorer: Scorer, limit: number, leastMatch: number): Row[] {
    return this.rowsOf(new Search(this.index, scorer, limit, leastMatch).run());
  }

  /** It also counts what the search has cost. */
  private rowsOf({ ranked, comparisons, namesScanned }: Findings): Row[] {
    this.comparisons += comparisons;
    this.namesScanned += namesScanned;
    return ranked.map(({ row }) => row);
  }

  private readWhole(text: string): void {
    const { names, comparisons } = this.index.names.spelledAs(text.toLowerCase());
    this.comparisons += comparisons;
    const extras = [{ label: 'the words spell its name', points: WEIGHTS.interpretation.joinedWords }];
    for (const row of names.flatMap(({ id }) => this.index.rows.of(id)))
      if (this.candidates.offer(row, { scorer: this.scorer, match: { points: 0, isExact: true }, extras }))
        this.goodMatches.add(row);
  }

  private readAsWords(): void {
    const { index, candidates, scorer, typed } = this;
    const words = wordsOf(typed);
    const isQualified = typed.terms.some(({ qualified }) => qualified);
    if (!hasWords(words) || (isQualified && this.hasFairMatch)) return;
    if (this.goodMatches.size >= Math.min(ENOUGH_MATCHES, this.limit)) return;
    const { matches, scanned } = findWordMatches(index.names, words);
    this.namesScanned += scanned;
    // Someone who spells a name of the project has not misremembered one of its words.
    const isSpelled = [...this.goodMatches].some((row) => scorer.pattern.isExact(row) && isOwnCode(index, row));
    const offered = isSpelled ? matches.filter(({ hasOtherWord }) => !hasOtherWord) : matches;
    offerWordMatches(index, candidates, scorer, offered, this.limit);
    const asTyped = new Set(matches.filter(({ isAsTyped }) => isAsTyped).map(({ nameId }) => nameId));
    for (const { row } of candidates.all()) if (asTyped.has(index.rows.nameId(row))) this.goodMatches.add(row);
  }

  /** Plain words may be a piece of code too. They count as one if a run takes them all in, or nothing else fits. */
  private readAsPasted(isPasted = true): void {
    const { index, scorer, place, typed } = this;
    const { importance, pattern } = scorer;
    const finder = new Runs(
      index,
      { headerOf: this.sources.headerOf, priorOf: (row) => importance.of(row) },
      this.pasted,
    );
    const found = place?.isWholeText ? [] : finder.find((row) => pattern.admits(row), this.limit);
    this.comparisons += finder.comparisons;
    const isLastResort = typed.terms.length > 1 && this.candidates.all().length === 0;
    const runs = isPasted || isLastResort || found.at(0)?.isWholeText ? found : [];
    offerPasted(index, this.candidates, scorer, { place, runs });
    this.hasFairMatch ||= runs.length > 0 || place !== undefined;
  }

  /** Each step is taken only while nothing matches fairly. */
  private forgive(before: Term[], { text, qualified }: Term): void {
    const name = (qualified?.name ?? text).replace(/^[$@#]+|[!?]$/g, '');
    const qualifier = qualified?.container ? `${qualified.container}.` : '';
    if (this.hasFairMatch || name === '') return;
    this.read([...before, termFor(qualifier + name)]);
    // Terraform's resources are known by their type, which is a container and no name.
    if (!this.hasFairMatch && !qualified && this.index.containers.has(name))
      this.read([...before, termFor(`${name}.`)]);
    if (this.hasFairMatch) return;
    const words = this.correctionsOf(name);
    // A variable's name is no container's, and an inherited method is in another class.
    const isDeclared = qualifier !== '' && this.index.names.spelledAs(name).names.length > 0;
    for (const word of isDeclared ? [] : words) this.read([...before, termFor(qualifier + word)], [NEAR_MATCH]);
    if (qualifier === '' || this.hasFairMatch) return;
    this.read([...before, termFor(name)], [NO_QUALIFIER]);
    if (!this.hasFairMatch) for (const word of words) this.read([...before, termFor(word)], [NO_QUALIFIER, NEAR_MATCH]);
    if (!this.hasFairMatch) this.readAsPasted();
  }

  /** The likeliest few: those that make a whole name, or the start of one, and then by the names' importance. */
  private correctionsOf(word: string): string[] {
    const { corrections, scanned } = findCorrections(this.index.names, word);
    this.namesScanned += scanned;
    const ranked = corrections
      .map(({ nameId, word: meant, extent }) => ({
        meant,
        merit: EXTENT_POINTS[extent] + this.scorer.importance.highestOf(nameId),
      }))
      .sort((a, b) => b.merit - a.merit || (a.meant < b.meant ? -1 : 1));
    return [...new Set(ranked.map(({ meant }) => meant))].slice(0, MOST_CORRECTIONS);
  }

  /** They go below the good matches in the project's own code, in their own order, unless picked for this query before. */
  private putNearMatchesLast(): void {
    const { index, candidates, scorer } = this;
    const all = candidates.all();
    const near = all.filter(({ row, isNearMatch }) => isNearMatch && !scorer.wasPickedForQuery(row));
    const good = all.filter(
      ({ row, isNearMatch }) => !isNearMatch && this.goodMatches.has(row) && isOwnCode(index, row),
    );
    const highest = near.reduce((most, { score }) => Math.max(most, score), -Infinity);
    const excess = good.reduce((most, { score }) => Math.max(most, highest - score + JUST_APART), 0);
    for (const one of excess > 0 ? near : []) candidates.moveTo(one, one.score - excess, 'after the matches as typed');
  }

  /** Test or generated code does not lead by its spelling alone, unless the person is working there. */
  private putOwnCodeFirst(): void {
    const { index, candidates, scorer, typed } = this;
    const leader: Candidate | undefined = candidates.best(1).at(0);
    if (leader?.scorer !== scorer || leader.match || !scorer.pattern.isExact(leader.row)) return;
    if (isOwnCode(index, leader.row) || scorer.isWorkedOn(leader.row)) return;
    const admitsRow = (row: Row): boolean => isOwnCode(index, row);
    for (const row of this.run(this.sources.scorerFor({ ...typed, admitsRow }), 1, GOOD_MATCH))
      candidates.moveTo({ row, scorer, score: scorer.score(row) }, leader.score + JUST_APART, "the project's own code");
  }

  /** A file is the best answer for a line that no declaration is at or above. */
  private filesWithoutDeclarationAt(place: Place | undefined): IndexedFile[] {
    const { rows } = this.index;
    const line = place?.isDoubtful ? undefined : place?.line;
    const isBare = (file: IndexedFile): boolean => file.rows.every((row) => rows.firstLine(row) > (line ?? 0));
    return line !== undefined && place?.files.every(isBare) ? place.files : [];
  }
}

function signatureOf(terms: readonly Term[]): string {
  return JSON.stringify(terms.map(({ text, qualified }) => qualified ?? text));
}
