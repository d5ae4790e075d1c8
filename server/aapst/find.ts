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
  constructor(
    private readonly nodes: Nodes<K, V>,
    private readonly heat: Heat,
    private readonly guard: ProbeGuard,
    private readonly order: KeyOrder<K>,
  ) {}

  find(key: K, recorder: TraceRecorder<K, V> | undefined): Finding {
    const { heat, guard, order } = this;
    const { root, keys, left, right, size, height } = this.nodes;
    const deepest = height[root] - 1;
    let probesLeft = deepest;
    let unseen = guard.unseenTraffic();
    // Probes have ruled out so many of the least, and of the greatest, keys of the subtree of `node`.
    let low = 0;
    let high = 0;
    let depth = 0;
    for (let node = root; node !== NONE; depth++, unseen /= 2) {
      recorder?.visit(node);
      let side = 0;

      if (low > 0 || high > 0 || guard.mayPay(node, deepest - depth, unseen)) {
        const last = size[node] - 1;
        const ownRank = size[left[node]];
        // First this node's P; then, if Q is still to be compared, the P of a child that is hot enough to go before it.
        for (let seat = node; seat !== NONE && probesLeft > 0;) {
          const promoted = heat.promotedAt(seat);
          if (promoted === NONE) break;
          const rank = heat.promotedRankAt(seat) + (seat === right[node] ? ownRank + 1 : 0);
          if (low <= rank && rank <= last - high) {
            if (!guard.pays(seat, seat === node ? unseen : unseen / 2)) break;
            probesLeft--;
            const outcome = order.compare(key, keys.at(promoted));
            recorder?.comparedWithPromoted(seat, outcome);
            if (outcome === 0) return { pair: promoted, foundAt: seat, depth: seat === node ? depth : depth + 1 };
            if (guard.probesAlways) break;
            if (outcome < 0) high = last - rank + 1;
            else low = rank + 1;
          }
          seat = seat === node && low <= ownRank && ownRank <= last - high ? guard.childToProbeAhead(node) : NONE;
        }
        side = ownRank < low ? 1 : ownRank > last - high ? -1 : 0;
        if (side > 0) low -= ownRank + 1;
        if (side < 0) high -= last - ownRank + 1;
      }

      if (side === 0) {
        side = order.compare(key, keys.at(node));
        recorder?.comparedWithOwn(side);
        if (side === 0) return { pair: node, foundAt: node, depth };
        if (side < 0) high = 0;
        else low = 0;
      }
      node = side < 0 ? left[node] : right[node];
    }
    return { pair: NONE, foundAt: NONE, depth };
  }
}
