import { expect, test } from 'vitest';
import { checkInvariants, countedTree, promotions } from './support';

const KEYS = [1, 2, 3, 4, 5, 6, 7];

test("follows the paper's worked example step by step", () => {
  const { tree, callsDuring } = countedTree(KEYS, { probe: 'always' });
  const steps = [
    { key: 5, find: 3, promoted: { 4: 5 } },
    { key: 7, find: 4, promoted: { 4: 5, 6: 7 } },
    { key: 7, find: 3, promoted: { 4: 7, 6: 5 } },
    { key: 2, find: 3, promoted: { 4: 7, 6: 5 } },
    { key: 7, find: 1, promoted: { 4: 7, 6: 5 } },
    { key: 3, find: 4, promoted: { 4: 7, 2: 3, 6: 5 } },
    { key: 5, find: 3, promoted: { 4: 7, 2: 3, 6: 5 } },
  ];
  for (const { key, find, promoted } of steps) {
    expect(callsDuring(() => expect(tree.access(key)).toMatchObject({ find, restructure: 0 }))).toBe(find);
    expect(promotions(tree)).toEqual(promoted);
    checkInvariants(tree);
  }
});

test('traces the lookup in which 7 displaces 5 from the root', () => {
  const { tree } = countedTree(KEYS, { probe: 'always' });
  tree.access(5);
  expect(tree.access(7)).not.toHaveProperty('trace');
  expect(tree.access(7, { trace: true }).trace).toEqual({
    visits: [
      { key: 4, depth: 0, promoted: { key: 5, outcome: 'greater' }, outcome: 'greater' },
      { key: 6, depth: 1, promoted: { key: 7, outcome: 'equal' }, outcome: 'skipped' },
    ],
    moves: [
      { key: 7, from: { node: 6, slot: 'P', depth: 1 }, to: { node: 4, slot: 'P', depth: 0 } },
      { key: 5, from: { node: 4, slot: 'P', depth: 0 }, to: { node: 6, slot: 'P', depth: 1 } },
    ],
  });
});
