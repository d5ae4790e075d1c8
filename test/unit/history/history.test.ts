import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { idText } from '../../../server/history/events';
import { logPath, newestGeneration } from '../../../server/history/generations';
import { History } from '../../../server/history/history';
import { UseTotals, MAX_RECORDS } from '../../../server/history/totals';
import { readExport, writeExport } from '../../../server/history/transfer';
import { scratch, write } from '../../support/scratch';

vi.mock('node:fs', { spy: true });

const idOf = (name: string) => ({ path: 'a.py', container: '', name, nth: 0 });
const use = (name: string) => [{ op: 'use' as const, ...idOf(name) }];
const counts = ({ totals }) => Object.fromEntries([...totals.all()].map(({ name, uses }) => [name, uses]));
const currentLog = (folder: string) => logPath(folder, newestGeneration(folder));

function open(folder: string, slack?: number) {
  const warnings: string[] = [];
  const history = new History(folder, { warn: (message) => warnings.push(message), slack });
  onTestFinished(() => history.close());
  return Object.assign(history, { warnings });
}

function recorded(names: string[], slack?: number) {
  const folder = scratch();
  const history = open(folder, slack);
  for (const name of names) history.record(use(name));
  history.close();
  return folder;
}

test('a version 1 log opens whole', () => {
  const history = open(join(import.meta.dirname, '../../fixtures/history/version-1'));
  expect(history.totals.summaries()).toEqual([
    {
      path: 'lib/pay.py',
      container: '',
      name: 'charge',
      nth: 0,
      uses: 4,
      weight: expect.closeTo(2.9725, 3),
      age: 2,
      twins: [],
      queries: ['ch'],
      next: [300620744],
    },
    {
      path: 'cart.py',
      container: 'Cart',
      name: 'add',
      nth: 1,
      uses: 8,
      weight: expect.closeTo(4.9177, 3),
      age: 0,
      twins: [12345],
      queries: ['ad', 'add'],
      next: [3735133640],
    },
  ]);
  expect(history.warnings).toEqual([]);
});

test('a use weighs half after a hundred more, and a million never overflow', () => {
  const totals = new UseTotals();
  const weightOf = (name: string) => totals.weightOf(totals.get(idText(idOf(name))));
  totals.apply(use('old')[0]);
  for (let i = 0; i < 100; i++) totals.apply(use('busy')[0]);
  expect(weightOf('old')).toBeCloseTo(0.5, 9);
  for (let i = 0; i < 1_000_000; i++) totals.apply(use('busy')[0]);
  expect(weightOf('busy')).toBeCloseTo(1 / (1 - 2 ** -0.01), 6);
});

test('the log stays small over a million uses', () => {
  const folder = scratch();
  const history = open(folder);
  const batch = Array.from({ length: 1000 }, (_, i) => use(`name${i % 100}`)[0]);
  let largest = 0;
  for (let i = 0; i < 1000; i++) {
    history.record(batch);
    largest = Math.max(largest, fs.statSync(currentLog(folder)).size);
  }
  history.close();
  expect(largest).toBeLessThan(400_000);
  expect(fs.readdirSync(folder)).toHaveLength(1);
  expect(counts(open(folder)).name7).toBe(10_000);
});

test('past the cap, the longest unused go', () => {
  const totals = new UseTotals();
  for (let i = 0; i <= MAX_RECORDS; i++) totals.apply(use(`name${i}`)[0]);
  expect([totals.summaries().length, totals.summaries()[0].name]).toEqual([MAX_RECORDS, 'name1']);
});

test('compaction changes nothing that is known', () => {
  const names = Array.from({ length: 200 }, (_, i) => `name${(i * i) % 7}`);
  const compacted = recorded(names, 3);
  expect(newestGeneration(compacted)).toBeGreaterThan(10);
  expect(open(compacted).totals.summaries()).toEqual(open(recorded(names)).totals.summaries());
});

test('a use that lands behind a seal is repeated in the next generation', async () => {
  const folder = recorded(['a']);
  const slow = open(folder);
  const { writeFileSync } = await vi.importActual('node:fs');
  vi.mocked(fs.writeFileSync).mockImplementationOnce((...args) => {
    writeFileSync(currentLog(folder), '{"op":"seal"}\n', { flag: 'a' });
    writeFileSync(...args);
  });
  slow.record(use('a'));
  expect([counts(slow), counts(open(folder)), newestGeneration(folder)]).toEqual([{ a: 2 }, { a: 2 }, 2]);
});

test('a torn record costs that record only', () => {
  const folder = recorded(['a', 'a', 'b']);
  fs.truncateSync(currentLog(folder), fs.statSync(currentLog(folder)).size - 5);
  open(folder).record(use('c'));
  expect(counts(open(folder))).toEqual({ a: 2, c: 1 });
});

test('an unreadable file is set aside, and its readable records are kept', () => {
  const folder = recorded(['a', 'b']);
  const damaged = fs.readFileSync(currentLog(folder)).fill(0xff, 0, 20);
  fs.writeFileSync(currentLog(folder), damaged);
  const history = open(folder);
  const aside = fs.readdirSync(folder).find((name) => name.startsWith('unreadable'));
  expect(history.warnings).toEqual([expect.stringContaining(join(folder, aside))]);
  expect(fs.readFileSync(join(folder, aside))).toEqual(damaged);
  expect([counts(open(folder)), open(folder).warnings]).toEqual([{ a: 1, b: 1 }, []]);
});

test('a log that cannot be opened is set aside', () => {
  const folder = scratch({ '1/uses.jsonl/x': '' });
  const history = open(folder);
  history.record(use('a'));
  expect([history.warnings, counts(open(folder))]).toEqual([[expect.stringContaining('set aside')], { a: 1 }]);
});

test("a newer version's file is left untouched", () => {
  const text = '{"format":"hot-symbols-history","version":2}\n{"new":true}\n';
  const folder = scratch({ '1/uses.jsonl': text });
  const history = open(folder);
  history.record(use('a'));
  history.reset();
  history.record(use('b'));
  history.close();
  expect([history.warnings, counts(history)]).toEqual([[expect.stringContaining('newer Hot Symbols')], { b: 1 }]);
  expect([fs.readdirSync(folder), fs.readFileSync(currentLog(folder), 'utf8')]).toEqual([['1'], text]);
});

test.each(['ENOSPC', 'EROFS'])('%s gives one warning, and nothing is lost once the disk is back', (code) => {
  const folder = recorded(['a']);
  const history = open(folder);
  failWrites(code);
  for (let i = 0; i < 3; i++) history.record(use('a'));
  vi.mocked(fs.writeFileSync).mockReset();
  expect([history.warnings, counts(history)]).toEqual([[expect.stringContaining(code)], { a: 4 }]);
  history.record(use('a'));
  expect([counts(history), counts(open(folder))]).toEqual([{ a: 5 }, { a: 5 }]);
});

function failWrites(code: string) {
  vi.mocked(fs.writeFileSync).mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
  onTestFinished(() => vi.mocked(fs.writeFileSync).mockReset());
}

test.each([
  ['forget', (history) => history.forget([idOf('a')])],
  ['reset', (history) => history.reset()],
])('a %s that the disk refuses is an error, and changes nothing', (_, erase) => {
  const folder = recorded(['a', 'b']);
  const history = open(folder);
  failWrites('ENOSPC');
  expect(() => erase(history)).toThrow(/could not be erased: ENOSPC/);
  expect([counts(history), counts(open(folder))]).toEqual([
    { a: 1, b: 1 },
    { a: 1, b: 1 },
  ]);
});

test('on a failing disk a use does not read the log again', () => {
  const history = open(recorded(['a']));
  failWrites('EROFS');
  for (let i = 0; i < 2; i++) history.record(use('a'));
  vi.mocked(fs.readSync).mockClear();
  for (let i = 0; i < 5; i++) history.record(use('a'));
  expect([counts(history), vi.mocked(fs.readSync).mock.calls.length]).toEqual([{ a: 8 }, 0]);
});

test('a history deleted while in use is written again', () => {
  const folder = recorded(['a']);
  const history = open(folder);
  fs.rmSync(folder, { recursive: true });
  history.record(use('b'));
  expect(counts(open(folder))).toEqual({ a: 1, b: 1 });
});

test.each([0, 30])(
  "a window that outlives a deleted history keeps another's new uses, after %i of its own",
  (count) => {
    const folder = scratch();
    const old = open(folder, 3);
    for (let i = 0; i <= count; i++) old.record(use('a'));
    fs.rmSync(folder, { recursive: true });
    const fresh = open(folder);
    fresh.record(use('b'));
    old.record(use('c'));
    fresh.record(use('b'));
    expect(counts(open(folder))).toEqual({ b: 2, c: 1 });
  },
);

test('a forgotten name leaves the disk at once', () => {
  const folder = recorded(['secret', 'kept']);
  open(folder).forget([idOf('secret')]);
  expect(fs.readFileSync(currentLog(folder), 'utf8')).not.toContain('secret');
  expect([fs.readdirSync(folder).length, counts(open(folder))]).toEqual([1, { kept: 1 }]);
});

test('a reset takes the names off the disk', () => {
  const folder = recorded(['secret']);
  write(folder, { 'unreadable-1': 'secret' });
  open(folder).reset();
  expect(fs.readFileSync(currentLog(folder), 'utf8')).not.toContain('secret');
  expect(fs.readdirSync(folder)).toHaveLength(1);
});

test('damage anywhere costs only the lines that it touches', () => {
  const original = fs.readFileSync(currentLog(recorded(Array.from({ length: 30 }, (_, i) => `name${i}`))));
  fc.assert(
    fc.property(fc.nat(original.length), fc.uint8Array({ maxLength: 30 }), fc.nat(30), (at, junk, cut) => {
      const folder = scratch();
      write(folder, { '1/uses.jsonl': Buffer.concat([original.subarray(0, at), junk, original.subarray(at + cut)]) });
      open(folder).record(use('after'));
      const kept = Object.keys(counts(open(folder)));
      expect(kept).toContain('after');
      expect(kept.filter((name) => /^name\d+$/.test(name)).length).toBeGreaterThanOrEqual(28);
    }),
    { seed: 5, numRuns: 150 },
  );
});

test.each([
  ['{', /not a Hot Symbols history export/],
  ['[]', /not a Hot Symbols history export/],
  ['{"format":"hot-symbols-history","version":9}', /newer Hot Symbols \(format 9\)/],
  [writeExport([{ name: 'w', symbols: [{ ...idOf('a'), uses: -1 }] }]), /damaged at folders.0.symbols.0.uses/],
])('the import of %s is refused with its cause', (text, cause) => {
  expect(() => readExport(text)).toThrow(cause);
});

test('compacting in the background keeps the uses made meanwhile, and no window parses the result', async () => {
  const folder = scratch();
  const [history, other] = [open(folder, 40), open(folder, 40)];
  for (let i = 0; i < 45; i++) history.record(use('a'));
  other.record(use('b'));
  history.record(use('c'));
  const reloads = [history, other].map(({ totals }) => vi.spyOn(totals, 'startReload'));
  expect(newestGeneration(folder)).toBe(1);
  await expect.poll(() => newestGeneration(folder)).toBe(2);
  other.record(use('b'));
  history.catchUp();
  expect([history, other, open(folder)].map(counts)).toEqual(Array(3).fill({ a: 45, b: 2, c: 1 }));
  expect(reloads.map(({ mock }) => mock.calls.length)).toEqual([0, 0]);
});

test('a name that is forgotten while a draft is being written is not in the next generation', async () => {
  const folder = scratch();
  const history = open(folder, 40);
  for (let i = 0; i < 48; i++) history.record(use(i === 0 ? 'secret' : 'a'));
  history.forget([idOf('secret')]);
  await new Promise((resolve) => setTimeout(resolve, 50));
  await expect.poll(() => fs.readdirSync(folder)).toEqual(['2']);
  expect([fs.readFileSync(currentLog(folder), 'utf8').includes('secret'), counts(open(folder))]).toEqual([
    false,
    { a: 47 },
  ]);
});
