import { describe, expect, test } from 'vitest';
import { BalancedTree, SplayTree } from '../../bench/paper/rivals';
import { skewed, workingSet } from '../../bench/paper/workloads';
import { ascending, countedTree, range } from './support';

describe('the guard', () => {
  test.each([undefined, 100])('finds the only used key in one comparison (half-life %s)', (halfLife) => {
    const cases = [...range(20).flatMap((last) => range(last + 1).map((key) => [last + 1, key])), [50_000, 12_345]];
    for (const [size, key] of cases) {
      const built = countedTree(range(size), { halfLife }).tree;
      const grown = countedTree([], { halfLife }).tree;
      for (const each of range(size)) grown.insert(each);
      for (const tree of [built, grown]) {
        const lookups = range(5).map(() => tree.access(key));
        for (const lookup of lookups.slice(1)) expect(lookup).toMatchObject({ find: 1, restructure: 0, depthAfter: 0 });
      }
    }
  });

  const SIZE = 4095;
  const saved = range(SIZE).map((key) => ({ 1000: 40_000, 3000: 20_000 })[key] ?? 1);
  const restarts = {
    'bulk priorities': () => countedTree(range(SIZE), { halfLife: 100, priorities: saved }).tree,
    setPriority: () => {
      const { tree } = countedTree(range(SIZE), { halfLife: 100 });
      saved.forEach((priority, key) => tree.setPriority(key, priority));
      return tree;
    },
  };

  test.each(Object.keys(restarts))('probes for hot keys only, straight after loading by %s', (way) => {
    const tree = restarts[way]();
    expect([tree.peek(1000).find, tree.peek(3000).find]).toEqual([1, 2]);
    expect(tree.root).toMatchObject({ probed: true, left: { probed: false }, right: { probed: true } });
    const extra = range(SIZE).reduce((sum, key) => sum + tree.peek(key).find - tree.peek(key).balanced, 0);
    expect(extra / SIZE).toBeLessThan(2);
  });

  test('stops probing for a key whose use has faded', () => {
    const { tree } = countedTree(range(SIZE), { halfLife: 100 });
    tree.access(0);
    expect(tree.peek(0).find).toBe(1);
    tree.age(2000);
    tree.access(SIZE - 1);
    expect(tree.root.left).toMatchObject({ promoted: { key: 0 }, probed: false });
    expect(tree.peek(0).find).toBeGreaterThanOrEqual(tree.height);
  });

  test('stops probing while no key is looked up twice, and starts again when one is', () => {
    const { tree } = countedTree(range(50_000), { halfLife: 100 });
    const scattered = range(3000).map((index) => tree.access((index * 7919) % 50_000));
    const extra = (lookups) => lookups.reduce((sum, { find, balanced }) => sum + find - balanced, 0) / lookups.length;
    expect(extra(scattered.slice(0, 100))).toBeGreaterThan(0.5);
    expect(extra(scattered.slice(1000))).toBeLessThan(0.01);
    const repeated = range(30).map(() => tree.access(12_345).find);
    expect(repeated.at(-1)).toBe(1);
  });

  test("passes Q without a comparison when a probe has shown the way, and probes a hot child's P ahead of Q", () => {
    const { tree } = countedTree(range(15), { priorities: range(15).map((key) => ({ 2: 8, 0: 4 })[key] ?? 0) });
    expect(tree.peek(0, { trace: true }).trace.visits).toEqual([
      { key: 7, depth: 0, promoted: { key: 2, outcome: 'less' }, outcome: 'skipped' },
      { key: 3, depth: 1, promoted: { key: 0, outcome: 'equal' }, outcome: 'skipped' },
    ]);
    tree.setPriority(12, 6);
    expect(tree.peek(12, { trace: true })).toMatchObject({
      find: 2,
      depthBefore: 1,
      trace: { visits: [{ key: 7, ahead: { key: 12, node: 11, outcome: 'equal' }, outcome: 'skipped' }] },
    });
  });
});

test('a hit on the hottest key touches as few records in a large tree as in a small one', () => {
  const [small, large] = [15, 2 ** 15 - 1].map((size) => {
    const { tree } = countedTree(range(size), { halfLife: 100 });
    tree.access(0);
    let reads = 0;
    const recordOf = tree.heat.recordOf.bind(tree.heat);
    tree.heat.recordOf = (node) => (reads++, recordOf(node));
    const before = tree.heat.amounts.slice();
    tree.access(0);
    return { reads, changed: before.filter((amount, index) => amount !== tree.heat.amounts[index]).length };
  });
  expect(large).toEqual(small);
  expect(small.changed).toBeGreaterThan(0);
});

describe('the mean cost', () => {
  const SIZE = 10_000;

  function againstBetterRival(workload, seed, options) {
    const lookups = workload(SIZE, 30_000, seed);
    const rivalCosts = [BalancedTree, SplayTree].map((Rival) => {
      let calls = 0;
      const rival = new Rival(range(SIZE), (a, b) => (calls++, ascending(a, b)));
      expect(lookups.every((key) => rival.has(key))).toBe(true);
      return calls;
    });
    const { tree, callsDuring } = countedTree(range(SIZE), options);
    return callsDuring(() => lookups.forEach((key) => tree.access(key))) / Math.min(...rivalCosts);
  }

  test.each([0.25, 0.5, 0.75, 0.9])('is below that of a balanced tree and a splay tree at skew %s', (skew) => {
    for (const seed of range(4)) expect(againstBetterRival(skewed(skew), seed)).toBeLessThan(1);
  });

  test.each([0, 1])('is within a tenth of the better of the two at skew %s', (skew) => {
    for (const seed of range(8)) expect(againstBetterRival(skewed(skew), seed)).toBeLessThan(1.1);
  });

  test('is below both on a working set, with a short half-life', () => {
    for (const seed of range(2)) expect(againstBetterRival(workingSet, seed, { halfLife: 12 })).toBeLessThan(1);
  });
});

describe('the worst case', () => {
  test.each(['guarded', 'always'])('stays within 2h − 1 and the bound as a tree grows and shrinks (%s)', (probe) => {
    const { tree, callsDuring } = countedTree([], { probe, halfLife: 20 });
    const lookups = skewed(0.5)(6000, 12_000, 7);
    let leastSlack = Infinity;
    for (const [index, wanted] of lookups.entries()) {
      if (index < 6000) tree.insert(index);
      else if (index < 11_999) tree.delete((index * 7) % 6000);
      const slack = 2 * tree.height - 1 - callsDuring(() => tree.access(wanted));
      leastSlack = Math.min(leastSlack, slack, tree.bound - (2 * tree.height - 1));
    }
    expect(tree.size).toBe(1);
    expect(leastSlack).toBeGreaterThanOrEqual(0);
  });

  test('gives up a later probe to pay for one made ahead in the wrong child', () => {
    const { tree } = countedTree([1, 2, 3, 4, 5, 6, 7], { priorities: [4, 0, 0, 0, 5, 0, 7] });
    const { find, trace } = tree.peek(3, { trace: true });
    expect(tree.root.left.probed).toBe(true);
    expect(trace.visits.slice(0, 2)).toMatchObject([
      { ahead: { key: 5 } },
      { promoted: { key: 1, outcome: 'skipped' } },
    ]);
    expect(find).toBe(2 * tree.height - 1);
  });

  test('is O(log n) steps for every operation, also when an epoch ends', () => {
    const SIZE = 2 ** 15 - 1;
    const { tree } = countedTree(range(SIZE), { halfLife: 1, priorities: range(SIZE).map((key) => 1 + (key % 997)) });
    // No step on a used node can do without its weight, so reads of weights stand in for steps.
    let reads = 0;
    const recordOf = tree.heat.recordOf.bind(tree.heat);
    tree.heat.recordOf = (node) => (reads++, recordOf(node));
    const middle = { from: 1234, to: 30_000 };
    const operations = {
      highest: () => tree.highest(middle),
      least: () => tree.least(middle, 990),
      enumerate: () => [...tree.enumerate(middle, 997)],
      hottest: () => tree.hottest(middle)[Symbol.iterator]().next(),
      age: () => tree.age(1000),
      access: () => tree.access(5000),
      insert: () => tree.insert(0.5, undefined, 5),
      delete: () => tree.delete(tree.root.key),
    };
    for (const [name, operation] of Object.entries(operations)) {
      reads = 0;
      operation();
      expect(reads, name).toBeLessThan(60 * tree.height);
    }
  });
});
