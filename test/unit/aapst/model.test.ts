import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ascending, checkInvariants, countedTree, isClose, keysOf, nodesOf, positions, range } from './support';

/** A tree and a sorted array that receive the same operations. Each method checks the tree's answer. */
class Twin {
  constructor(initial, options) {
    this.halfLife = options.halfLife;
    this.model = initial.map(([key, priority]) => ({ key, value: `v${key}`, priority }));
    this.model.sort((a, b) => a.key - b.key);
    const values = this.model.map(({ value }) => value);
    const priorities = this.model.map(({ priority }) => priority);
    Object.assign(this, countedTree(keysOf(this.model), { ...options, values, priorities }));
    this.checkState();
  }

  run(steps) {
    for (const [operation, ...parameters] of steps) {
      this[operation](...parameters);
      this.checkState();
    }
  }

  insert(key, priority) {
    const isNew = this.entry(key) === undefined;
    assert.equal(this.tree.insert(key, `new${key}`, priority), isNew);
    if (isNew) this.model = [...this.model, { key, value: `new${key}`, priority }].sort((a, b) => a.key - b.key);
  }

  delete(key) {
    assert.equal(this.tree.delete(key), this.entry(key) !== undefined);
    this.model = this.model.filter((entry) => entry.key !== key);
  }

  setPriority(key, priority) {
    const entry = this.entry(key);
    assert.equal(this.tree.setPriority(key, priority), entry !== undefined);
    if (entry !== undefined) entry.priority = priority;
  }

  age(accesses) {
    this.tree.age(accesses);
    this.decay(accesses);
  }

  access(key, weight) {
    const { tree } = this;
    const entry = this.entry(key);
    const before = positions(tree);
    const peeked = tree.peek(key, { trace: true });
    let lookup;
    const calls = this.callsDuring(() => (lookup = tree.access(key, { weight, trace: true })));
    const after = positions(tree);

    assert.deepEqual([lookup.found, lookup.value], [entry !== undefined, entry?.value]);
    assert.deepEqual([lookup.find, lookup.restructure], [calls, 0]);
    assert.ok(calls <= Math.max(0, 2 * tree.height - 1));
    assert.equal(lookup.balanced, plainSearchCost(tree.root, key));
    assert.deepEqual(peeked, { ...lookup, depthAfter: lookup.depthBefore, trace: { ...lookup.trace, moves: [] } });

    const compared = lookup.trace.visits
      .flatMap((visit) => [visit.promoted, visit.ahead, visit])
      .filter((step) => step !== undefined && step.outcome !== 'skipped');
    assert.equal(compared.length, calls);
    for (const step of compared)
      assert.equal(step.outcome, ['less', 'equal', 'greater'][Math.sign(key - step.key) + 1]);
    const moves = keysOf(this.model)
      .map((moved) => ({ key: moved, from: before.get(moved), to: after.get(moved) }))
      .filter(({ from, to }) => from.node !== to.node);
    assert.deepEqual(
      lookup.trace.moves.toSorted((a, b) => a.key - b.key),
      moves,
    );

    if (entry === undefined) return;
    assert.deepEqual([lookup.depthBefore, lookup.depthAfter], [before.get(key).depth, after.get(key).depth]);
    this.decay(1);
    entry.priority += weight;
  }

  query(from, to, floor) {
    const { tree } = this;
    // `checkState` has matched these with the model. Using them keeps rounding out of the test against the floor.
    const inRange = [...tree.entries()].filter(({ key }) => key >= (from ?? -Infinity) && key <= (to ?? Infinity));
    const aboveFloor = inRange.filter(({ priority }) => priority >= floor);
    const byKey = (entries) => [...entries].sort((a, b) => a.key - b.key);
    assert.deepEqual([...tree.enumerate({ from, to })], inRange);
    assert.deepEqual(byKey(tree.enumerate({ from, to }, floor)), aboveFloor);
    assert.deepEqual(tree.least({ from, to }, floor), aboveFloor[0]);

    const hottest = [...tree.hottest({ from, to })];
    assert.deepEqual(
      byKey(hottest),
      inRange.filter(({ priority }) => priority > 0),
    );
    assert.ok(hottest.every(({ priority }, index) => index === 0 || priority <= hottest[index - 1].priority));
    const highest = tree.highest({ from, to });
    assert.equal(highest?.priority, (hottest[0] ?? inRange[0])?.priority);
    assert.deepEqual(
      highest,
      inRange.find(({ key }) => key === highest?.key),
    );
  }

  checkState() {
    checkInvariants(this.tree);
    const entries = [...this.tree.entries()];
    assert.deepEqual(keysOf(entries), keysOf(this.model));
    assert.equal(this.tree.size, this.model.length);
    for (const [index, { key, value, priority }] of this.model.entries()) {
      assert.equal(entries[index].value, value);
      assert.equal(entries[index].priority, this.tree.priorityOf(key));
      assert.ok(isClose(entries[index].priority, priority), `priority of ${key}`);
    }
  }

  entry(key) {
    return this.model.find((entry) => entry.key === key);
  }

  decay(accesses) {
    for (const entry of this.model) entry.priority *= 2 ** (-accesses / (this.halfLife ?? Infinity));
  }
}

function plainSearchCost(node, key) {
  if (node === undefined) return 0;
  return key === node.key ? 1 : 1 + plainSearchCost(key < node.key ? node.left : node.right, key);
}

const key = fc.nat(47);
const amount = fc.constantFrom(0, 1, 1, 2, 3, 0.25, 10, 1000, 1e18);
const end = fc.option(fc.integer({ min: -1, max: 48 }), { nil: undefined, freq: 3 });
const operation = (name, ...parameters) => fc.tuple(fc.constant(name), ...parameters);
const step = fc.oneof(
  operation('insert', key, amount),
  operation('delete', key),
  operation('access', key, amount),
  operation('setPriority', key, amount),
  operation('age', fc.constantFrom(0, 1, 7.5, 100, 5000)),
  operation('query', end, end, amount),
);
const initial = fc.uniqueArray(fc.tuple(key, amount), { selector: ([first]) => first, maxLength: 48, size: 'max' });

// A half-life of 1/20 starts a new epoch every few accesses, and fades old priorities as far as they go.
describe.each([{}, { probe: 'always' }, { halfLife: 4 }, { halfLife: 0.05 }])('with options %j', (options) => {
  test('any sequence of operations agrees with a sorted array and keeps every invariant', () => {
    const property = fc.property(initial, fc.array(step, { maxLength: 120, size: 'max' }), (entries, steps) => {
      new Twin(entries, options).run(steps);
    });
    expect(() => fc.assert(property, { seed: 1985, numRuns: 60 })).not.toThrow();
  });

  const sorted = range(60);
  const orders = { sorted, reversed: sorted.toReversed(), scattered: sorted.map((index) => (index * 37) % 60) };
  const priorities = { equal: () => 1, rising: (index) => index, falling: (index) => 60 - index };

  test.each(Object.keys(orders).flatMap((order) => Object.keys(priorities).map((priority) => [order, priority])))(
    'keys in %s order with %s priorities can be inserted, used and deleted',
    (order, priority) => {
      const twin = new Twin([], options);
      twin.run(orders[order].map((index) => ['insert', index, priorities[priority](index)]));
      expect(keysOf(nodesOf(twin.tree.root))).toEqual(orders[order].toSorted(ascending));
      twin.run(orders[order].map((index) => ['access', index, 1]));
      twin.run(orders[order].map((index) => ['delete', index]));
      expect(twin.tree).toMatchObject({ size: 0, height: 0, bound: 0, root: undefined });
    },
  );
});
