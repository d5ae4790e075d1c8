import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Names } from '../../../server/index/names';
import { spell } from '../../../server/index/spelling';
import { Matcher } from '../../../server/match/matcher';
import { MATCH_WEIGHTS as COST } from '../../../server/match/weights';

test.each([
  ['parseReply', 'parseReply', 0],
  ['pr', 'parseReply', COST.nextWord],
  ['prs', 'parse', COST.gapInWord],
  ['reply', 'parseReply', COST.startsAtLaterWord],
  ['eply', 'parseReply', COST.startsInsideWord],
  ['pl', 'parseReply', COST.gapAcrossWords],
  ['pr', 'parseHttpReply', COST.laterWord],
  ['get_u', 'getUser', 0],
  ['Pa', 'parse', COST.otherSpelling],
  ['ab', 'aXaAb', COST.startsAtLaterWord],
  ['ba', 'ab', -Infinity],
])('%s is laid over %s in the cheapest way', (typed, name, points) => {
  const matcher = new Matcher(typed);
  expect(matcher.score(spell(name))).toBeCloseTo(points + matcher.lengthPoints(name.length, typed === name));
});

test('a stored name reads back as it was written, and scores as its text does', () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'aaabbbAAB__2$é'), minLength: 1, maxLength });
  let matches = 0;
  fc.assert(
    fc.property(text(4), fc.array(text(12), { minLength: 20, maxLength: 20 }), (typed, texts) => {
      const names = new Names();
      const matcher = new Matcher(typed);
      for (const one of texts) {
        const id = names.intern(one);
        const score = matcher.scoreName(names.texts, id);
        expect([names.withId(id).text, score]).toEqual([one, matcher.score(spell(one))]);
        matches += Number(score > -Infinity);
      }
    }),
    { seed: 7, numRuns: 300 },
  );
  expect(matches).toBeGreaterThan(1000);
});
