import { Amount, type Heat, Link } from './heat';
import { type Node, NONE, type Shape } from './nodes';

export interface MoveListener {
  moved(pair: Node, from: Node, to: Node): void;
}

/**
 * Keeps the P slots a max-heap. It has no comparator: a moving pair carries its rank within the current subtree, and
 * the size of the left child tells which way its home lies. Each method takes O(height) steps unless it says otherwise.
 */
export class PromotionHeap {
  listener: MoveListener | undefined = undefined;

  constructor(
    private readonly nodes: Shape,
    private readonly heat: Heat,
  ) {}

  /** Gives a tree with no used key its weights, in key order, and fills every P slot. O(n): a node costs its height. */
  build(weights: ArrayLike<number>): void {
    let rank = 0;
    const fillBottomUp = (node: Node): void => {
      if (node === NONE) return;
      fillBottomUp(this.nodes.left[node]);
      const weight = weights[rank++];
      if (weight > 0) this.heat.setWeight(node, weight);
      fillBottomUp(this.nodes.right[node]);
      this.refill(node);
    };
    fillBottomUp(this.nodes.root);
  }

  /** The node where a pair sits: the ancestor that holds it as P, or else its home. */
  seatOf(pair: Node): Node {
    if (!this.heat.isHeldAbove(pair)) return pair;
    const { parent } = this.nodes;
    let seat = parent[pair];
    while (this.heat.promotedAt(seat) !== pair) seat = parent[seat];
    return seat;
  }

  /** Adds weight to the pair at `seat`, and moves it above every P that it now outranks. Returns the levels it rose. */
  raise(pair: Node, seat: Node, added: number): number {
    const { nodes, heat } = this;
    const { parent, left, size } = nodes;
    const oldWeight = heat.weightOf(pair);
    const weight = oldWeight + added;
    heat.setWeight(pair, weight);
    const { amounts } = heat;
    let rank = seat === pair ? nodes.ownRankOf(pair) : heat.promotedRankAt(seat);
    let top = seat;
    let levels = 0;
    let above = parent[seat];
    for (; above !== NONE; top = above, above = parent[above], levels++) {
      const at = heat.recordOf(above);
      if (weight <= amounts[at + Amount.PromotedWeight]) break;
      // The P here weighs at least as much, so the rounding error is small beside what is left.
      amounts[at + Amount.Total] -= oldWeight;
      if (top !== left[above]) rank += size[above] - size[top];
    }
    for (; above !== NONE; above = parent[above]) amounts[heat.recordOf(above) + Amount.Total] += added;
    if (top === seat) {
      const at = heat.recordOf(seat);
      amounts[at + Amount.Total] += added;
      if (seat !== pair) amounts[at + Amount.PromotedWeight] = weight;
    } else {
      this.vacate(pair, seat);
      this.pushDown(top, pair, weight, rank, seat);
    }
    return levels;
  }

  /** Takes a pair out of the heap, and lets it rise again from its home with its new weight. */
  setWeight(pair: Node, weight: number): void {
    const { nodes, heat } = this;
    if (heat.weightOf(pair) > 0) {
      this.vacate(pair, this.seatOf(pair));
      heat.setWeight(pair, 0);
      heat.setHeldAbove(pair, false);
      for (let node = pair; node !== NONE; node = nodes.parent[node]) heat.recount(node);
    }
    if (weight > 0) this.raise(pair, pair, weight);
  }

  /** Lifts out the two P pairs that a rotation of `child` over `parent` would strand, and inserts them again after. */
  aroundRotation(child: Node, parent: Node, rotate: () => void): void {
    const { nodes, heat } = this;
    if (nodes.record[parent] === 0) return rotate();
    const upper = heat.promotedAt(parent);
    const upperRank = heat.promotedRankAt(parent);
    const lower = heat.promotedAt(child);
    const lowerRank = heat.promotedRankAt(child) + nodes.offsetOf(child, parent);
    rotate();
    heat.recount(parent);
    heat.recount(child);
    this.refill(parent);
    this.refill(child);
    if (upper !== NONE) this.pushDown(child, upper, heat.weightOf(upper), upperRank, parent);
    if (lower !== NONE) this.pushDown(child, lower, heat.weightOf(lower), lowerRank, child);
  }

  /** Keeps the rank of a node's P right when a key is added (+1) or removed (-1) at `rank` in its subtree. O(1). */
  shiftRank(node: Node, rank: number, change: 1 | -1): void {
    const { heat } = this;
    const promoted = heat.promotedAt(node);
    if (promoted === NONE || heat.promotedRankAt(node) < rank) return;
    heat.setPromoted(node, promoted, heat.promotedWeightAt(node), heat.promotedRankAt(node) + change);
  }

  /** Takes a pair from where it sits. It is left marked as held above, so that no refill chooses it. */
  private vacate(pair: Node, seat: Node): void {
    if (seat !== pair) return this.refill(seat);
    this.heat.setHeldAbove(pair, true);
    this.heat.recount(pair);
  }

  /** Overwrites a node's P with the best pair its children offer, and in turn refills the slot that pair leaves. */
  private refill(node: Node): void {
    const { nodes, heat } = this;
    const leftOffer = this.heaviestSeatedAt(nodes.left[node]);
    const rightOffer = this.heaviestSeatedAt(nodes.right[node]);
    const weight = Math.max(leftOffer, rightOffer);
    if (weight > 0) {
      const child = weight === leftOffer ? nodes.left[node] : nodes.right[node];
      const pair = weight === heat.promotedWeightAt(child) ? heat.promotedAt(child) : child;
      const rankInChild = pair === child ? nodes.ownRankOf(child) : heat.promotedRankAt(child);
      heat.setPromoted(node, pair, weight, rankInChild + nodes.offsetOf(child, node));
      this.listener?.moved(pair, child, node);
      this.vacate(pair, child);
    } else if (heat.promotedAt(node) !== NONE) {
      heat.setPromoted(node, NONE, 0, 0);
    }
    heat.recount(node);
  }

  private heaviestSeatedAt(node: Node): number {
    const { heat } = this;
    return Math.max(heat.promotedWeightAt(node), heat.weightAtHome(node));
  }

  /**
   * Carries a pair that is marked as held above from `node` toward its home. It takes the first slot it outranks, and
   * the pair it displaces travels on. The node's total must not count it yet.
   */
  private pushDown(node: Node, pair: Node, weight: number, rank: number, from: Node): void {
    const { heat, listener } = this;
    const { left, right, size } = this.nodes;
    const { amounts, links } = heat;
    while (node !== pair) {
      const at = heat.recordOf(node);
      amounts[at + Amount.Total] += weight;
      const seatedWeight = amounts[at + Amount.PromotedWeight];
      if (weight > seatedWeight) {
        const displaced = links[2 * at + Link.Promoted];
        const displacedRank = links[2 * at + Link.PromotedRank];
        amounts[at + Amount.PromotedWeight] = weight;
        links[2 * at + Link.Promoted] = pair;
        links[2 * at + Link.PromotedRank] = rank;
        listener?.moved(pair, from, node);
        if (displaced === NONE) return;
        pair = displaced;
        weight = seatedWeight;
        rank = displacedRank;
        from = node;
      }
      const ownRank = size[left[node]];
      if (rank < ownRank) {
        node = left[node];
      } else {
        node = right[node];
        rank -= ownRank + 1;
      }
    }
    heat.setHeldAbove(pair, false);
    amounts[heat.recordOf(pair) + Amount.Total] += weight;
    this.listener?.moved(pair, from, node);
  }
}
