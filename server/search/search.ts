// Finds the top results without scoring every declaration. Whatever can earn points from learning or from the active
// file is visited directly. All else scores at most its match, which the letter index can bound.
import type { Focus } from './focus';
import type { IndexedFile } from './indexed-file';
import { Leaders, type Ranked } from './leaders';
import type { Sieve } from './letter-index';
import { NO_MATCH } from './matcher';
import { compareNames, NO_ROW, type Name } from './names';
import type { Anchor, Pattern } from './pattern';
import type { Row } from './rows';
import type { Scorer } from './scorer';
import type { SymbolIndex } from './symbol-index';
import { WEIGHTS } from './weights';

export interface Findings {
  ranked: Ranked[];
  comparisons: number;
  namesScanned: number;
}

export class Search {
  private readonly leaders: Leaders;
  private readonly sieves: Sieve[];
  private readonly mostForRelatedName: number;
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
    this.sieves = pattern.anchors.map(({ matcher }) => index.names.letters.sieve(matcher));
    this.mostForRelatedName = focus.hasLatest ? WEIGHTS.file.relatedName : 0;
  }

  run(): Findings {
    this.visitExactNames();
    this.visitUsed();
    for (const { file, total } of this.focus.nearFiles) this.visitFile(file, total + this.mostForRelatedName);
    this.visitTheRest();
    const namesScanned = this.sieves.reduce((sum, { scanned }) => sum + scanned, this.namesWalked);
    return { ranked: this.leaders.ranked, comparisons: this.comparisons, namesScanned };
  }

  private visitExactNames(): void {
    for (const text of this.pattern.exactNames) {
      const { value, find } = this.index.names.peek(text);
      this.comparisons += find;
      for (const row of this.index.rows.of(value)) this.offer(row);
    }
  }

  private visitUsed(): void {
    const { index, focus, leaders } = this;
    for (const use of focus.uses) {
      const bound = this.boundOf(use.row);
      if (bound === NO_MATCH) continue;
      const filePoints = (focus.nearness(index.rows.fileId(use.row))?.total ?? 0) + this.mostForRelatedName;
      if (this.pattern.words === '' || bound + filePoints + this.scorer.usePoints(use) >= leaders.threshold)
        this.offer(use.row);
    }
  }

  private visitFile(file: IndexedFile, mostPoints: number): void {
    const { leaders, pattern } = this;
    if (mostPoints < leaders.threshold - 1e-9 || (pattern.isFiltered && !pattern.admitsFile(file))) return;
    for (const row of file.rows) if (this.boundOf(row) + mostPoints >= leaders.threshold) this.offer(row);
  }

  private visitTheRest(): void {
    const { index, pattern, leaders } = this;
    const hasEmptyAnchor = pattern.anchors.some(({ matcher }) => matcher.units.length === 0);
    if (pattern.query.inPaths.length > 0 || (hasEmptyAnchor && pattern.words !== '')) {
      // The files or the container say more than the letters do.
      for (const file of index.files.values()) this.visitFile(file, 0);
    } else if (hasEmptyAnchor) {
      // Nothing here scores over 0 and ties go by name, so the walk ends once the list is full of earlier names.
      for (const { value: name } of index.names.tree.entries()) {
        if (leaders.threshold > 0 || (leaders.threshold === 0 && this.lastPrecedes(name))) return;
        this.namesWalked++;
        this.visitName(name, pattern.anchors[0]);
      }
    } else {
      pattern.anchors.forEach((anchor, i) =>
        this.sieves[i].scan(leaders, (id) => this.visitName(index.names.withId(id), anchor)),
      );
    }
  }

  private lastPrecedes(name: Name): boolean {
    const { ranked } = this.leaders;
    return compareNames(this.index.nameOf(ranked[ranked.length - 1].row), name) < 0;
  }

  private visitName(name: Name, { matcher, rest }: Anchor): void {
    const { index, leaders, pattern } = this;
    for (let row = name.firstRow; row !== NO_ROW; row = index.rows.next(row)) {
      const restPoints = !pattern.admits(row) ? NO_MATCH : rest ? rest(row) : 0;
      if (restPoints < leaders.threshold) continue;
      const namePoints = matcher.score(name);
      if (namePoints < leaders.threshold) return;
      if (namePoints + restPoints >= leaders.threshold) this.offer(row);
    }
  }

  private boundOf(row: Row): number {
    const { sieves } = this;
    const id = this.index.rows.nameId(row);
    let best = NO_MATCH;
    for (let i = 0; i < sieves.length; i++) {
      const bound = sieves[i].bound(id);
      if (bound > best) best = Math.max(best, bound + (this.pattern.anchors[i].rest?.(row) ?? 0));
    }
    return best;
  }

  private offer(row: Row): void {
    this.leaders.offer(row, this.scorer.score(row));
  }
}
