// The points that follow from how much, and how lately, a declaration was used.
import { HALF_LIFE } from '../index/names';
import { WEIGHTS } from './weights';

export function decayedUsePoints(weight: number): number {
  return WEIGHTS.use.ever + WEIGHTS.use.decayed * Math.log1p(4 * weight);
}

/** With nothing typed. `age` is the number of uses since its last. */
export function recencyPoints(age: number): number {
  return WEIGHTS.nothingTyped.recent / Math.sqrt(1 + age);
}

/** With nothing typed and no cursor known. The logarithm keeps the order of weights too faint to show in a sum. */
export function heatPoints(weight: number): number {
  return Math.log(Math.max(weight, 1e-300));
}

/** No less than the first two together. One use alone keeps a weight this high for a while, so the last is older. */
export function mostForUses(weight: number): number {
  return decayedUsePoints(weight) + recencyPoints(Math.max(0, -HALF_LIFE * Math.log2(weight)));
}
