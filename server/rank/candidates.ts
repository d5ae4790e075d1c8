import type { RankReason } from '../../shared/protocol';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import type { Match, Scorer } from './scorer';
import { TopResults } from './top-results';

export interface Result {
  row: Row;
  isNearMatch: boolean;
  explain(): RankReason[];
}

/** How one interpretation found a declaration. */
export interface Evidence {
  scorer: Scorer;
  /** Without it, the scorer matches its own pattern. */
  match?: Match;
  /** Further terms of the score. */
  extras?: RankReason[];
  isNearMatch?: boolean;
}

export interface Candidate extends Evidence {
  row: Row;
  score: number;
}

/** Puts one score just beside another. */
export const JUST_APART = 0.001;

/** The declarations that the interpretations of one text have found, each with the best score that any gave it. */
export class Candidates {
  private readonly byRow = new Map<Row, Candidate>();

  constructor(private readonly index: SymbolIndex) {}

  all(): Candidate[] {
    return [...this.byRow.values()];
  }

  /** Says whether the query admits the declaration. */
  offer(row: Row, { scorer, match, extras = [], isNearMatch }: Evidence): boolean {
    const score = extras.reduce((sum, { points }) => sum + points, scorer.score(row, match));
    if (score > (this.byRow.get(row)?.score ?? -Infinity))
      this.byRow.set(row, { scorer, match, extras, isNearMatch, row, score });
    return score > -Infinity;
  }

  /** Gives a candidate another score, for the reason in `label`. */
  moveTo(candidate: Candidate, score: number, label: string): void {
    const extras = [...(candidate.extras ?? []), { label, points: score - candidate.score }];
    this.byRow.set(candidate.row, { ...candidate, score, extras });
  }

  best(limit: number): Candidate[] {
    const top = new TopResults(this.index, limit);
    for (const { row, score } of this.byRow.values()) top.offer(row, score);
    return top.ranked.map(({ row }) => this.byRow.get(row) as Candidate);
  }

  results(limit: number): Result[] {
    return this.best(limit).map(({ row, scorer, match, extras = [], isNearMatch = false }) => ({
      row,
      isNearMatch,
      explain: () => [...scorer.explain(row, match), ...extras],
    }));
  }
}
