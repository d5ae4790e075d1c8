import { BinaryHeap } from './binary-heap';
import type { Heat } from './heat';
import { type Node, type Nodes, NONE } from './nodes';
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
  private readonly whole: Subtree[];

  constructor(
    private readonly nodes: Nodes<K, V>,
    private readonly heat: Heat,
    { from, to }: KeyRange<K>,
    order: KeyOrder<K>,
  ) {
    this.start = from === undefined ? 0 : this.countLeading((key) => order.compare(key, from) < 0);
    this.end = to === undefined ? nodes.size[nodes.root] : this.countLeading((key) => order.compare(key, to) <= 0);
    this.whole = this.overlapping(nodes.root, 0);
  }

  least(floor: number): Node {
    if (floor === 0) return this.first();
    const search = (subtree: Subtree): RankedPair | undefined => {
      const candidates = this.seatedAt(subtree).filter(({ pair }) => this.reaches(pair, floor));
      for (const child of this.reaches(this.heat.promotedAt(subtree.node), floor) ? this.childrenOf(subtree) : []) {
        const found = search(child);
        if (found === undefined) continue;
        candidates.push(found);
        break;
      }
      return candidates.sort((a, b) => a.rank - b.rank).at(0);
    };
    return this.whole.map(search).at(0)?.pair ?? NONE;
  }

  highest(): Node {
    let best: RankedPair | undefined;
    const pending = [...this.whole];
    for (let subtree = pending.pop(); subtree !== undefined; subtree = pending.pop()) {
      for (const seated of this.seatedAt(subtree)) {
        if (best === undefined || this.precedes(seated, best)) best = seated;
      }
      const promoted = this.promotedAt(subtree);
      if (promoted !== undefined && !this.contains(promoted.rank)) pending.push(...this.childrenOf(subtree));
    }
    return best?.pair ?? this.first();
  }

  *atOrAbove(floor: number): Generator<Node> {
    if (floor === 0) {
      let node = this.first();
      for (let rank = this.start; rank < this.end; rank++, node = this.nodes.successorOf(node)) yield node;
      return;
    }
    const pending = [...this.whole];
    for (let subtree = pending.pop(); subtree !== undefined; subtree = pending.pop()) {
      for (const { pair } of this.seatedAt(subtree)) if (this.reaches(pair, floor)) yield pair;
      if (this.reaches(this.heat.promotedAt(subtree.node), floor)) pending.push(...this.childrenOf(subtree));
    }
  }

  /** Best first: a node's children are opened only once its P has left the queue, since nothing in them is hotter. */
  *hottestFirst(): Generator<Node> {
    const queue = new BinaryHeap<RankedPair>((a, b) => this.precedes(a, b));
    const open = (subtree: Subtree): void => {
      for (const seated of [this.ownAt(subtree), this.promotedAt(subtree)])
        if (seated !== undefined) queue.push(seated);
    };
    this.whole.forEach(open);
    for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
      if (this.contains(next.rank)) yield next.pair;
      if (next.promotedIn !== undefined) this.childrenOf(next.promotedIn).forEach(open);
    }
  }

  private first(): Node {
    if (this.start >= this.end) return NONE;
    let node = this.nodes.root;
    for (let rank = this.start; rank !== this.nodes.ownRankOf(node);) {
      if (rank < this.nodes.ownRankOf(node)) {
        node = this.nodes.left[node];
      } else {
        rank -= this.nodes.ownRankOf(node) + 1;
        node = this.nodes.right[node];
      }
    }
    return node;
  }

  /** The used pairs in range that sit at the top of a subtree. */
  private seatedAt(subtree: Subtree): RankedPair[] {
    return [this.ownAt(subtree), this.promotedAt(subtree)].filter(
      (seated): seated is RankedPair => seated !== undefined && this.contains(seated.rank),
    );
  }

  /** The children that overlap the range, left first. */
  private childrenOf({ node, offset }: Subtree): Subtree[] {
    return [
      ...this.overlapping(this.nodes.left[node], offset),
      ...this.overlapping(this.nodes.right[node], offset + this.nodes.ownRankOf(node) + 1),
    ];
  }

  private overlapping(node: Node, offset: number): Subtree[] {
    if (node === NONE) return [];
    return Math.max(this.start, offset) < Math.min(this.end, offset + this.nodes.size[node]) ? [{ node, offset }] : [];
  }

  private contains(rank: number): boolean {
    return this.start <= rank && rank < this.end;
  }

  private reaches(pair: Node, floor: number): boolean {
    return pair !== NONE && this.heat.priorityOf(pair) >= floor;
  }

  private precedes(a: RankedPair, b: RankedPair): boolean {
    const lead = this.heat.weightOf(a.pair) - this.heat.weightOf(b.pair);
    return lead === 0 ? a.rank < b.rank : lead > 0;
  }

  private ownAt({ node, offset }: Subtree): RankedPair | undefined {
    if (this.heat.weightOf(node) === 0 || this.heat.isHeldAbove(node)) return undefined;
    return { pair: node, rank: offset + this.nodes.ownRankOf(node), promotedIn: undefined };
  }

  private promotedAt(subtree: Subtree): RankedPair | undefined {
    const pair = this.heat.promotedAt(subtree.node);
    if (pair === NONE) return undefined;
    return { pair, rank: subtree.offset + this.heat.promotedRankAt(subtree.node), promotedIn: subtree };
  }

  private countLeading(isLeading: (key: K) => boolean): number {
    const { nodes } = this;
    let count = 0;
    for (let node = nodes.root; node !== NONE;) {
      if (isLeading(nodes.keys.at(node))) {
        count += nodes.ownRankOf(node) + 1;
        node = nodes.right[node];
      } else {
        node = nodes.left[node];
      }
    }
    return count;
  }
}

interface Subtree {
  node: Node;
  /** The rank of the subtree's least key in the whole tree. */
  offset: number;
}

interface RankedPair {
  pair: Node;
  rank: number;
  /** The subtree whose P this pair is. */
  promotedIn: Subtree | undefined;
}
