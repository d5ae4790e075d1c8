import type { ProbeGuard } from './guard';
import { heightOf, type Node, sizeOf } from './node';
import type { KeyOrder } from './order';
import type { TraceRecorder } from './trace';

export interface Finding<K, V> {
  pair: Node<K, V> | undefined;
  /** The node where the pair was met, as its P or its Q. */
  foundAt: Node<K, V> | undefined;
  /** The depth of `foundAt`. On a miss, the number of nodes passed. */
  depth: number;
}

/**
 * The find phase of a lookup. It changes nothing. It compares with at most one Q on each level and makes at most
 * height − 1 probes, which is where the bound of 2 × height − 1 comes from.
 *
 * A probe that misses still tells on which side of P the key lies. The guarded search keeps that as an interval of
 * ranks, and passes any P or Q outside the interval without a comparison.
 */
export function findPair<K, V>(
  root: Node<K, V> | undefined,
  key: K,
  order: KeyOrder<K>,
  guard: ProbeGuard<K, V>,
  recorder: TraceRecorder<K, V> | undefined,
): Finding<K, V> {
  const unseenTrafficPerKey = root === undefined ? 0 : guard.unseenTrafficPerKey(root);
  let probesLeft = heightOf(root) - 1;
  // The key's rank within the subtree of `node` is strictly between these two.
  let above = -1;
  let below = sizeOf(root);
  let depth = 0;
  for (let node = root; node !== undefined; depth++) {
    recorder?.visit(node);
    const ownRank = sizeOf(node.left);

    // First this node's P; then, if Q is still to be compared, the P of a child that is hot enough to go before it.
    for (let seat = node.heat.promoted && node; seat !== undefined && probesLeft > 0;) {
      const promoted = seat.heat.promoted!;
      const rank = seat.heat.promotedRank + (seat === node.right ? ownRank + 1 : 0);
      if (above < rank && rank < below) {
        if (!guard.pays(seat, promoted, unseenTrafficPerKey)) break;
        probesLeft--;
        const side = order.compare(key, promoted.key);
        recorder?.comparedWithPromoted(seat, side);
        if (side === 0) return { pair: promoted, foundAt: seat, depth: seat === node ? depth : depth + 1 };
        if (guard.probesAlways) break;
        if (side < 0) below = rank;
        else above = rank;
      }
      seat = seat === node && above < ownRank && ownRank < below ? guard.childToProbeAhead(node) : undefined;
    }

    let goesLeft = below <= ownRank;
    if (above < ownRank && !goesLeft) {
      const side = order.compare(key, node.key);
      recorder?.comparedWithOwn(side);
      if (side === 0) return { pair: node, foundAt: node, depth };
      goesLeft = side < 0;
    }
    if (goesLeft) {
      node = node.left;
    } else {
      above -= ownRank + 1;
      below -= ownRank + 1;
      node = node.right;
    }
  }
  return { pair: undefined, foundAt: undefined, depth };
}
