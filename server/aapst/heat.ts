import type { DecayClock } from './decay';
import { copyInto, type Node, NONE, type Shape } from './nodes';

/**
 * Everything about a node that depends on priorities. Most keys of a large tree are never used, so only a node with a
 * used key in its subtree has a record; the others share the one at 0, which holds zeros.
 *
 * Weights go in and come out in the units of the clock's present epoch.
 */
export class Heat {
  /**
   * Two views of the same records, so that one visit to memory fetches both kinds of field. They are public for the
   * innermost loops of a lookup alone, and are replaced when they grow.
   */
  amounts = new Float64Array(2 * RECORD_LENGTH);
  links = new Int32Array(this.amounts.buffer);
  /** Where the next new record starts. */
  private end = RECORD_LENGTH;
  private readonly releasedRecords: number[] = [];

  constructor(
    private readonly nodes: Shape,
    private readonly clock: DecayClock,
  ) {}

  /** The priority of the node's own pair in present-day units. */
  priorityOf(node: Node): number {
    return this.clock.priorityOf(this.weightOf(node));
  }

  weightOf(node: Node): number {
    return this.amounts[this.recordOf(node) + Amount.Weight];
  }

  /** The weight of the node's own pair, or 0 if an ancestor holds it. */
  weightAtHome(node: Node): number {
    return this.isHeldAbove(node) ? 0 : this.weightOf(node);
  }

  /** The total weight of the pairs that sit at the node or below it. */
  totalOf(node: Node): number {
    return this.amounts[this.recordOf(node) + Amount.Total];
  }

  /** The node's P. This node is then that pair's *seat*. */
  promotedAt(node: Node): Node {
    return this.links[2 * this.nodes.record[node] + Link.Promoted];
  }

  /** The weight of the node's P, or 0. The seat has a copy, which spares every step a visit to a distant record. */
  promotedWeightAt(node: Node): number {
    return this.amounts[this.recordOf(node) + Amount.PromotedWeight];
  }

  /** How many keys of the node's subtree sort before its P. It steers P down again with no key comparison. */
  promotedRankAt(node: Node): number {
    return this.links[2 * this.nodes.record[node] + Link.PromotedRank];
  }

  /** Whether the node's own pair is the P of an ancestor. */
  isHeldAbove(node: Node): boolean {
    return this.links[2 * this.nodes.record[node] + Link.HeldAbove] === 1;
  }

  /** The node must have a record, as must that of `setHeldAbove`. */
  setPromoted(seat: Node, pair: Node, weight: number, rank: number): void {
    const at = this.recordOf(seat);
    this.links[2 * at + Link.Promoted] = pair;
    this.links[2 * at + Link.PromotedRank] = rank;
    this.amounts[at + Amount.PromotedWeight] = weight;
  }

  setHeldAbove(pair: Node, isHeld: boolean): void {
    this.links[2 * this.nodes.record[pair] + Link.HeldAbove] = Number(isHeld);
  }

  /** Gives the pair and its ancestors records. The totals and the seat's copy are left to the heap. */
  setWeight(pair: Node, weight: number): void {
    const { parent, record } = this.nodes;
    for (let node = pair; node !== NONE && record[node] === 0; node = parent[node]) this.createRecord(node);
    this.amounts[this.recordOf(pair) + Amount.Weight] = weight;
  }

  /** Sums a node's total afresh from its children's, and gives it a record exactly if its subtree has a used key. */
  recount(node: Node): void {
    const { left, right, record } = this.nodes;
    if (record[left[node]] === 0 && record[right[node]] === 0 && this.weightOf(node) === 0)
      return this.releaseRecord(node);
    if (record[node] === 0) this.createRecord(node);
    this.amounts[this.recordOf(node) + Amount.Total] =
      this.totalOf(left[node]) + this.totalOf(right[node]) + this.promotedWeightAt(node) + this.weightAtHome(node);
  }

  /** Where the node's record starts, once it is in the units of the present epoch. */
  recordOf(node: Node): number {
    const at = this.nodes.record[node];
    if (this.amounts[at + Amount.Epoch] !== this.clock.epoch) this.convert(at);
    return at;
  }

  private convert(at: number): void {
    const { amounts, clock } = this;
    const epoch = amounts[at + Amount.Epoch];
    for (let field = at; field < at + Amount.Epoch; field++) amounts[field] = clock.convert(amounts[field], epoch);
    amounts[at + Amount.Epoch] = clock.epoch;
  }

  private createRecord(node: Node): void {
    const released = this.releasedRecords.pop();
    this.nodes.record[node] = released ?? this.end;
    if (released === undefined) this.end += RECORD_LENGTH;
    if (this.end <= this.amounts.length) return;
    this.amounts = copyInto(new Float64Array(2 * this.amounts.length), this.amounts);
    this.links = new Int32Array(this.amounts.buffer);
  }

  private releaseRecord(node: Node): void {
    const at = this.nodes.record[node];
    if (at === 0) return;
    this.amounts.fill(0, at, at + RECORD_LENGTH);
    this.releasedRecords.push(at);
    this.nodes.record[node] = 0;
  }
}

/** The fields of a record in `amounts`. Those before `Epoch` are in its units. */
export const enum Amount {
  Weight,
  Total,
  PromotedWeight,
  Epoch,
}

/** The fields of a record in `links`, where it starts at twice its index in `amounts`. They follow the amounts. */
export const enum Link {
  Promoted = 8,
  PromotedRank,
  HeldAbove,
}

const RECORD_LENGTH = 6;
