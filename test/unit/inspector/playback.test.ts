import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeNodes } from '../../../client/inspector/webview/tree/layout';
import { foldAllBut, nodesOf, sceneAt, stillDescribes } from '../../../client/inspector/webview/tree/playback';
import { readViewState } from '../../../client/inspector/webview/view-state';
import { Aapst } from '../../../server/aapst';
import { retell } from '../../../server/engine/inspection/lookups';
import { sliceTree } from '../../../server/engine/inspection/tree';
import { spell } from '../../../server/index/spelling';
import { compareNames } from '../../../server/index/name-texts';

const NAMES = Array.from({ length: 100 }, (_, i) => `n${String(i).padStart(2, '0')}${'x'.repeat((i * 7) % 23)}`);

/** A symbol table whose keys are the names themselves. */
const tableOf = (tree) => ({ tree, at: (key) => key }) as never;

/** Makes 200 skewed lookups, and gives each with the comparator's own record and the tree before and after. */
function* lookups() {
  let compared = [];
  const tree = Aapst.fromSorted(NAMES.map(spell), (a, b) => (compared.push(b.text), compareNames(a, b)));
  const picks = fc.oneof(fc.constantFrom(...NAMES), fc.constantFrom(NAMES[3], NAMES[70], NAMES[71]));
  for (const name of fc.sample(picks, { seed: 6, numRuns: 200 })) {
    const before = sliceTree(tableOf(tree), { levels: 8 });
    compared = [];
    const lookup = tree.access(spell(name), { trace: true });
    const against = [...compared];
    const trace = retell(tableOf(tree), lookup.trace);
    const path = sliceTree(tableOf(tree), { levels: 2, unfold: nodesOf(trace) });
    yield { name, against, trace, before, path, after: sliceTree(tableOf(tree), { levels: 8 }) };
  }
}

test('the numbered steps are exactly the calls of the comparator, in order', () => {
  const kinds = new Set();
  for (const { against, trace, path } of lookups()) {
    const { steps } = sceneAt(path, trace, trace.steps.length);
    const numbered = steps.filter(({ number }) => number !== undefined);
    expect(numbered.map((step) => [step.number, step.against])).toEqual(against.map((name, i) => [i + 1, name]));
    expect(new Set(steps.map(({ node, slot }) => node + slot)).size).toBe(steps.length);
    for (const { slot, outcome, ahead } of steps)
      kinds.add(ahead ? 'ahead' : outcome === 'skipped' ? `skip ${slot}` : slot);
  }
  expect([...kinds].sort()).toEqual(['P', 'Q', 'ahead', 'skip P', 'skip Q']);
});

test('stepping back shows the tree as it was before the lookup', () => {
  for (const { name, trace, before, after, path } of lookups()) {
    expect(sceneAt(after, trace, 0, name).tree).toEqual(before);
    expect(stillDescribes(trace, path)).toBe(true);
  }
});

test.each([
  ['its name is forgotten', (tree) => tree.setPriority(spell(NAMES[0]), 0)],
  ['its name is deleted', (tree) => tree.delete(spell(NAMES[0]))],
  ['a hotter name takes its seat', (tree) => tree.setPriority(spell(NAMES[1]), 9)],
])('a lookup is not drawn once %s', (_, change) => {
  const tree = Aapst.fromSorted(NAMES.map(spell), compareNames);
  const trace = retell(tableOf(tree), tree.access(spell(NAMES[0]), { trace: true }).trace);
  change(tree);
  expect(stillDescribes(trace, sliceTree(tableOf(tree), { levels: 2, unfold: nodesOf(trace) }))).toBe(false);
});

test('nodes never overlap, hang on their own side, and keep still while stepping', () => {
  const boxes = (placed) => placed.map(({ left, top, width, height }) => [left, top, width, height]);
  for (const { trace, path } of lookups()) {
    const placed = placeNodes(path, trace.moves);
    const middle = ({ left, width }) => left + width / 2;
    const overlaps = (a, b) =>
      a !== b && a.depth === b.depth && a.left - a.lead < b.left + b.width && b.left - b.lead < a.left + a.width;
    const overlapping = placed.filter((a) => placed.some((b) => overlaps(a, b)));
    expect(overlapping.map(({ node, left, top, width }) => [node.name, left, top, width])).toEqual([]);
    const isOnWrongSide = (child) => middle(child) < middle(child.parent) !== (child.parent.node.left === child.node);
    expect(placed.slice(1).filter(isOnWrongSide)).toEqual([]);
    expect(boxes(placeNodes(sceneAt(path, trace, 0).tree, trace.moves))).toEqual(boxes(placed));
  }
});

test('a compact drawing keeps the whole path and every name, and no two nodes overlap', () => {
  const overlaps = (a, b) =>
    a !== b &&
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height;
  for (const { trace, path } of lookups()) {
    const placed = placeNodes(foldAllBut(path, new Set(nodesOf(trace))), trace.moves, true);
    const unfolded = placed.filter(({ node }) => !node.folded).map(({ node }) => node.name);
    expect(unfolded).toEqual(expect.arrayContaining(nodesOf(trace)));
    expect(placed.reduce((sum, { node }) => sum + (node.folded ? node.size : 1), 0)).toBe(NAMES.length);
    const overlapping = placed.filter((a) => placed.some((b) => overlaps(a, b)));
    expect(overlapping.map(({ node, left, top, width }) => [node.name, left, top, width])).toEqual([]);
  }
});

test('saved view state that is missing or damaged falls back field by field', () => {
  expect(readViewState(undefined)).toMatchObject({ page: '', unfolded: [] });
  expect(readViewState({ page: 'Cost', unfolded: 7 })).toMatchObject({ page: 'Cost', unfolded: [] });
});
