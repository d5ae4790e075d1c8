import { Amount, type Heat } from './heat';
import { type Node, NONE, type Shape } from './nodes';

/**
 * Decides where a lookup compares with P, from the *traffic* there: the weight of the pairs that sit at the node or
 * below it, plus an allowance for keys not seen yet.
 *
 * Traffic is a sum of priorities and not a log of past lookups, so it decays with them, follows rotations, and is
 * complete as soon as saved priorities are loaded. A wrong decision costs comparisons, never a wrong answer.
 */
export class ProbeGuard {
  /** The share of recent hits that went to a key which still had weight. */
  private repeatShare = 1;

  constructor(
    private readonly nodes: Shape,
    private readonly heat: Heat,
    readonly probesAlways: boolean,
  ) {}

  /** Notes a hit that adds to a pair's weight. A pair that has faded to less than is added is only partly a repeat. */
  noteHit(pair: Node, added: number): void {
    const repeat = Math.min(1, this.heat.weightOf(pair) / added + LEAST_REPEAT);
    this.repeatShare += (repeat - this.repeatShare) / RECENT_HITS;
  }

  /**
   * The allowance at the root; it halves on each level. Past use is only a sample, and without it one faded use would
   * look like all the traffic of a quiet subtree. It grows when hits stop repeating, since heat then foretells nothing.
   */
  unseenTraffic(): number {
    return UNSEEN_SHARE * Math.max(1, USUAL_REPEAT_SHARE / this.repeatShare) * this.heat.totalOf(this.nodes.root);
  }

  /** A probe is a cost to everyone who reaches the seat, and spares P's own lookups the levels down to its home. */
  pays(seat: Node, unseen: number): boolean {
    const { height } = this.nodes;
    const promoted = this.heat.promotedAt(seat);
    return promoted !== NONE && this.paysFor(this.heat.recordOf(seat), height[seat] - height[promoted], unseen);
  }

  /**
   * A quick test that passes whenever a seat with at most so many levels below it `pays`. A record of an earlier epoch
   * is not converted, which can only make it seem hotter.
   */
  mayPay(seat: Node, levels: number, unseen: number): boolean {
    return this.paysFor(this.nodes.record[seat], levels, unseen);
  }

  /** Probing a child's P before the node's Q spares P's lookups one comparison, and costs Q's and the other child's one. */
  childToProbeAhead(node: Node): Node {
    const { heat, nodes } = this;
    const leftTraffic = heat.totalOf(nodes.left[node]);
    const rightTraffic = heat.totalOf(nodes.right[node]);
    const busier = leftTraffic > rightTraffic ? nodes.left[node] : nodes.right[node];
    const delayed = Math.min(leftTraffic, rightTraffic) + heat.weightAtHome(node);
    return heat.promotedWeightAt(busier) > delayed ? busier : NONE;
  }

  private paysFor(at: number, levelsSpared: number, unseen: number): boolean {
    const { amounts } = this.heat;
    const cost = (amounts[at + Amount.Total] + unseen) * PROBE_COST;
    return amounts[at + Amount.PromotedWeight] * levelsSpared > cost || this.probesAlways;
  }
}

/** With `PROBE_COST`, it is low enough that the only used key of a tree is probed even one level above its home. */
const UNSEEN_SHARE = 0.25;
/** Less than one comparison, because a miss often shows the way past Q and so earns its cost back. */
const PROBE_COST = 0.65;

const RECENT_HITS = 64;
/** Below this share of repeats, the allowance grows. */
const USUAL_REPEAT_SHARE = 0.4;
/** Keeps the allowance finite. */
const LEAST_REPEAT = 1e-4;
