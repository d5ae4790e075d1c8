import { expect, test } from 'vitest';
import { liftHotNames, rankNames } from '../../../client/typescript-plugin/lift';

const entry = (name, more) => Object.freeze({ name, kind: 'function', sortText: '11', ...more });

function order(entries, hotNames) {
  return liftHotNames(entries, rankNames(hotNames))
    .sort((a, b) => (a.sortText < b.sortText ? -1 : Number(a.sortText > b.sortText)))
    .map(({ name }) => name);
}

test("hot names lead, hottest first, and the rest keep TypeScript's order", () => {
  const entries = [entry('a', { sortText: '15' }), entry('b', { sortText: '10' }), entry('c'), entry('d')];
  expect(order(entries, ['d', 'absent', 'c'])).toEqual(['d', 'c', 'b', 'a']);
});

test('ranks of any length sort as numbers, and before every cold name', () => {
  const names = Array.from({ length: 120 }, (_, rank) => `name${rank}`);
  const entries = [entry('cold', { sortText: '10' }), ...names.toReversed().map((name) => entry(name))];
  expect(order(entries, names)).toEqual([...names, 'cold']);
});

test.each([{ kind: 'keyword' }, { kind: 'parameter' }, { kindModifiers: 'export,deprecated' }])('%o stays', (more) => {
  expect(order([entry('cold'), entry('hot', more)], ['hot'])).toEqual(['cold', 'hot']);
});

test('what an auto-import needs is kept', () => {
  const autoImport = { source: './ship', hasAction: true, data: { exportName: 'ship' } };
  expect(liftHotNames([entry('ship', autoImport)], rankNames(['ship']))).toMatchObject([autoImport]);
});
