import { BinaryHeap } from './binary-heap';
import type { DecayClock } from './decay';
import { type Node, sizeOf, successorOf } from './node';
import type { KeyOrder } from './order';
import type { KeyRange } from './types';

/**
 * McCreight's searches over one key range. Two descents turn the range into ranks; no key is compared after that.
 *
 * Each search goes below a node only when the node's P is hot enough to matter. Such a P is either an answer or lies
 * outside the range, and the second happens only along the range's two edges. That gives the O(log n + k) bounds.
 */
export class RangeQuery<K, V> {
  private readonly start: number;
  private readonly end: number;
  private readonly whole: Subtree<K, V>[];

  constructor(
    private readonly root: Node<K, V> | undefined,
    { from, to }: KeyRange<K>,
    order: KeyOrder<K>,
    private readonly clock: DecayClock,
  ) {
    this.start = from === undefined ? 0 : countLeading(root, (key) => order.compare(key, from) < 0);
    this.end = to === undefined ? sizeOf(root) : countLeading(root, (key) => order.compare(key, to) <= 0);
    this.whole = this.overlapping(root, 0);
  }

  least(floor: number): Node<K, V> | undefined {
    if (floor === 0) return this.first();
    const search = (subtree: Subtree<K, V>): RankedPair<K, V> | undefined => {
      const candidates = this.seatedAt(subtree).filter(({ pair }) => this.reaches(pair, floor));
      for (const child of this.reaches(subtree.node.heat.promoted, floor) ? this.childrenOf(subtree) : []) {
        const found = search(child);
        if (found === undefined) continue;
        candidates.push(found);
        break;
      }
      return candidates.sort((a, b) => a.rank - b.rank).at(0);
    };
    return this.whole.map(search).at(0)?.pair;
  }

  highest(): Node<K, V> | undefined {
    let best: RankedPair<K, V> | undefined;
    const pending = [...this.whole];
    for (let subtree = pending.pop(); subtree !== undefined; subtree = pending.pop()) {
      for (const seated of this.seatedAt(subtree)) {
        if (best === undefined || this.precedes(seated, best)) best = seated;
      }
      const promoted = promotedAt(subtree);
      if (promoted !== undefined && !this.contains(promoted.rank)) pending.push(...this.childrenOf(subtree));
    }
    return best?.pair ?? this.first();
  }

  *atOrAbove(floor: number): Generator<Node<K, V>> {
    if (floor === 0) {
      let node = this.first();
      for (let rank = this.start; rank < this.end; rank++, node = successorOf(node!)) yield node!;
      return;
    }
    const pending = [...this.whole];
    for (let subtree = pending.pop(); subtree !== undefined; subtree = pending.pop()) {
      for (const { pair } of this.seatedAt(subtree)) if (this.reaches(pair, floor)) yield pair;
      if (this.reaches(subtree.node.heat.promoted, floor)) pending.push(...this.childrenOf(subtree));
    }
  }

  /** Best first: a node's children are opened only once its P has left the queue, since nothing in them is hotter. */
  *hottestFirst(): Generator<Node<K, V>> {
    const queue = new BinaryHeap<RankedPair<K, V>>((a, b) => this.precedes(a, b));
    const open = (subtree: Subtree<K, V>): void => {
      for (const seated of [ownAt(subtree), promotedAt(subtree)]) if (seated !== undefined) queue.push(seated);
    };
    this.whole.forEach(open);
    for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
      if (this.contains(next.rank)) yield next.pair;
      if (next.promotedIn !== undefined) this.childrenOf(next.promotedIn).forEach(open);
    }
  }

  private first(): Node<K, V> | undefined {
    if (this.start >= this.end) return undefined;
    let node = this.root!;
    for (let rank = this.start; rank !== sizeOf(node.left);) {
      if (rank < sizeOf(node.left)) {
        node = node.left!;
      } else {
        rank -= sizeOf(node.left) + 1;
        node = node.right!;
      }
    }
    return node;
  }

  /** The used pairs in range that sit at the top of a subtree. */
  private seatedAt(subtree: Subtree<K, V>): RankedPair<K, V>[] {
    return [ownAt(subtree), promotedAt(subtree)].filter(
      (seated): seated is RankedPair<K, V> => seated !== undefined && this.contains(seated.rank),
    );
  }

  /** The children that overlap the range, left first. */
  private childrenOf({ node, offset }: Subtree<K, V>): Subtree<K, V>[] {
    return [...this.overlapping(node.left, offset), ...this.overlapping(node.right, offset + sizeOf(node.left) + 1)];
  }

  private overlapping(node: Node<K, V> | undefined, offset: number): Subtree<K, V>[] {
    if (node === undefined) return [];
    return Math.max(this.start, offset) < Math.min(this.end, offset + node.size) ? [{ node, offset }] : [];
  }

  private contains(rank: number): boolean {
    return this.start <= rank && rank < this.end;
  }

  private reaches(pair: Node<K, V> | undefined, floor: number): boolean {
    return pair !== undefined && this.clock.priorityOf(pair) >= floor;
  }

  private precedes(a: RankedPair<K, V>, b: RankedPair<K, V>): boolean {
    const lead = this.clock.weightOf(a.pair) - this.clock.weightOf(b.pair);
    return lead === 0 ? a.rank < b.rank : lead > 0;
  }
}

interface Subtree<K, V> {
  node: Node<K, V>;
  /** The rank of the subtree's least key in the whole tree. */
  offset: number;
}

interface RankedPair<K, V> {
  pair: Node<K, V>;
  rank: number;
  /** The subtree whose P this pair is. */
  promotedIn: Subtree<K, V> | undefined;
}

function ownAt<K, V>({ node, offset }: Subtree<K, V>): RankedPair<K, V> | undefined {
  if (node.heat.weight === 0 || node.heat.heldAbove) return undefined;
  return { pair: node, rank: offset + sizeOf(node.left), promotedIn: undefined };
}

function promotedAt<K, V>(subtree: Subtree<K, V>): RankedPair<K, V> | undefined {
  const { promoted, promotedRank } = subtree.node.heat;
  return promoted && { pair: promoted, rank: subtree.offset + promotedRank, promotedIn: subtree };
}

function countLeading<K, V>(root: Node<K, V> | undefined, isLeading: (key: K) => boolean): number {
  let count = 0;
  for (let node = root; node !== undefined;) {
    if (isLeading(node.key)) {
      count += sizeOf(node.left) + 1;
      node = node.right;
    } else {
      node = node.left;
    }
  }
  return count;
}
