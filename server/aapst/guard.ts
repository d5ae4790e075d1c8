import type { Heat } from './heat';
import type { Node, Shape } from './nodes';

/**
 * Decides where a lookup compares with P, from the *traffic* there: the weight of the keys whose lookups get that far.
 *
 * Traffic is a sum of priorities and not a log of past lookups, so it decays with them, follows rotations, and is
 * complete as soon as saved priorities are loaded. A wrong decision costs comparisons, never a wrong answer.
 */
export class ProbeGuard {
  constructor(
    private readonly nodes: Shape,
    private readonly heat: Heat,
    readonly probesAlways: boolean,
  ) {}

  /**
   * A probe is a cost to everyone who reaches the seat, and spares P's own lookups the way to its home. `ruledOut` is
   * the weight of the keys of the seat's subtree that probes higher up have dealt with. The allowance for unseen keys
   * is far larger than any rounding error in subtracting it.
   */
  pays(seat: Node, ruledOut: number): boolean {
    const { heat } = this;
    const { root, size, height } = this.nodes;
    const weight = heat.promotedWeightAt(seat);
    if (this.probesAlways) return weight > 0;
    const unseen = (UNSEEN_SHARE * heat.totalOf(root) * size[seat]) / size[root];
    const cost = (heat.totalOf(seat) - ruledOut + unseen) * PROBE_COST;
    // Many seats fail even if P's home is a leaf, and are settled without looking it up.
    return weight * height[seat] > cost && weight * (height[seat] - height[heat.promotedAt(seat)] + 1) > cost;
  }

  /** A quick test that a seat of at most so many levels passes whenever it `pays` with nothing ruled out. */
  mayPay(seat: Node, levels: number): boolean {
    return this.probesAlways || this.heat.promotedShareExceeds(seat, PROBE_COST / levels);
  }

  /** Probing a child's P before the node's Q spares P's lookups one comparison, and costs the other child's one. */
  paysAhead(node: Node, child: Node, otherChildsTraffic: number): boolean {
    return this.heat.promotedWeightAt(child) > otherChildsTraffic + this.heat.weightOf(node);
  }
}

/**
 * Past use is only a sample. Without this allowance for keys not seen yet, one faded use would look like all the
 * traffic of a quiet subtree. It must stay below 1, so that the only used key of a tree is always probed.
 */
const UNSEEN_SHARE = 0.25;

/** Less than one comparison, because about one miss in four shows the way past Q and so earns its cost back. */
const PROBE_COST = 0.75;
