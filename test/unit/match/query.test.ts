import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold } from '../../../server/index/spelling';
import { parseQuery } from '../../../server/match/query';
import { World } from '../../support/world';

test('an unknown kind gets a hint with the valid ones', () => {
  expect(parseQuery('kind:klass x').hint).toMatch(/Unknown kind "klass".*class, interface/);
  expect(parseQuery('kind:constructor').hint).toBeUndefined();
});

test('an overlong query is refused', () => {
  expect(() => parseQuery('a'.repeat(257))).toThrow('257 characters long; the limit is 256');
});

test('a container called kind is not a filter', () => {
  expect(parseQuery('kind::of').terms).toEqual([{ text: 'kind::of', qualified: { container: 'kind', name: 'of' } }]);
});

test('any text is a query, and pruning agrees with a full scan on it', () => {
  const world = new World(['Cart.add', 'in', 'kind', 'İstanbul', '𝒳ray', 'operator()', '___']);
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constantFrom(...'"-!:.,\\ _()a', 'in:', 'kind:', '::', '->', '\ud800', '__proto__'),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      const { pruned, fullScan } = world.prepare(text);
      expect(pruned(3).ranked).toEqual(fullScan(3));
      expect(fold(text)).toHaveLength(text.length);
    }),
    { seed: 8, numRuns: 2000 },
  );
});
