import { describe, expect, test } from 'vitest';
import { Aapst } from '../../../server/aapst';
import { ascending, checkInvariants, countedTree, keysOf, nodesOf, range } from './support';

test.each([
  [0, 0],
  [1, 2],
  [7, 10],
  [8, 14],
  [100_000, 66],
])('the bound for %i keys is %i', (size, bound) => {
  expect(countedTree(range(size)).tree.bound).toBe(bound);
});

test('a bulk build compares only to check the order', () => {
  let calls = 0;
  Aapst.fromSorted(range(1000), (a, b) => (calls++, a - b), { priorities: range(1000) });
  expect(calls).toBe(999);
});

test('a build in steps pauses often, gives a sound tree, and checks the order across its pauses', () => {
  const steps = Aapst.fromSortedInSteps(range(10_000), ascending, { priorities: range(10_000).map((key) => key % 7) });
  let [step, pauses] = [steps.next(), 0];
  for (; !step.done; pauses++) step = steps.next();
  expect(pauses).toBeGreaterThan(5);
  expect([step.value.height, keysOf(step.value.entries())]).toEqual([14, range(10_000)]);
  checkInvariants(step.value);
  expect(() => Aapst.fromSorted(range(10_000).with(4096, 4095), ascending)).toThrow('index 4096 repeats');
});

describe('keysInSteps()', () => {
  function finish(steps, betweenSteps = () => {}) {
    let [step, pauses] = [steps.next(), 0];
    for (; !step.done; step = steps.next()) betweenSteps(pauses++);
    return { keys: step.value, pauses };
  }

  test('gives the keys in order, with pauses and no comparison', () => {
    const { tree, callsDuring } = countedTree([]);
    expect(finish(tree.keysInSteps()).keys).toEqual([]);
    for (const index of range(10_000)) tree.insert((index * 37) % 10_000);
    const calls = callsDuring(() => expect(finish(tree.keysInSteps())).toEqual({ keys: range(10_000), pauses: 2 }));
    expect(calls).toBe(0);
  });

  test('goes on after the last key when the tree changes in a pause', () => {
    const { tree } = countedTree(range(5000));
    const { keys } = finish(tree.keysInSteps(), () => {
      for (const key of [7, 4095, 4096, 4999]) tree.delete(key);
      for (const key of [0.5, 4095.5]) tree.insert(key);
    });
    expect(keys).toEqual(range(4999).with(4096, 4095.5));
  });
});

test('values may start late, and a new key never inherits the value or the priority of a deleted one', () => {
  const { tree } = countedTree(range(3));
  tree.insert(3, 'three', 5);
  expect([tree.peek(2).value, tree.peek(3).value, tree.peek(9).value]).toEqual([undefined, 'three', undefined]);
  tree.delete(3);
  tree.insert(4);
  expect(tree.least({ from: 3 })).toEqual({ key: 4, value: undefined, priority: 0 });
});

test('keys and values stay together in a tree of many pages, of which only some hold a value', () => {
  const values = range(100_000).map((key) => (key >= 70_000 ? -key : undefined));
  const { tree } = countedTree(range(100_000), { values });
  tree.insert(100_000, 'last');
  const entries = [...tree.entries()];
  expect(entries.findIndex(({ key, value }, index) => key !== index || value !== values[index])).toBe(100_000);
  expect(entries.slice(100_000)).toEqual([{ key: 100_000, value: 'last', priority: 0 }]);
});

test('keys that come and go reuse their storage', () => {
  const { tree } = countedTree(range(10));
  for (const key of range(1000)) {
    tree.insert(key + 10, undefined, 1);
    tree.delete(key);
  }
  expect(tree.nodes.left.length).toBeLessThan(20);
  expect(tree.heat.amounts.byteLength).toBeLessThan(1000);
});

test('a prefix is a key range, whose hottest entries come first', () => {
  const tree = Aapst.fromSorted(['open', 'parse', 'parser', 'part', 'path'], (a, b) => (a < b ? -1 : Number(a > b)), {
    values: [1, 2, 3, 4, 5],
    priorities: [9, 1, 0, 2, 9],
  });
  expect([...tree.hottest({ from: 'par', to: 'par\uffff' })]).toEqual([
    { key: 'part', value: 4, priority: 2 },
    { key: 'parse', value: 2, priority: 1 },
  ]);
});

test('a miss and a peek leave the tree as it was', () => {
  const { tree } = countedTree(range(20), { halfLife: 1, priorities: range(20) });
  const before = JSON.stringify(tree.root);
  expect([tree.access(2.5).found, tree.peek(3).found]).toEqual([false, true]);
  expect(JSON.stringify(tree.root)).toBe(before);
});

test('the view shows the skeleton and its promoted pairs', () => {
  const { tree } = countedTree([1, 2, 3], { values: ['a', 'b', 'c'], priorities: [0, 1, 5] });
  expect(nodesOf(tree.root)).toMatchObject([
    { key: 1, size: 1, height: 1, priority: 0, promoted: undefined, heldAbove: false },
    { key: 2, size: 3, height: 2, value: 'b', promoted: { key: 3, value: 'c', priority: 5 }, probed: true },
    { key: 3, left: undefined, right: undefined, heldAbove: true },
  ]);
});

describe('changing the tree during an iteration', () => {
  test('lets entries() go on after the last key', () => {
    const { tree } = countedTree(range(10));
    const seen = [];
    for (const { key } of tree.entries()) {
      seen.push(key);
      if (key % 2 === 0) tree.delete(key);
      if (key === 3) tree.delete(4);
      if (key === 7) tree.insert(7.5);
    }
    expect(seen).toEqual([0, 1, 2, 3, 5, 6, 7, 7.5, 8, 9]);
  });

  test.each(['hottest', 'enumerate'])('stops %s() with an error', (method) => {
    const { tree } = countedTree(range(10), { priorities: range(10) });
    expect(keysOf(tree[method]({ from: 9 }))).toEqual([9]);
    expect(() => {
      for (const { key } of tree[method]()) tree.access(key);
    }).toThrow('The tree changed during iteration.');
  });
});

describe('bad input', () => {
  test.each([NaN, -1, Infinity, '2'])('%s is refused as an amount, and changes nothing', (amount) => {
    const { tree } = countedTree([1, 2, 3], { halfLife: 5, priorities: [1, 2, 3] });
    const before = JSON.stringify(tree.root);
    expect(() => tree.access(1, { weight: amount })).toThrow('The weight must be a number from 0 to 1e+100, but is');
    expect(() => tree.insert(4, undefined, amount)).toThrow('The priority must be');
    expect(() => tree.setPriority(1, amount)).toThrow('The priority must be');
    expect(() => tree.age(amount)).toThrow('The number of accesses must be');
    expect(() => tree.enumerate({}, amount)).toThrow('The floor must be');
    expect(() => tree.least({}, amount)).toThrow('The floor must be');
    expect(JSON.stringify(tree.root)).toBe(before);
  });

  test.each([
    [[1, 3, 2], {}, 'the key at index 2 sorts before its predecessor'],
    [[1, 1], {}, 'the key at index 1 repeats its predecessor'],
    [new Set([1]), {}, 'The keys must be an array'],
    [[1, 2], { values: ['a'] }, 'as many values as keys, but there are 1 for 2'],
    [[1, 2], { priorities: [1, 2, 3] }, 'as many priorities as keys, but there are 3 for 2'],
    [[1, 2], { priorities: [1, NaN] }, 'The priority at index 1 must be'],
    [[1], { halfLife: 0 }, 'The half-life must be above 0'],
    [[1], { halfLife: NaN }, 'The half-life must be above 0'],
    [[1], { probe: 'never' }, 'The probe must be "guarded" or "always", but is "never"'],
  ])('a bulk build of %j with %j is refused', (keys, options, message) => {
    expect(() => Aapst.fromSorted(keys, ascending, options)).toThrow(message);
  });

  test('a comparator that is missing, or gives no number, is named as the cause', () => {
    expect(() => Aapst.fromSorted([])).toThrow('The comparator must be a function.');
    expect(() => Aapst.fromSorted([1, 2], (a, b) => a > b)).toThrow('must return a number, but returned false');
    const { tree } = countedTree([1, 2, 3]);
    expect(() => tree.insert(NaN)).toThrow('must return a number, but returned NaN');
    expect(keysOf(tree.entries())).toEqual([1, 2, 3]);
  });
});
