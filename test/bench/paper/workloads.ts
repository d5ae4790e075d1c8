import { createHash } from 'node:crypto';

/** The keys to look up, in order, in a tree of the keys 0 to `size` − 1. */
export type Workload = (size: number, lookups: number, seed: number) => Int32Array;

/** The paper's: with probability `skew` a hot key, of which the first takes 1/2, the next 1/4 and so on; else any key. */
export function skewed(skew: number): Workload {
  return shifting(skew, Infinity);
}

/** The paper's workload, with new hot keys after every `period` lookups. */
export function shifting(skew: number, period: number): Workload {
  return (size, lookups, seed) => {
    const random = seededRandom(seed);
    const keys = new Int32Array(lookups);
    let hot: Int32Array = new Int32Array();
    for (let index = 0; index < lookups; index++) {
      if (index % period === 0) hot = shuffled(size, random);
      const isHot = random() < skew;
      keys[index] = isHot ? hot[Math.min(Math.floor(-Math.log2(random())), size - 1)] : Math.floor(random() * size);
    }
    return keys;
  };
}

/** The i-th most popular key is drawn in proportion to 1/i. Popularity is unrelated to key order. */
export const zipf: Workload = (size, lookups, seed) => {
  const random = seededRandom(seed);
  const byPopularity = shuffled(size, random);
  let total = 0;
  const cumulative = Float64Array.from({ length: size }, (_, index) => (total += 1 / (index + 1)));
  return new Int32Array(lookups).map(() => {
    const target = random() * total;
    let low = 0;
    for (let high = size - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] < target) low = middle + 1;
      else high = middle;
    }
    return byPopularity[low];
  });
};

/** Every key in ascending order, again and again. */
export const sortedSweep: Workload = (size, lookups) => new Int32Array(lookups).map((_, index) => index % size);

/** Numbers strictly between 0 and 1 from a 32-bit xorshift. The seed is hashed, as small states start with small draws. */
export function seededRandom(seed: number): () => number {
  let state = createHash('sha256').update(String(seed)).digest().readInt32LE() | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export function shuffled(size: number, random: () => number): Int32Array {
  const keys = new Int32Array(size);
  for (let index = 0; index < size; index++) {
    const other = Math.floor(random() * (index + 1));
    keys[index] = keys[other];
    keys[other] = index;
  }
  return keys;
}
