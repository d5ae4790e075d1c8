import type { DecayClock } from './decay';
import type { ProbeGuard } from './guard';
import { COLD, type Node, offsetOf, seatOf, sizeOf } from './node';

export type MoveListener<K, V> = (pair: Node<K, V>, from: Node<K, V>, to: Node<K, V>) => void;

/**
 * Keeps the P slots a max-heap. It has no comparator: a moving pair carries its rank within the current subtree, and
 * the size of the left child tells which way its home lies. Each method takes O(height) steps unless it says otherwise.
 */
export class PromotionHeap<K, V> {
  onMove: MoveListener<K, V> | undefined = undefined;

  constructor(
    private readonly clock: DecayClock,
    private readonly guard: ProbeGuard<K, V>,
  ) {}

  /** Fills every P slot of a tree that has weights and no promotions, in O(n): a node costs its own height. */
  build(root: Node<K, V>): void {
    const fillBottomUp = (node: Node<K, V>): void => {
      if (node.left !== undefined) fillBottomUp(node.left);
      if (node.right !== undefined) fillBottomUp(node.right);
      this.refill(node);
    };
    const interceptTopDown = (node: Node<K, V> | undefined): void => {
      if (node?.heat.promoted === undefined) return;
      this.guard.interceptIfProbed(node, root);
      interceptTopDown(node.left);
      interceptTopDown(node.right);
    };
    fillBottomUp(root);
    interceptTopDown(root);
  }

  /** Adds weight to a pair that a lookup met at `foundAt`. Returns whether the pair left its seat. */
  raise(pair: Node<K, V>, seat: Node<K, V>, foundAt: Node<K, V>, added: number): boolean {
    if (added === 0) return false;
    const weight = this.clock.weightOf(pair) + added;
    if (seat.parent !== undefined && this.outranksPromoted(weight, seat.parent)) {
      this.setWeight(pair, weight);
      return true;
    }
    const heat = this.clock.writableHeat(pair);
    const intercepted = foundAt !== pair;
    heat.weight = weight;
    if (heat.intercepted === intercepted) {
      this.guard.addTraffic(foundAt, added);
    } else {
      heat.intercepted = intercepted;
      this.guard.recountUpward(pair);
    }
    return false;
  }

  /** Takes a pair out of the heap and inserts it from the top with its new weight. */
  setWeight(pair: Node<K, V>, weight: number): void {
    if (weight === 0 && pair.heat.weight === 0) return;
    const oldSeat = seatOf(pair);
    // The pair is still marked as held above, so the refill cannot choose it again.
    if (oldSeat !== pair) this.refill(oldSeat);
    const heat = this.clock.writableHeat(pair);
    heat.weight = weight;
    heat.heldAbove = false;
    heat.intercepted = false;
    this.guard.recountUpward(pair);
    if (weight === 0) return;

    let root = pair;
    let rank = sizeOf(pair.left);
    for (; root.parent !== undefined; root = root.parent) rank += offsetOf(root, root.parent);
    this.pushDown(root, pair, rank, oldSeat);
    if (heat.heldAbove) this.guard.interceptIfProbed(seatOf(pair), root);
  }

  /** Lifts out the two P pairs that a rotation of `child` over `parent` would strand, and inserts them again after. */
  aroundRotation(child: Node<K, V>, parent: Node<K, V>, rotate: () => void): void {
    if (parent.heat === COLD) return rotate();
    const { promoted: upper, promotedRank: upperRank } = parent.heat;
    const lower = child.heat.promoted;
    const lowerRank = child.heat.promotedRank + offsetOf(child, parent);
    rotate();
    this.refill(parent);
    this.refill(child);
    if (upper !== undefined) this.pushDown(child, upper, upperRank, parent);
    if (lower !== undefined) this.pushDown(child, lower, lowerRank, child);
  }

  /** Keeps the rank of a node's P right when a key is added (+1) or removed (-1) at `rank` in its subtree. O(1). */
  shiftRank(node: Node<K, V>, rank: number, change: 1 | -1): void {
    if (node.heat.promoted !== undefined && node.heat.promotedRank >= rank) {
      this.clock.writableHeat(node).promotedRank += change;
    }
  }

  private outranksPromoted(weight: number, node: Node<K, V>): boolean {
    const { promoted } = node.heat;
    return promoted === undefined || weight > this.clock.weightOf(promoted);
  }

  /** Overwrites a node's P with the best pair its children offer, and in turn refills the slot that pair leaves. */
  private refill(node: Node<K, V>): void {
    const leftOffer = this.bestSeatedAt(node.left);
    const rightOffer = this.bestSeatedAt(node.right);
    const pair = this.heavierOf(leftOffer, rightOffer);
    if (pair !== undefined) {
      const child = pair === leftOffer ? node.left! : node.right!;
      const rankInChild = pair === child ? sizeOf(child.left) : child.heat.promotedRank;
      this.seat(pair, node, rankInChild + offsetOf(child, node), child);
      if (pair !== child) this.refill(child);
    } else if (node.heat.promoted !== undefined) {
      this.clock.writableHeat(node).promoted = undefined;
    }
    this.guard.recount(node);
  }

  /** Carries a pair toward its home. It takes the first slot it outranks, and the pair it displaces travels on. */
  private pushDown(node: Node<K, V>, pair: Node<K, V>, rank: number, from: Node<K, V>): void {
    if (node === pair) {
      const heat = this.clock.writableHeat(pair);
      heat.heldAbove = false;
      heat.intercepted = false;
      this.onMove?.(pair, from, node);
    } else if (this.outranksPromoted(this.clock.weightOf(pair), node)) {
      const { promoted: displaced, promotedRank: displacedRank } = node.heat;
      this.seat(pair, node, rank, from);
      if (displaced !== undefined) this.pushBelow(node, displaced, displacedRank, node);
    } else {
      this.pushBelow(node, pair, rank, from);
    }
    this.guard.recount(node);
  }

  private pushBelow(node: Node<K, V>, pair: Node<K, V>, rank: number, from: Node<K, V>): void {
    const ownRank = sizeOf(node.left);
    if (rank < ownRank) this.pushDown(node.left!, pair, rank, from);
    else this.pushDown(node.right!, pair, rank - ownRank - 1, from);
  }

  private seat(pair: Node<K, V>, node: Node<K, V>, rank: number, from: Node<K, V>): void {
    const heat = this.clock.writableHeat(node);
    heat.promoted = pair;
    heat.promotedRank = rank;
    this.clock.writableHeat(pair).heldAbove = true;
    this.onMove?.(pair, from, node);
  }

  private bestSeatedAt(node: Node<K, V> | undefined): Node<K, V> | undefined {
    if (node === undefined) return undefined;
    const { promoted, weight, heldAbove } = node.heat;
    return this.heavierOf(promoted, weight > 0 && !heldAbove ? node : undefined);
  }

  private heavierOf(first: Node<K, V> | undefined, second: Node<K, V> | undefined): Node<K, V> | undefined {
    if (first === undefined || second === undefined) return first ?? second;
    return this.clock.weightOf(second) > this.clock.weightOf(first) ? second : first;
  }
}
