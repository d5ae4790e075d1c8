// Finds the top results without scoring every declaration. Whatever can earn points from learning or from the moment is
// visited directly. All else scores at most its match and its prior, which the letter index and the ceilings bound.
import type { IndexedFile } from '../index/indexed-file';
import { NO_ROW, type Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { SLACK } from '../match/match-bounds';
import { NO_MATCH } from '../match/matcher';
import type { NameClause, Pattern } from '../match/pattern';
import type { Importance } from './importance';
import type { Nearness } from './near-files';
import type { Scorer } from './scorer';
import { TopResults, type Ranked } from './top-results';
import { WEIGHTS } from './weights';
import type { WorkingContext } from './working-context';

export interface Findings {
  ranked: Ranked[];
  comparisons: number;
  namesScanned: number;
}

export class Search {
  private readonly top: TopResults;
  private readonly context: WorkingContext;
  private readonly pattern: Pattern;
  private readonly importance: Importance;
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
    const { context } = this;
    const { clauses } = this.pattern;
    this.visitExactNames();
    for (const row of context.focus.editedRows ?? []) this.offer(row);
    for (const clause of clauses) this.visitUsed(clause);
    for (const near of context.nearFiles) for (const clause of clauses) this.visitFile(near.file, clause, near);
    for (const clause of clauses) this.visitMentioned(clause);
    for (const clause of clauses) this.visitTheRest(clause);
    const namesScanned = clauses.reduce((sum, { bounds }) => sum + bounds.scanned, 0);
    return { ranked: this.top.ranked, comparisons: this.comparisons, namesScanned };
  }

  private visitExactNames(): void {
    const { names, rows } = this.index;
    for (const text of this.pattern.exactNames) {
      const { names: spelled, comparisons } = names.spelledAs(text);
      this.comparisons += comparisons;
      for (const name of spelled) for (const row of rows.of(name.id)) this.offer(row);
    }
  }

  private visitUsed({ bounds }: NameClause): void {
    const { index, context, top, pattern } = this;
    for (const use of context.uses) {
      const nameId = index.rows.nameId(use.row);
      const bound = bounds.bound(nameId);
      if (bound === NO_MATCH) continue;
      const near = context.nearness(index.rows.fileId(use.row));
      const forFocus = (near ? context.mostFor(near) + WEIGHTS.relatedName : 0) + context.mentions.mostFor(nameId);
      const most = bound + this.index.priors.ceilings[nameId] + forFocus + this.scorer.usePoints(use);
      if (pattern.words === '' || most >= top.threshold) this.offer(use.row);
    }
  }

  private visitFile(file: IndexedFile, { bounds, rest }: NameClause, near?: Nearness): void {
    const { top, pattern, context } = this;
    if (pattern.isFiltered && !pattern.admitsFile(file)) return;
    const points = near ? context.mostFor(near) : 0;
    const forRelatedName = near && context.hasLatest ? WEIGHTS.relatedName : 0;
    for (let i = 0; i < file.rows.length; i++) {
      const row = file.rows[i];
      const nameId = this.index.rows.nameId(row);
      let bound = bounds.bound(nameId);
      if (bound === NO_MATCH) continue;
      bound += this.index.priors.ceilings[nameId] + points + (near ? context.mentions.mostFor(nameId) : 0);
      if (bound + forRelatedName < top.threshold) continue;
      if (forRelatedName > 0) bound += forRelatedName * context.relatednessBound(nameId);
      if (bound >= top.threshold && bound + rest(row) >= top.threshold) this.offer(row);
    }
  }

  private visitMentioned(clause: NameClause): void {
    for (const [id, { most }] of this.context.mentions.byNameId)
      if (clause.bounds.bound(id) + this.index.priors.ceilings[id] + most >= this.top.threshold)
        this.visitName(id, clause, most);
  }

  private visitTheRest(clause: NameClause): void {
    const { index, pattern, top } = this;
    // The files, or the container, may say more than the letters do.
    const goesByFile =
      pattern.query.inPaths.length > 0 || (clause.bounds.matcher.units.length === 0 && pattern.words !== '');
    if (goesByFile) for (const file of index.files.values()) this.visitFile(file, clause);
    else clause.bounds.scan(top, index.priors, this.importance.ceiling, (id) => this.visitName(id, clause, 0));
  }

  /** `extra` is the most that the moment adds to a declaration of the name in a far file. */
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
