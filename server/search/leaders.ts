import { comparePositions } from './binding';
import { NO_MATCH } from './matcher';
import { compareNames } from './names';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';

export interface Ranked {
  row: Row;
  score: number;
}

/** Best first. Ties go by name, file and position, so the order does not depend on how the index was built. */
export function compareRanked(index: SymbolIndex, a: Ranked, b: Ranked): number {
  if (a.score !== b.score) return b.score - a.score;
  const [left, right] = [index.fileOf(a.row).key, index.fileOf(b.row).key];
  return (
    compareNames(index.nameOf(a.row), index.nameOf(b.row)) ||
    (left === right ? comparePositions(index, a.row, b.row) : left < right ? -1 : 1)
  );
}

/** The best `limit` declarations offered so far. */
export class Leaders {
  /** What a newcomer must at least score. Being finite, it also keeps out whatever does not match. */
  threshold = -Number.MAX_VALUE;
  readonly ranked: Ranked[] = [];

  constructor(
    private readonly index: SymbolIndex,
    private readonly limit: number,
  ) {
    if (limit === 0) this.threshold = -NO_MATCH;
  }

  /** Offering a declaration again changes nothing. */
  offer(row: Row, score: number): void {
    if (score < this.threshold) return;
    const { ranked, index, limit } = this;
    const newcomer = { row, score };
    if (ranked.length === limit && compareRanked(index, newcomer, ranked[limit - 1]) >= 0) return;
    let [low, high] = [0, ranked.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ranked[middle].row === row) return;
      if (compareRanked(index, newcomer, ranked[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    ranked.splice(low, 0, newcomer);
    if (ranked.length > limit) ranked.pop();
    if (ranked.length === limit) this.threshold = ranked[limit - 1].score;
  }
}
