import { Aapst, type AapstOptions, type Compare } from '../../../server/aapst';
import { BalancedTree, SplayTree } from './rivals';

export interface Contender {
  name: string;
  /** Builds the structure, and returns its lookup. */
  build<K>(keys: K[], compare: Compare<K>): (key: K) => boolean;
}

export const BALANCED = rival('Balanced', BalancedTree);
export const SPLAY = rival('Splay', SplayTree);
export const PAPER = aapst("Paper's lookup", { probe: 'always' });
export const GUARDED = aapst('Guarded', {});
export const DECAYING = decaying(100);
/** The floor under every lookup's time: a descent in a tree that was never used, which learns nothing. */
export const DESCENT_ONLY: Contender = {
  name: 'Descent only',
  build(keys, compare) {
    const tree = Aapst.fromSorted(keys, compare);
    return (key) => tree.peek(key).found;
  },
};
export const MAP: Contender = {
  name: '`Map`',
  build(keys) {
    const map = new Map(keys.map((key) => [key, key]));
    return (key) => map.has(key);
  },
};

/**
 * An attempt on bursts: one comparison with the key before last, and then the tree. When that comparison matches, the
 * tree still records the use, but its search is not counted, as a tree with this built in would hold the node.
 */
export const BEFORE_LAST_FIRST: Contender = {
  name: 'Half-life 100, key before last first',
  build<K>(keys: K[], compare: Compare<K>) {
    const tree = Aapst.fromSorted(keys, compare, { halfLife: 100 });
    let [last, beforeLast] = keys;
    return (key: K) => {
      const isBeforeLast = compare(key, beforeLast) === 0;
      const { found, find } = tree.access(key);
      if (isBeforeLast) calls -= find;
      if (key !== last) [last, beforeLast] = [key, last];
      return found;
    };
  },
};

export function decaying(halfLife: number): Contender {
  return aapst(`Half-life ${halfLife}`, { halfLife });
}

/** The comparator calls of each lookup in a fresh structure. They are counted from outside, the same way for all. */
export function costsOf(contender: Contender, size: number, lookups: Int32Array): Int32Array {
  const keys = Array.from({ length: size }, (_, key) => key);
  const has = contender.build(keys, countingCompare);
  return lookups.map((key) => {
    calls = 0;
    if (!has(key)) throw new Error(`${contender.name} lost the key ${key}.`);
    return calls;
  });
}

export function mean(costs: Int32Array): number {
  return costs.reduce((sum, cost) => sum + cost, 0) / costs.length;
}

export function worst(costs: Int32Array): number {
  return costs.reduce((highest, cost) => Math.max(highest, cost), 0);
}

let calls = 0;

function countingCompare(a: number, b: number): number {
  calls++;
  return a - b;
}

function rival(name: string, Tree: typeof BalancedTree | typeof SplayTree): Contender {
  return {
    name,
    build(keys, compare) {
      const tree = new Tree(keys, compare);
      return (key) => tree.has(key);
    },
  };
}

function aapst(name: string, options: AapstOptions<undefined>): Contender {
  return {
    name,
    build(keys, compare) {
      const tree = Aapst.fromSorted(keys, compare, options);
      return (key) => tree.access(key).found;
    },
  };
}
