import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LatestSearch } from '../../../client/picker/latest-search';

function setUp() {
  const started = [];
  const delivered = [];
  const searches = new LatestSearch(
    (query) => {
      const search = { query, cancelled: false, cancel: () => (search.cancelled = true) };
      search.result = new Promise((resolve, reject) => Object.assign(search, { resolve, reject }));
      started.push(search);
      return search;
    },
    (outcome, isRefresh) => delivered.push([outcome.value ?? outcome.reason, isRefresh]),
  );
  return { searches, started, delivered };
}

test.each(['resolve', 'reject'])('a superseded search is cancelled, and its late %s is dropped', async (end) => {
  const { searches, started, delivered } = setUp();
  searches.search('a');
  searches.search('ab');
  started[1].resolve('new');
  await settle();
  started[0][end]('old');
  await settle();
  expect(started.map(({ cancelled }) => cancelled)).toEqual([true, false]);
  expect(delivered).toEqual([['new', false]]);
});

test('a failure of the newest search is delivered', async () => {
  const { searches, started, delivered } = setUp();
  searches.search('a');
  started[0].reject('too long');
  await settle();
  expect(delivered).toEqual([['too long', false]]);
});

test('a query is unanswered until its own answer comes', async () => {
  const { searches, started } = setUp();
  searches.search('a');
  started[0].resolve('a');
  await settle();
  expect(searches.isAnswered).toBe(true);
  searches.search('ab');
  expect(searches.isAnswered).toBe(false);
});

test('refreshes during a search neither cancel it nor pile up', async () => {
  const { searches, started, delivered } = setUp();
  searches.search('a');
  searches.refresh();
  searches.refresh();
  started[0].resolve('first');
  await settle();
  started[1].resolve('second');
  await settle();
  expect(started.map(({ query }) => query)).toEqual(['a', 'a']);
  expect(delivered).toEqual([
    ['first', false],
    ['second', true],
  ]);
});

test('after a cancel nothing is delivered or asked', async () => {
  const { searches, started, delivered } = setUp();
  searches.search('a');
  searches.cancel();
  searches.refresh();
  started[0].resolve('late');
  await settle();
  expect([started.length, delivered]).toEqual([1, []]);
});
