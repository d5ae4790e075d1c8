import assert from 'node:assert/strict';
import { Aapst } from '../../../server/aapst';
import { NONE } from '../../../server/aapst/nodes';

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
  const { heat } = tree;
  const { root, keys, left, right, parent, size, height, grade, record } = tree.nodes;
  const seats = new Map();

  function check(node, above) {
    if (node === NONE) return [];
    assert.equal(parent[node], above, 'parent link');
    const promoted = heat.promotedAt(node);
    assert.equal(heat.isHeldAbove(node), seats.has(node), 'a pair is marked as held exactly when an ancestor holds it');
    const heldHigher = new Set(seats.keys());
    if (promoted !== NONE) {
      assert.ok(!seats.has(promoted), 'a key is promoted at most once');
      seats.set(promoted, node);
    }

    const nodes = [...check(left[node], node), node, ...check(right[node], node)];
    assert.equal(size[node], nodes.length, 'size');
    assert.equal(height[node], 1 + Math.max(height[left[node]], height[right[node]]), 'height');
    for (const child of [left[node], right[node]]) assert.ok([1, 2].includes(grade[node] - grade[child]), 'balance');
    assert.ok(size[node] > 1 || grade[node] === 1, 'a leaf has grade 1');

    const available = nodes.filter((other) => other !== node && !heldHigher.has(other));
    const highest = Math.max(0, ...available.map((other) => heat.weightOf(other)));
    assert.equal(heat.weightOf(promoted), highest, 'P is the hottest available pair');
    assert.equal(heat.promotedWeightAt(node), highest, "the seat's copy of the weight");
    if (promoted !== NONE) {
      assert.ok(highest > 0, 'priority 0 is never promoted');
      assert.ok(promoted !== node && nodes[heat.promotedRankAt(node)] === promoted, 'P is a descendant at its rank');
    }

    const seatedHere = nodes.filter((other) => !heldHigher.has(other));
    const total = seatedHere.reduce((sum, other) => sum + heat.weightOf(other), 0);
    assert.ok(isClose(heat.totalOf(node), total), 'total');
    const isUsed = nodes.some((other) => heat.weightOf(other) > 0);
    assert.equal(record[node] !== 0, isUsed, 'a node has a record exactly when its subtree is used');
    return nodes;
  }

  const nodes = check(root, NONE);
  assert.ok(
    nodes.every((node, index) => index === 0 || keys.at(nodes[index - 1]) < keys.at(node)),
    'key order',
  );
  const blanks = [left, right, parent, size, height, grade, record].map((column) => column[NONE]);
  blanks.push(heat.totalOf(NONE), heat.promotedAt(NONE), heat.promotedWeightAt(NONE), Number(heat.isHeldAbove(NONE)));
  assert.ok(
    blanks.every((field) => field === 0),
    'the row and the record of no node stay blank',
  );
  assert.ok(2 * tree.height - 1 <= tree.bound, 'the height keeps every lookup within the bound');
}
