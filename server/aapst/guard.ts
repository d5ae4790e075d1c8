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

  /** A probe costs everyone who reaches the seat one comparison, and spares P's own lookups the way to its home. */
  pays(seat: Node<K, V>, promoted: Node<K, V>, unseenTrafficPerKey: number): boolean {
    if (this.probesAlways) return true;
    const comparisonsSpared = seat.height - promoted.height + 1;
    const traffic = this.clock.trafficOf(seat) + unseenTrafficPerKey * seat.size;
    return this.clock.weightOf(promoted) * comparisonsSpared > traffic;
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
const UNSEEN_SHARE = 0.5;
