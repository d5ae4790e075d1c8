import { expect, test } from 'vitest';
import { checkInvariants, countedTree, keysOf, range } from './support';

test('without a half-life, priorities are exact counts that never age', () => {
  const { tree } = countedTree(range(5));
  for (const key of [1, 1, 1, 4]) tree.access(key);
  tree.access(4, { weight: 0.5 });
  tree.age(1e6);
  expect(range(6).map((key) => tree.priorityOf(key))).toEqual([0, 3, 0, 0, 1.5, undefined]);
});

test('a fresh use weighs 1 and halves in a half-life; only hits advance the clock', () => {
  const { tree } = countedTree(range(5), { halfLife: 10 });
  tree.age(12_345);
  tree.access(1);
  tree.access(99);
  tree.peek(2);
  tree.insert(7);
  tree.setPriority(3, 8);
  expect(tree.priorityOf(1)).toBe(1);
  range(10).forEach(() => tree.access(2));
  expect(tree.priorityOf(1)).toBeCloseTo(0.5, 12);
  expect(tree.priorityOf(3)).toBeCloseTo(4, 12);
});

test('a million accesses reach the steady state without overflow', () => {
  const { tree } = countedTree(range(50), { halfLife: 100 });
  tree.access(7);
  for (let count = 0; count < 1_000_000; count++) tree.access(30);
  expect(tree.priorityOf(30)).toBeCloseTo(1 / (1 - 2 ** -0.01), 6);
  expect(keysOf(tree.hottest())).toEqual([30, 7]);
  checkInvariants(tree);
});

test.each([1e-300, 100, 1e100])('the largest amounts stay finite at half-life %s', (halfLife) => {
  const { tree } = countedTree(range(9), { halfLife, priorities: range(9).fill(1e100) });
  tree.age(1e100);
  tree.access(2, { weight: 1e100 });
  expect([...tree.entries()].filter(({ priority }) => !(priority > 0 && priority < Infinity))).toEqual([]);
  expect(tree.highest().key).toBe(2);
  checkInvariants(tree);
});
