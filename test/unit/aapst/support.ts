import assert from 'node:assert/strict';
import { Aapst } from '../../../server/aapst';

export const ascending = (a, b) => a - b;
export const range = (length) => Array.from({ length }, (_, index) => index);
export const keysOf = (entries) => [...entries].map(({ key }) => key);

/** A tree whose comparator calls are counted from outside. */
export function countedTree(keys, options = {}) {
  let calls = 0;
  const tree = Aapst.fromSorted(keys, (a, b) => (calls++, a - b), options);
  const callsDuring = (action) => {
    const before = calls;
    action();
    return calls - before;
  };
  return { tree, callsDuring };
}

export function nodesOf(view) {
  return view === undefined ? [] : [...nodesOf(view.left), view, ...nodesOf(view.right)];
}

/** Every P slot, as `{ node's key: promoted key }`. */
export function promotions(tree) {
  return Object.fromEntries(nodesOf(tree.root).flatMap(({ key, promoted }) => (promoted ? [[key, promoted.key]] : [])));
}

/** Where each key's pair sits, as a trace reports it. */
export function positions(tree) {
  const found = new Map();
  const visit = (node, depth) => {
    if (node === undefined) return;
    if (node.promoted) found.set(node.promoted.key, { node: node.key, slot: 'P', depth });
    if (!node.heldAbove) found.set(node.key, { node: node.key, slot: 'Q', depth });
    visit(node.left, depth + 1);
    visit(node.right, depth + 1);
  };
  visit(tree.root, 0);
  return found;
}

export function isClose(actual, expected) {
  return Math.abs(actual - expected) <= 1e-9 * expected + 1e-240;
}

/** Checks the private structure of a tree of numbers against the definition, by brute force. */
export function checkInvariants(tree) {
  const { clock, skeleton } = tree;
  const seats = new Map();

  function check(node, parent) {
    if (node === undefined) return [];
    assert.ok(node.parent === parent, 'parent link');
    const { promoted, promotedRank, heldAbove, intercepted } = node.heat;
    assert.equal(heldAbove, seats.has(node), 'a pair is marked as held exactly when an ancestor holds it');
    assert.ok(heldAbove || !intercepted, 'only a promoted pair is intercepted');
    const heldHigher = new Set(seats.keys());
    if (promoted !== undefined) {
      assert.ok(!seats.has(promoted), 'a key is promoted at most once');
      seats.set(promoted, node);
    }

    const nodes = [...check(node.left, node), node, ...check(node.right, node)];
    assert.equal(node.size, nodes.length, 'size');
    assert.equal(node.height, 1 + Math.max(node.left?.height ?? 0, node.right?.height ?? 0), 'height');
    for (const child of [node.left, node.right]) {
      assert.ok([1, 2].includes(node.grade - (child?.grade ?? 0)), 'balance');
    }
    assert.ok(node.size > 1 || node.grade === 1, 'a leaf has grade 1');

    const available = nodes.filter((other) => other !== node && !heldHigher.has(other));
    const highest = Math.max(0, ...available.map((other) => clock.weightOf(other)));
    assert.equal(promoted === undefined ? 0 : clock.weightOf(promoted), highest, 'P is the hottest available pair');
    if (promoted !== undefined) {
      assert.ok(highest > 0, 'priority 0 is never promoted');
      assert.ok(promoted !== node && nodes[promotedRank] === promoted, 'P is a proper descendant at its rank');
    }

    const passing = nodes.filter((other) => !(heldHigher.has(other) && other.heat.intercepted));
    const traffic = passing.reduce((sum, other) => sum + clock.weightOf(other), 0);
    assert.ok(isClose(clock.trafficOf(node), traffic), 'traffic');
    return nodes;
  }

  const nodes = check(skeleton.root, undefined);
  assert.ok(
    nodes.every((node, index) => index === 0 || nodes[index - 1].key < node.key),
    'key order',
  );
  assert.ok(2 * tree.height - 1 <= tree.bound, 'the height keeps every lookup within the bound');
}
