import { setImmediate } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { makeWayForRequest, pace } from '../../../server/workspace/pacing';

let stepsDone: number;

// Each step takes a whole slice, by a clock that only the steps move.
beforeEach(() => {
  stepsDone = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => stepsDone * 1000);
});
afterEach(() => vi.restoreAllMocks());

function* work(steps: number) {
  while (++stepsDone < steps) yield;
  return 'done';
}

async function stepsDuring(turns: number, eachTurn = () => {}) {
  const before = stepsDone;
  for (let turn = 0; turn < turns; turn++) await setImmediate(eachTurn());
  return stepsDone - before;
}

test('paced work takes a slice each turn, but none while a request passes', async () => {
  const result = pace(work(20));
  expect(await stepsDuring(5)).toBe(5);
  makeWayForRequest();
  expect(await stepsDuring(5)).toBe(0);
  expect(await result).toBe('done');
});

test('a stream of requests does not stop the work', async () => {
  const result = pace(work(5));
  await stepsDuring(100, makeWayForRequest);
  expect(stepsDone).toBe(5);
  expect(await result).toBe('done');
});

test('work that goes stale while it waits for a request is not resumed', async () => {
  let isStale = false;
  const result = pace(work(20), () => isStale);
  makeWayForRequest();
  await stepsDuring(3);
  isStale = true;
  expect([await result, stepsDone]).toEqual([undefined, 1]);
});
