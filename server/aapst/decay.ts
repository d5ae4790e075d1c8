import { COLD, Heat, type Node } from './node';

/**
 * Forward decay: old weights stay as they are and each new access weighs more, so time never disturbs the heap.
 *
 * The growing unit would overflow, so it starts again from 1 in every *epoch*. A node records the epoch its numbers
 * belong to and is converted when it is read. Nothing ever rescales the whole tree.
 */
export class DecayClock {
  /** The weight of one access made now. */
  unit = 1;
  private epoch = 0;
  private accessesThisEpoch = 0;

  constructor(private readonly halfLife: number | undefined) {}

  advance(accesses: number): void {
    if (this.halfLife === undefined) return;
    const epochLength = this.halfLife * HALF_LIVES_PER_EPOCH;
    this.accessesThisEpoch += Math.min(accesses, epochLength * EPOCHS_UNTIL_FADED);
    if (this.accessesThisEpoch >= epochLength) {
      const remainder = this.accessesThisEpoch % epochLength;
      this.epoch += Math.round((this.accessesThisEpoch - remainder) / epochLength);
      this.accessesThisEpoch = remainder;
    }
    this.unit = 2 ** (this.accessesThisEpoch / this.halfLife);
  }

  /** The priority of a node's own pair in present-day units. */
  priorityOf<K, V>(node: Node<K, V>): number {
    const weight = this.weightOf(node);
    return weight === 0 ? 0 : Math.max(weight / this.unit, FAINTEST);
  }

  weightOf<K, V>({ heat }: Node<K, V>): number {
    return heat.epoch === this.epoch ? heat.weight : fade(heat.weight, this.epoch - heat.epoch);
  }

  trafficOf<K, V>(node: Node<K, V> | undefined): number {
    if (node === undefined) return 0;
    const { heat } = node;
    return heat.epoch === this.epoch ? heat.traffic : fade(heat.traffic, this.epoch - heat.epoch);
  }

  /** The node's own record, in the units of the present epoch. */
  writableHeat<K, V>(node: Node<K, V>): Heat<K, V> {
    if (node.heat === COLD) node.heat = new Heat();
    const heat: Heat<K, V> = node.heat;
    if (heat.epoch !== this.epoch) {
      heat.weight = this.weightOf(node);
      heat.traffic = this.trafficOf(node);
      heat.epoch = this.epoch;
    }
    return heat;
  }
}

const HALF_LIVES_PER_EPOCH = 128;
/** A power of two, so that a conversion is exact and keeps the order of any two weights. */
const EPOCH_SCALE = 2 ** -HALF_LIVES_PER_EPOCH;
/** Enough to take the largest double down to `FAINTEST`. */
const EPOCHS_UNTIL_FADED = 15;
/**
 * A used key never fades to 0, because the heap would then hold a pair that it must not promote. The limit is well
 * above the subnormal numbers, on which arithmetic is slow.
 */
const FAINTEST = 1e-250;

function fade(weight: number, epochs: number): number {
  if (weight === 0) return 0;
  let faded = weight;
  for (let left = epochs; left > 0 && faded > FAINTEST; left--) faded *= EPOCH_SCALE;
  return Math.max(faded, FAINTEST);
}
