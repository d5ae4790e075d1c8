import { SymbolKind } from 'vscode-languageserver-types';
import { NO_MATCH } from '../match/matcher';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';

export interface Ranked {
  row: Row;
  score: number;
}

/** Best first. Ties go by name, file and position, so the order does not depend on how the index was built. */
export function compareRanked(index: SymbolIndex, a: Ranked, b: Ranked): number {
  if (a.score !== b.score) return b.score - a.score;
  const [left, right] = [index.fileOf(a.row).address, index.fileOf(b.row).address];
  return (
    index.names.texts.compare(index.rows.nameId(a.row), index.rows.nameId(b.row)) ||
    (left === right ? index.rows.comparePositions(a.row, b.row) : left < right ? -1 : 1)
  );
}

/** The best `limit` declarations offered so far. Of the declarations of one namespace, only the best counts. */
export class TopResults {
  /** What a newcomer must at least score. Being finite, it also keeps out whatever does not match. */
  threshold = -Number.MAX_VALUE;
  readonly ranked: Ranked[] = [];

  constructor(
    private readonly index: SymbolIndex,
    private readonly limit: number,
    /** What a declaration must match at least, unless the query spells it. Those who offer one see to that. */
    readonly leastMatch = NO_MATCH,
  ) {
    if (limit === 0) this.threshold = -NO_MATCH;
  }

  /** Offering a declaration again changes nothing. */
  offer(row: Row, score: number): void {
    if (score < this.threshold) return;
    const { ranked, index, limit } = this;
    const newcomer = { row, score };
    if (ranked.length === limit && compareRanked(index, newcomer, ranked[limit - 1]) >= 0) return;
    const same = isOpenEnded(index, row) ? ranked.findIndex((other) => isSameNamespace(index, row, other.row)) : -1;
    if (same >= 0 && compareRanked(index, newcomer, ranked[same]) >= 0) return;
    if (same >= 0) ranked.splice(same, 1);
    let [low, high] = [0, ranked.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ranked[middle].row === row) return;
      if (compareRanked(index, newcomer, ranked[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    ranked.splice(low, 0, newcomer);
    if (ranked.length > limit) ranked.pop();
    if (ranked.length === limit) this.raiseTo(ranked[limit - 1].score);
  }

  raiseTo(threshold: number): void {
    this.threshold = Math.max(this.threshold, threshold);
  }
}

/** Whether any number of files may declare it. */
function isOpenEnded(index: SymbolIndex, row: Row): boolean {
  const kind = index.rows.kind(row);
  return kind === SymbolKind.Namespace || (kind === SymbolKind.Module && index.fileOf(row).reopensModules);
}

function isSameNamespace(index: SymbolIndex, a: Row, b: Row): boolean {
  const { rows } = index;
  const [left, right] = [index.fileOf(a), index.fileOf(b)];
  return (
    rows.nameId(a) === rows.nameId(b) &&
    rows.containerId(a) === rows.containerId(b) &&
    rows.kind(a) === rows.kind(b) &&
    left.family === right.family &&
    left.root === right.root
  );
}
