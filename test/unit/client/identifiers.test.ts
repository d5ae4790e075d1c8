import { expect, test } from 'vitest';
import { completedName, isRespelling, offsetOfName, trailingIdentifier } from '../../../client/uses/identifiers';

test.each([
  ['cart.tot', 'tot'],
  ['cart.', ''],
  ['x = größe_2', 'größe_2'],
  ['echo $na', '$na'],
  ['', ''],
])('the word that ends %j is %j', (text, expected) => {
  expect(trailingIdentifier(text)).toBe(expected);
});

test.each([
  ['parseConfig', 'pco', 'parseConfig'],
  ['load_all(path)', 'LO', 'load_all'],
  ['?.total', '', 'total'],
  ['->size()', 's', 'size'],
  ['render', 'x', undefined],
  ['ab', 'aab', undefined],
  ['\n  name', '', undefined],
  ['()', '', undefined],
])('inserting %j after typing %j completes %j', (inserted, typed, expected) => {
  expect(completedName(inserted, typed)).toBe(expected);
});

test.each([
  ['port()', 'export function port() {}', 16],
  ['Cart.Total', 'func (c Cart) Total() int', 14],
  ['add(Line line)', 'void add(Line line)', 5],
  ['absent', 'class Cart {}', undefined],
])('the name of %j stands in %j at %j', (label, declaration, expected) => {
  expect(offsetOfName(label, declaration)).toBe(expected);
});

test.each([
  ['LIMIT', 'limit', true],
  ['load_all', 'loadAll', true],
  ['STRASSE', 'straße', true],
  ['limit', 'limit', false],
  ['LIMIT', 'lim', false],
])('%j as a respelling of %j is %j', (name, word, expected) => {
  expect(isRespelling(name, word)).toBe(expected);
});
