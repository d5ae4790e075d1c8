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
   * heap's innermost loop alone, and are replaced when they grow.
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

  /** The total weight of the keys of the node's subtree, wherever their pairs sit. */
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

  /** Whether P weighs more than a share of the node's total. A ratio holds in any epoch, so nothing is converted. */
  promotedShareExceeds(node: Node, share: number): boolean {
    const at = this.nodes.record[node];
    return this.amounts[at + Amount.PromotedWeight] > share * this.amounts[at + Amount.Total];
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

  /** Adds to a pair's weight and to every total that it is part of. Returns the depth of its home. */
  addWeight(pair: Node, added: number): number {
    const { parent, record } = this.nodes;
    for (let node = pair; node !== NONE && record[node] === 0; node = parent[node]) this.createRecord(node);
    const { amounts } = this;
    const { epoch } = this.clock;
    let depth = -1;
    for (let node = pair; node !== NONE; node = parent[node], depth++) {
      const at = record[node];
      if (amounts[at + Amount.Epoch] !== epoch) this.convert(at);
      amounts[at + Amount.Total] += added;
    }
    amounts[record[pair] + Amount.Weight] += added;
    return depth;
  }

  /**
   * Sets a node's weight and sums its total afresh from its children's. Subtracting a large weight instead would leave
   * a rounding error that swamps the small ones.
   */
  recount(node: Node, weight = this.weightOf(node)): void {
    const { left, right, record } = this.nodes;
    const total = this.totalOf(left[node]) + weight + this.totalOf(right[node]);
    if (total === 0) return this.releaseRecord(node);
    if (record[node] === 0) this.createRecord(node);
    const at = this.recordOf(node);
    this.amounts[at + Amount.Weight] = weight;
    this.amounts[at + Amount.Total] = total;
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
