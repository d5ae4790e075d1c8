import { expect, test } from 'vitest';
import { describeStatus } from '../../../client/status/status-text';

const ready = { state: 'ready', files: 1200, symbols: 34567, names: 20000, found: 1250, pending: 0, skipped: 0 };
const cost = { find: 7, restructure: 2, depthBefore: 6, depthAfter: 0, balanced: 8, bound: 58, learned: true };
const lookup = { name: 'total', cost };

test.each([
  [['starting'], '$(sync~spin) Hot Symbols'],
  [['running', { ...ready, state: 'indexing', pending: 300 }, lookup], '$(sync~spin) Indexing 950 of 1,250 files'],
  [['running', ready], '$(flame) 34,567 symbols'],
  [['running', ready, lookup], '$(flame) 9 comparisons'],
  [['running', ready, { ...lookup, cost: { ...cost, find: 1, restructure: 0 } }], '$(flame) 1 comparison'],
  [['down', ready, lookup], '$(warning) Hot Symbols is off'],
])('label %#', (state, expected) => {
  expect(describeStatus(...state).label).toBe(expected);
});

test('the tooltip puts each figure beside its meaning', () => {
  expect(describeStatus('running', { ...ready, skipped: 3 }, lookup).tooltip).toMatch(
    /find it \| 7 .*restructure \| 2 .*balanced tree \| 8 .*lookup \| 58 .*Depth 6 before, 0 after.*skipped 3 files/s,
  );
});

test('a name cannot leave its code span', () => {
  const { tooltip } = describeStatus('running', ready, { name: '`` [a](b)', cost });
  expect(tooltip).toContain('``` `` [a](b) ```');
});
