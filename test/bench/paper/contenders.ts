import { Aapst, type AapstOptions, type Compare } from '../../../server/aapst';
import { BalancedTree, SplayTree } from './rivals';

export interface Contender {
  name: string;
  /** Builds the structure, and returns its lookup. */
  build(keys: number[], compare: Compare<number>): (key: number) => boolean;
}

export interface Run {
  /** The comparator calls of each lookup. */
  costs: Int32Array;
  nanoseconds: number;
}

export const BALANCED = rival('Balanced', BalancedTree);
export const SPLAY = rival('Splay', SplayTree);
export const PAPER = aapst("Paper's lookup", { probe: 'always' });
export const GUARDED = aapst('Guarded', {});
export const DECAYING = aapst('Guarded, half-life 100', { halfLife: 100 });
export const MAP: Contender = {
  name: '`Map`',
  build(keys) {
    const map = new Map(keys.map((key) => [key, key]));
    return (key) => map.has(key);
  },
};

/** Plays the lookups against a fresh structure. Comparisons are counted from outside, the same way for all. */
export function run(contender: Contender, size: number, lookups: Int32Array): Run {
  const keys = Array.from({ length: size }, (_, key) => key);
  const has = contender.build(keys, countingCompare);
  const costs = new Int32Array(lookups.length);
  const start = performance.now();
  for (let index = 0; index < lookups.length; index++) {
    calls = 0;
    if (!has(lookups[index])) throw new Error(`${contender.name} lost the key ${lookups[index]}.`);
    costs[index] = calls;
  }
  return { costs, nanoseconds: ((performance.now() - start) * 1e6) / lookups.length };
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
