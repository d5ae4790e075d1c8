import { Candidates } from './candidates';
import type { ProbeGuard } from './guard';
import type { Heat } from './heat';
import { type Node, type Nodes, NONE } from './nodes';
import type { KeyOrder } from './order';
import type { TraceRecorder } from './trace';

export interface Finding {
  pair: Node;
  /** The node where the pair was met, as its P or its Q. */
  foundAt: Node;
  /** The depth of `foundAt`. On a miss, the number of nodes passed. */
  depth: number;
}

/**
 * The find phase of a lookup. It leaves the tree as it is. It compares with at most one Q on each level and makes at
 * most height − 1 probes, which is where the bound of 2 × height − 1 comes from.
 *
 * A probe that misses still tells on which side of P the key lies. The guarded search keeps that as an interval of
 * ranks, and passes any P or Q outside the interval without a comparison.
 */
export class PairFinder<K, V> {
  // The state of one search.
  private readonly candidates = new Candidates();
  private probesLeft = 0;
  /** The seat whose P has turned out to be the key. */
  private matchedSeat: Node = NONE;

  constructor(
    private readonly nodes: Nodes<K, V>,
    private readonly heat: Heat,
    private readonly guard: ProbeGuard,
    private readonly order: KeyOrder<K>,
  ) {}

  find(key: K, recorder: TraceRecorder<K, V> | undefined): Finding {
    const { guard, order, candidates } = this;
    const { root, keys, left, right, size, height } = this.nodes;
    const levels = height[root];
    this.probesLeft = levels - 1;
    this.matchedSeat = NONE;
    let isNarrowed = false;
    let depth = 0;
    for (let node = root; node !== NONE; depth++) {
      recorder?.visit(node);
      const mayProbe: boolean = isNarrowed || guard.mayPay(node, levels - depth);
      let side = 0;
      if (mayProbe) {
        if (!isNarrowed) candidates.reset(size[node]);
        side = this.probeAround(key, node, recorder);
        const seat = this.matchedSeat;
        if (seat !== NONE)
          return { pair: this.heat.promotedAt(seat), foundAt: seat, depth: seat === node ? depth : depth + 1 };
      }
      if (side === 0) {
        side = order.compare(key, keys.at(node));
        recorder?.comparedWithOwn(side);
        if (side === 0) return { pair: node, foundAt: node, depth };
      }
      const child = side < 0 ? left[node] : right[node];
      if (mayProbe && candidates.areNarrowed) candidates.descend(side < 0 ? 0 : size[node] - size[child], size[child]);
      isNarrowed = mayProbe && candidates.areNarrowed;
      node = child;
    }
    return { pair: NONE, foundAt: NONE, depth };
  }

  /**
   * Probes the node's P; then, if Q is still to be compared, the P of a child that is hot enough to go before it.
   * Returns the side of Q on which the key must lie, or 0 if that is still open.
   */
  private probeAround(key: K, node: Node, recorder: TraceRecorder<K, V> | undefined): number {
    const { candidates, heat, guard } = this;
    const { left, right, size } = this.nodes;
    const ownRank = size[left[node]];
    const isRuledOut = this.probe(key, node, 0, recorder);
    if (!isRuledOut || candidates.sideOf(ownRank) !== 0) return candidates.sideOf(ownRank);

    const leftTraffic = heat.totalOf(left[node]) - candidates.ruledOutWeight(0, ownRank);
    const rightTraffic = heat.totalOf(right[node]) - candidates.ruledOutWeight(ownRank + 1, size[node]);
    const goesLeft = leftTraffic > rightTraffic;
    const busier = goesLeft ? left[node] : right[node];
    if (guard.paysAhead(node, busier, Math.min(leftTraffic, rightTraffic))) {
      this.probe(key, busier, goesLeft ? 0 : ownRank + 1, recorder);
    }
    return candidates.sideOf(ownRank);
  }

  /** Compares with the P of a seat whose keys have the ranks from `start` on, if that pays. True if P is ruled out. */
  private probe(key: K, seat: Node, start: number, recorder: TraceRecorder<K, V> | undefined): boolean {
    const { nodes, heat, guard, candidates } = this;
    const promoted = heat.promotedAt(seat);
    if (promoted === NONE || this.probesLeft === 0) return false;
    const rank = start + heat.promotedRankAt(seat);
    let side = candidates.sideOf(rank);
    if (side === 0) {
      if (!guard.pays(seat, candidates.ruledOutWeight(start, nodes.size[seat]))) return false;
      this.probesLeft--;
      side = this.order.compare(key, nodes.keys.at(promoted));
      recorder?.comparedWithPromoted(seat, side);
      if (side === 0) this.matchedSeat = seat;
      if (side === 0 || guard.probesAlways) return false;
    }
    candidates.ruleOut(rank, heat.promotedWeightAt(seat), side);
    return true;
  }
}
