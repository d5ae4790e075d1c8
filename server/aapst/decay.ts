/**
 * Forward decay: old weights stay as they are and each new access weighs more, so time never disturbs the heap.
 *
 * The growing unit would overflow, so it starts again from 1 in every *epoch*. A node records the epoch its numbers
 * belong to and is converted when it is read. Nothing ever rescales the whole tree.
 */
export class DecayClock {
  /** The weight of one access made now. */
  unit = 1;
  epoch = 0;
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

  /** A weight of this epoch in present-day units. */
  priorityOf(weight: number): number {
    return weight === 0 ? 0 : Math.max(weight / this.unit, FAINTEST);
  }

  /** A weight of an earlier epoch in the units of this one. */
  convert(weight: number, epoch: number): number {
    const root = ROOTS_OF_SCALE[Math.min(this.epoch - epoch, EPOCHS_UNTIL_FADED)];
    return weight === 0 ? 0 : Math.max(weight * root * root, FAINTEST);
  }
}

const HALF_LIVES_PER_EPOCH = 128;
/** Enough to take the largest double down to `FAINTEST`. */
const EPOCHS_UNTIL_FADED = 15;
/**
 * The square root of what a weight is multiplied by after so many epochs; the factor itself can be too small for a
 * double. Each is a power of two, so that a conversion is exact and keeps the order of any two weights.
 */
const ROOTS_OF_SCALE = Array.from(
  { length: EPOCHS_UNTIL_FADED + 1 },
  (_, epochs) => 2 ** ((-epochs * HALF_LIVES_PER_EPOCH) / 2),
);
/**
 * A used key never fades to 0, because the heap would then hold a pair that it must not promote. The limit is well
 * above the subnormal numbers, on which arithmetic is slow.
 */
const FAINTEST = 1e-250;
