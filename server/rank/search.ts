// Finds the top results without scoring every declaration. The few that can earn many points are visited directly, and
// those near the focus or used have a bound each. All else scores at most its match and its prior, which the letter index
// and the ceilings bound.
import type { IndexedFile } from '../index/indexed-file';
import { NO_ROW, type Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { SLACK } from '../match/match-bounds';
import { NO_MATCH } from '../match/matcher';
import type { NameClause, Pattern } from '../match/pattern';
import type { Importance } from './importance';
import type { Scorer } from './scorer';
import type { Shortlist } from './shortlist';
import { TopResults, type Ranked } from './top-results';
import { MOST_FOR_COLD } from './use-digest';
import { heatPoints } from './use-points';
import { POOR_MATCH, WEIGHTS } from './weights';
import type { WorkingContext } from './working-context';

export interface Findings {
  ranked: Ranked[];
  comparisons: number;
  namesScanned: number;
}

/** The tree's priorities follow the weights this closely. */
const WEIGHT_ROUNDING = 1e-5;

export class Search {
  private readonly top: TopResults;
  private readonly context: WorkingContext;
  private readonly pattern: Pattern;
  private readonly importance: Importance;
  private readonly poorScans: (() => void)[] = [];
  private comparisons = 0;

  constructor(
    private readonly index: SymbolIndex,
    private readonly scorer: Scorer,
    limit: number,
    leastMatch = NO_MATCH,
  ) {
    this.top = new TopResults(index, limit, leastMatch);
    this.context = scorer.context;
    this.pattern = scorer.pattern;
    this.importance = scorer.importance;
  }

  run(): Findings {
    this.findFair();
    return this.findRest();
  }

  /** The best so far, without the bulk of the poor matches, which take longest to go through. */
  findFair(): readonly Ranked[] {
    const { context, scorer } = this;
    const { clauses } = this.pattern;
    this.visitExactNames();
    for (const row of context.focus.editedRows ?? []) this.offer(row);
    for (const { row } of [...context.following, ...scorer.usage.pickedFor(scorer.foldedWords)]) this.offer(row);
    if (context.previous) this.offer(context.previous.row);
    if (this.pattern.words === '' && !context.focus.cursor) this.visitHottest();
    // What is likeliest to lead goes first, and raises the threshold: the best matches, or with nothing typed the focus.
    const isTyped = this.pattern.words !== '';
    if (isTyped) for (const clause of clauses) this.visitTheRest(clause);
    for (const clause of clauses) this.visitShortlist(context.shortlist, clause);
    for (const clause of clauses) this.visitMentioned(clause);
    if (!isTyped) for (const clause of clauses) this.visitTheRest(clause);
    if (this.importance.ceiling + MOST_FOR_COLD >= this.top.threshold)
      for (const clause of clauses) this.visitShortlist(context.digest.all, clause);
    return this.top.ranked;
  }

  /** After `findFair`. It adds only what scores at least `floor`. */
  findRest(floor = -Infinity): Findings {
    this.top.raiseTo(floor);
    for (const scan of this.poorScans) scan();
    const namesScanned = this.pattern.clauses.reduce((sum, { bounds }) => sum + bounds.scanned, 0);
    return { ranked: this.top.ranked, comparisons: this.comparisons, namesScanned };
  }

  private visitExactNames(): void {
    const { names, rows } = this.index;
    for (const text of this.pattern.exactNames) {
      const { names: spelled, comparisons } = names.spelledAs(text);
      this.comparisons += comparisons;
      for (const name of spelled) {
        this.scorer.usage.expect(name.text);
        for (const row of rows.of(name.id)) this.offer(row);
      }
    }
  }

  /** The tree gives the hottest name first, so this stops as soon as no colder one can reach the results. */
  private visitHottest(): void {
    for (const { uses, weight } of this.scorer.usage.hottestFirst()) {
      if (WEIGHTS.tier.hottest + heatPoints(weight) + WEIGHT_ROUNDING < this.top.threshold) return;
      for (const { row } of uses) this.offer(row);
    }
  }

  private visitShortlist(list: Shortlist, clause: NameClause): void {
    const { top, pattern } = this;
    const { texts } = this.index.names;
    const [{ rows, nameIds, bounds }, { bounds: matchBounds, rest }] = [list, clause];
    const entries = list.holding(matchBounds);
    for (let i = 0; i < entries.length; i++) {
      const row = rows[entries[i]];
      const id = nameIds[entries[i]];
      const needed = top.threshold - bounds[entries[i]];
      if (needed > SLACK || matchBounds.bound(id) < needed) continue;
      if (row === NO_ROW) this.visitName(id, clause, MOST_FOR_COLD);
      else if (pattern.admits(row) && matchBounds.matcher.scoreName(texts, id) + rest(row) + SLACK >= needed)
        this.offer(row);
    }
  }

  private visitFile(file: IndexedFile, { bounds, rest }: NameClause): void {
    const { top, pattern, index } = this;
    if (pattern.isFiltered && !pattern.admitsFile(file)) return;
    for (let i = 0; i < file.rows.length; i++) {
      const row = file.rows[i];
      const nameId = index.rows.nameId(row);
      const bound = bounds.bound(nameId) + index.priors.ceilings[nameId];
      if (bound >= top.threshold && bound + rest(row) >= top.threshold) this.offer(row);
    }
  }

  private visitMentioned(clause: NameClause): void {
    for (const [id, { most }] of this.context.mentions.byNameId)
      if (clause.bounds.bound(id) + this.index.priors.ceilings[id] + most + MOST_FOR_COLD >= this.top.threshold)
        this.visitName(id, clause, most + MOST_FOR_COLD);
  }

  private visitTheRest(clause: NameClause): void {
    const { index, pattern, top } = this;
    // The files, or the container, may say more than the letters do.
    const goesByFile =
      pattern.query.inPaths.length > 0 || (clause.bounds.matcher.units.length === 0 && pattern.words !== '');
    const visit = (id: number): void => this.visitName(id, clause, 0);
    if (goesByFile) for (const file of index.files.values()) this.visitFile(file, clause);
    else this.poorScans.push(clause.bounds.scan(top, index.priors, this.importance.ceiling, visit, POOR_MATCH));
  }

  /** `extra` is the most that the focus and cold uses add to a declaration of the name in a far file. */
  private visitName(id: number, { bounds, rest }: NameClause, extra: number): void {
    const { index, top, pattern, importance } = this;
    const most = bounds.matcher.scoreName(index.names.texts, id) + extra + SLACK;
    if (most + index.priors.ceilings[id] < top.threshold) return;
    for (let row = importance.bestOf(id); row !== NO_ROW; row = index.rows.next(row)) {
      const withPrior = most + index.priors.byRow[row];
      if (withPrior < top.threshold) return;
      if (pattern.admits(row) && withPrior + rest(row) >= top.threshold) this.offer(row);
    }
  }

  private offer(row: Row): void {
    const { top, pattern } = this;
    if (top.leastMatch === NO_MATCH || pattern.reaches(row, top.leastMatch)) top.offer(row, this.scorer.score(row));
  }
}
