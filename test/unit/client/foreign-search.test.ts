import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SymbolKind } from 'vscode-languageserver-types';
import { ForeignSearch, PATIENCE_MS, PAUSE_MS } from '../../../client/picker/foreign-search';
import { merged } from '../../../client/picker/merge';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const items = (names: string) =>
  names.split(' ').map((name) => ({ name, location: { uri: 'a:b', range: { start: { line: 0 } } } }));

function setUp() {
  const asked = new Map();
  const [onChange, onFailure] = [vi.fn(), vi.fn()];
  const find = (query) => new Promise((resolve, reject) => asked.set(query, { resolve, reject }));
  return { asked, onChange, onFailure, search: new ForeignSearch(find, onChange, onFailure) };
}

test('only the query at a pause is asked, and an answer to an older one is dropped', async () => {
  const { asked, onChange, search } = setUp();
  search.search('a');
  await vi.advanceTimersByTimeAsync(PAUSE_MS - 1);
  search.search('ab');
  await vi.advanceTimersByTimeAsync(PAUSE_MS);
  expect([...asked.keys()]).toEqual(['ab']);
  search.search('abc');
  asked.get('ab').resolve(items('ab'));
  await vi.advanceTimersByTimeAsync(0);
  expect(search).toMatchObject({ items: [], isWaiting: true });
  expect(onChange).not.toHaveBeenCalled();
});

test('the wait ends without an answer, and a late one still counts', async () => {
  const { asked, search } = setUp();
  search.search('a');
  await vi.advanceTimersByTimeAsync(PAUSE_MS + PATIENCE_MS);
  expect(search.isWaiting).toBe(false);
  asked.get('a').resolve(items('a'));
  await vi.advanceTimersByTimeAsync(0);
  expect(search.items).toEqual(items('a'));
});

test('a failure is reported, ends the wait and leaves no timer', async () => {
  const { asked, onFailure, search } = setUp();
  search.search('a');
  await vi.advanceTimersByTimeAsync(PAUSE_MS);
  asked.get('a').reject('broken');
  await vi.advanceTimersByTimeAsync(0);
  expect(onFailure).toHaveBeenCalledWith('broken');
  expect([search.isWaiting, vi.getTimerCount()]).toEqual([false, 0]);
});

test.each([
  ['by closeness', 'run runAll rerun roundUp', 'Run Running ruin', 0, 'run Run runAll rerun Running roundUp ruin'],
  ['first if spelled', 'roundUp runAll', 'Running Run', 0, 'Run roundUp runAll Running'],
  ['not first otherwise', 'roundUp rerouteUnit', 'Running', 0, 'roundUp Running rerouteUnit'],
  ['never above the focused row', 'run runAll roundUp rung', 'Run', 3, 'run runAll roundUp Run rung'],
  ['never twice', 'run runAll', 'runAll', 9, 'run runAll'],
])("other providers' rows go among ours %s", (_, ours, theirs, kept, expected) => {
  expect(merged(items(ours), items(theirs), 'run', kept)).toEqual(items(expected));
});

test.each([
  ['a used row', 'runAll', { uses: 1 }, 'Run', {}, 'runAll'],
  ['a used row that only fits loosely', 'roundUp', { uses: 1 }, 'Run', {}, 'Run'],
  ['any row, for a variable', 'runAll', {}, 'run', { kind: SymbolKind.Variable }, 'runAll'],
  ['a near match', 'rnu', { isNearMatch: true }, 'ruin', {}, 'ruin'],
  ['any row, for a heading with signs', 'runAll', {}, '`Run`!', {}, '`Run`!'],
])('a late row against %s', (_, ours, ourFields, theirs, theirFields, first) => {
  const [[our], [their]] = [items(ours), items(theirs)];
  expect(merged([{ ...our, ...ourFields }], [{ ...their, ...theirFields }], 'run', 0)[0].name).toBe(first);
});
