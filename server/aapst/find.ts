import type { ProbeGuard } from './guard';
import { type Node, sizeOf } from './node';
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
 * The find phase of a lookup: at most one comparison with P and one with Q on each level. It changes nothing.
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
  // Both ends are exclusive ranks within the subtree of `node`.
  let above = -1;
  let below = sizeOf(root);
  let depth = 0;
  for (let node = root; node !== undefined; depth++) {
    recorder?.visit(node);
    const { promoted, promotedRank } = node.heat;
    const isPossible = promoted !== undefined && above < promotedRank && promotedRank < below;
    if (isPossible && guard.pays(node, promoted, unseenTrafficPerKey)) {
      const side = order.compare(key, promoted.key);
      recorder?.comparedWithPromoted(side);
      if (side === 0) return { pair: promoted, foundAt: node, depth };
      if (!guard.probesAlways) {
        if (side < 0) below = promotedRank;
        else above = promotedRank;
      }
    }

    const ownRank = sizeOf(node.left);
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
