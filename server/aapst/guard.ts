import type { DecayClock } from './decay';
import { COLD, type Node } from './node';

/**
 * Decides where a lookup compares with P, and keeps the traffic figures that the decision needs.
 *
 * Traffic is a sum of priorities and not a log of past lookups, so it decays with them, follows rotations, and is
 * complete as soon as saved priorities are loaded. A wrong decision costs comparisons, never a wrong answer.
 */
export class ProbeGuard<K, V> {
  constructor(
    private readonly clock: DecayClock,
    readonly probesAlways: boolean,
  ) {}

  /** The traffic to expect for each key beyond what its priority shows. */
  unseenTrafficPerKey(root: Node<K, V>): number {
    return (UNSEEN_SHARE * this.clock.trafficOf(root)) / root.size;
  }

  /** A probe is a cost to everyone who reaches the seat, and spares P's own lookups the way to its home. */
  pays(seat: Node<K, V>, promoted: Node<K, V>, unseenTrafficPerKey: number): boolean {
    if (this.probesAlways) return true;
    const comparisonsSpared = seat.height - promoted.height + 1;
    const traffic = this.clock.trafficOf(seat) + unseenTrafficPerKey * seat.size;
    return this.clock.weightOf(promoted) * comparisonsSpared > traffic * PROBE_COST;
  }

  /** Probing a child's P before the node's Q spares P's lookups one comparison, and costs the other child's one. */
  childToProbeAhead(node: Node<K, V>): Node<K, V> | undefined {
    const { clock } = this;
    const leftTraffic = clock.trafficOf(node.left);
    const rightTraffic = clock.trafficOf(node.right);
    const busier = leftTraffic > rightTraffic ? node.left : node.right;
    const promoted = busier?.heat.promoted;
    if (promoted === undefined) return undefined;
    const ownTraffic = node.heat.intercepted ? 0 : clock.weightOf(node);
    return clock.weightOf(promoted) > Math.min(leftTraffic, rightTraffic) + ownTraffic ? busier : undefined;
  }

  /** Stops counting a seat's P as traffic below the seat, if its lookups will end there. */
  interceptIfProbed(seat: Node<K, V>, root: Node<K, V>): void {
    const { promoted } = seat.heat;
    if (promoted === undefined || !this.pays(seat, promoted, this.unseenTrafficPerKey(root))) return;
    this.clock.writableHeat(promoted).intercepted = true;
    this.recountUpward(promoted, seat);
  }

  addTraffic(lastVisited: Node<K, V>, weight: number): void {
    for (let node: Node<K, V> | undefined = lastVisited; node !== undefined; node = node.parent) {
      this.clock.writableHeat(node).traffic += weight;
    }
  }

  recountUpward(start: Node<K, V>, stopBelow?: Node<K, V>): void {
    for (let node: Node<K, V> | undefined = start; node !== undefined && node !== stopBelow; node = node.parent) {
      this.recount(node);
    }
  }

  /** Sums afresh. Subtracting a large weight instead would leave a rounding error that swamps the small ones. */
  recount(node: Node<K, V>): void {
    const { clock } = this;
    const { promoted, intercepted, weight } = node.heat;
    let traffic = clock.trafficOf(node.left) + clock.trafficOf(node.right);
    if (!intercepted) traffic += clock.weightOf(node);
    if (promoted?.heat.intercepted) traffic += clock.weightOf(promoted);
    if (traffic === 0 && weight === 0 && promoted === undefined) node.heat = COLD;
    else clock.writableHeat(node).traffic = traffic;
  }
}

/**
 * Past use is only a sample. Without this allowance for keys not seen yet, one faded use would look like all the
 * traffic of a quiet subtree. It must stay below 1, so that the only used key of a tree is always probed.
 */
const UNSEEN_SHARE = 0.25;

/** Less than one comparison, because about one miss in four shows the way past Q and so earns its cost back. */
const PROBE_COST = 0.75;
