// Finds the top results without scoring every declaration. Whatever can earn points from learning or from the active
// file is visited directly. All else scores at most its match, which the letter index can bound.
import type { Focus, Nearness } from './focus';
import type { IndexedFile } from './indexed-file';
import { Leaders, type Ranked } from './leaders';
import { NO_MATCH } from './matcher';
import { compareNames, hasLeadingSign, NO_ROW, type Name } from './names';
import type { Anchor, Pattern } from './pattern';
import type { Row } from './rows';
import type { Scorer } from './scorer';
import { SLACK } from './sieve';
import type { SymbolIndex } from './symbol-index';
import { WEIGHTS } from './weights';

export interface Findings {
  ranked: Ranked[];
  comparisons: number;
  namesScanned: number;
}

export class Search {
  private readonly leaders: Leaders;
  private comparisons = 0;
  private namesWalked = 0;

  constructor(
    private readonly index: SymbolIndex,
    private readonly focus: Focus,
    private readonly pattern: Pattern,
    private readonly scorer: Scorer,
    limit: number,
  ) {
    this.leaders = new Leaders(index, limit);
  }

  run(): Findings {
    const { anchors } = this.pattern;
    this.visitExactNames();
    for (const anchor of anchors) this.visitUsed(anchor);
    for (const near of this.focus.nearFiles) for (const anchor of anchors) this.visitFile(near.file, anchor, near);
    for (const anchor of anchors) this.visitTheRest(anchor);
    const namesScanned = anchors.reduce((sum, { sieve }) => sum + sieve.scanned, this.namesWalked);
    return { ranked: this.leaders.ranked, comparisons: this.comparisons, namesScanned };
  }

  private visitExactNames(): void {
    for (const text of this.pattern.exactNames) {
      const { value, find } = this.index.names.peek(text);
      this.comparisons += find;
      for (const row of this.index.rows.of(value)) this.offer(row);
    }
  }

  private visitUsed({ sieve }: Anchor): void {
    const { index, focus, leaders, pattern } = this;
    for (const use of focus.uses) {
      const bound = sieve.bound(index.rows.nameId(use.row));
      if (bound === NO_MATCH) continue;
      const near = focus.nearness(index.rows.fileId(use.row));
      const most = bound + (near ? near.total + WEIGHTS.file.relatedName : 0) + this.scorer.usePoints(use);
      if (pattern.words === '' || most >= leaders.threshold) this.offer(use.row);
    }
  }

  private visitFile(file: IndexedFile, { sieve, rest }: Anchor, near?: Nearness): void {
    const { leaders, pattern, focus } = this;
    const points = near?.total ?? 0;
    const forRelatedName = near && focus.hasLatest ? WEIGHTS.file.relatedName : 0;
    if (points + forRelatedName + SLACK < leaders.threshold || (pattern.isFiltered && !pattern.admitsFile(file)))
      return;
    for (let i = 0; i < file.rows.length; i++) {
      const row = file.rows[i];
      const nameId = this.index.rows.nameId(row);
      let bound = sieve.bound(nameId) + points;
      if (bound + forRelatedName < leaders.threshold) continue;
      if (forRelatedName > 0) bound += forRelatedName * focus.relatednessBound(nameId);
      if (bound >= leaders.threshold && bound + rest(row) >= leaders.threshold) this.offer(row);
    }
  }

  private visitTheRest(anchor: Anchor): void {
    const { index, pattern, leaders } = this;
    const hasLetters = anchor.sieve.matcher.units.length > 0;
    if (pattern.query.inPaths.length > 0 || (!hasLetters && pattern.words !== '')) {
      // The files or the container say more than the letters do.
      for (const file of index.files.values()) this.visitFile(file, anchor);
    } else if (hasLetters) {
      anchor.sieve.scan(leaders, (id) => this.visitName(index.names.withId(id), anchor));
    } else {
      this.visitInOrder(anchor);
    }
  }

  /** With nothing typed, no name that is left scores over 0, and one with a leading sign scores less. */
  private visitInOrder(anchor: Anchor): void {
    const signed: Name[] = [];
    for (const { value: name } of this.index.names.tree.entries()) {
      if (this.isTooLate(name, 0)) break;
      this.namesWalked++;
      if (hasLeadingSign(name)) signed.push(name);
      else this.visitName(name, anchor);
    }
    for (const name of signed) {
      if (this.isTooLate(name, WEIGHTS.prior.leadingSign)) break;
      this.visitName(name, anchor);
    }
  }

  /** Ties go by name, so neither this name nor a later one can enter a list that is full of as good, earlier names. */
  private isTooLate(name: Name, bound: number): boolean {
    const { ranked, threshold } = this.leaders;
    if (threshold !== bound) return threshold > bound;
    return compareNames(this.index.nameOf(ranked[ranked.length - 1].row), name) < 0;
  }

  private visitName(name: Name, { sieve, rest }: Anchor): void {
    const { index, leaders, pattern } = this;
    // With one plain word the name decides, and most names are turned away without a look at their declarations.
    if (pattern.anchors.length === 1 && !pattern.isFiltered && sieve.matcher.score(name) < leaders.threshold) return;
    for (let row = name.firstRow; row !== NO_ROW; row = index.rows.next(row)) {
      const restPoints = pattern.admits(row) ? rest(row) + SLACK : NO_MATCH;
      if (restPoints < leaders.threshold) continue;
      const namePoints = sieve.matcher.score(name);
      if (namePoints < leaders.threshold) return;
      if (namePoints + restPoints >= leaders.threshold) this.offer(row);
    }
  }

  private offer(row: Row): void {
    this.leaders.offer(row, this.scorer.score(row));
  }
}
