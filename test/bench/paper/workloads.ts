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
  const draw = harmonic(size, 0, random);
  return new Int32Array(lookups).map(() => byPopularity[draw()]);
};

/**
 * Bursts, as in navigation through code: 55% of the lookups return to one of the last 50 distinct keys. One lookup in
 * five is of the key before last, and the other returns go to the i-th latest key in proportion to 1/i, from the third
 * on. The rest go to any key, so the working set drifts.
 */
export const workingSet: Workload = (size, lookups, seed) => {
  const random = seededRandom(seed);
  const recent = [...shuffled(size, random).subarray(0, 50)];
  const drawOlder = harmonic(recent.length, 2, random);
  return new Int32Array(lookups).map(() => {
    const kind = random();
    const key = kind < 0.2 ? recent[1] : kind < 0.55 ? recent[drawOlder()] : Math.floor(random() * size);
    // A new key has the index −1, and so takes the place of the oldest.
    recent.splice(recent.indexOf(key), 1);
    recent.unshift(key);
    return key;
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

/** Draws an index i from `first` to before `end`, in proportion to 1/(i + 1). */
function harmonic(end: number, first: number, random: () => number): () => number {
  let total = 0;
  const cumulative = Float64Array.from({ length: end }, (_, index) => (total += index < first ? 0 : 1 / (index + 1)));
  return () => {
    const target = random() * total;
    let low = 0;
    for (let high = end - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] < target) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
