import { expect, test } from 'vitest';
import { Candidates } from '../../../server/aapst/candidates';

test('a pair that is met ahead and again at its seat is ruled out once, and forgotten when the search leaves it', () => {
  const candidates = new Candidates();
  candidates.reset(15);
  candidates.ruleOut(11, 8, -1);
  candidates.ruleOut(13, 4, -1);
  candidates.descend(8, 7);
  candidates.ruleOut(5, 4, -1);
  expect(candidates.ruledOutWeight(0, 7)).toBe(12);
  expect([2, 3, 4].map((rank) => candidates.sideOf(rank))).toEqual([0, -1, -1]);
  candidates.descend(0, 3);
  expect(candidates.areNarrowed).toBe(false);
});
