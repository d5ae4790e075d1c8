/**
 * What a search's missed probes have shown: the ranks that the key can still have, and the promoted pairs that it is
 * not. Ranks count from the least key of the subtree that the search has reached.
 */
export class Candidates {
  /** The key's rank is strictly between these two. */
  private above = -1;
  private below = 0;
  private ruledOutCount = 0;
  private readonly ruledOutRanks: number[] = [];
  private readonly ruledOutWeights: number[] = [];

  /** False once the search has left every pair that it ruled out behind, so that any key below may be the one. */
  get areNarrowed(): boolean {
    return this.ruledOutCount > 0;
  }

  reset(size: number): void {
    this.above = -1;
    this.below = size;
    this.ruledOutCount = 0;
  }

  /** Negative if the key must sort before `rank`, positive if after, and 0 if only a comparison can tell. */
  sideOf(rank: number): number {
    return rank >= this.below ? -1 : Number(rank <= this.above);
  }

  /** Notes that the key sorts on the given side of a promoted pair. */
  ruleOut(rank: number, weight: number, side: number): void {
    // A pair that was met ahead is met again at its seat.
    if (this.areNarrowed && rank === this.ruledOutRanks[this.ruledOutCount - 1]) return;
    if (side < 0) this.below = Math.min(this.below, rank);
    else this.above = Math.max(this.above, rank);
    this.ruledOutRanks[this.ruledOutCount] = rank;
    this.ruledOutWeights[this.ruledOutCount++] = weight;
  }

  /** The weight of the pairs ruled out among the `size` keys from the rank `start` on. */
  ruledOutWeight(start: number, size: number): number {
    let weight = 0;
    for (let index = 0; index < this.ruledOutCount; index++) {
      const rank = this.ruledOutRanks[index] - start;
      if (rank >= 0 && rank < size) weight += this.ruledOutWeights[index];
    }
    return weight;
  }

  /** Follows the search into the child that holds the `size` keys from the rank `start` on. */
  descend(start: number, size: number): void {
    const { ruledOutRanks, ruledOutWeights } = this;
    let kept = 0;
    for (let index = 0; index < this.ruledOutCount; index++) {
      const rank = ruledOutRanks[index] - start;
      if (rank < 0 || rank >= size) continue;
      ruledOutRanks[kept] = rank;
      ruledOutWeights[kept++] = ruledOutWeights[index];
    }
    this.ruledOutCount = kept;
    this.above -= start;
    this.below -= start;
  }
}
