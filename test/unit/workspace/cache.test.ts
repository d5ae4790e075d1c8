import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { decodeCache } from '../../../server/workspace/cache';
import { pace } from '../../../server/workspace/pacing';
import { contentsOf, startEngine } from '../../support/engine';
import { defs, scratch, write } from '../../support/scratch';

afterEach(() => vi.useRealTimers());

/** Indexes and shuts down, giving the contents and the files that had to be read. */
async function run(root: string, storage: string, settings?: object) {
  const engine = startEngine([root], settings, storage);
  const jobs = vi.spyOn(engine.pool, 'run');
  const contents = await contentsOf(engine);
  await engine.close();
  return {
    contents,
    skipped: engine.status.skipped,
    read: jobs.mock.calls.map(([{ key }]) => key.slice(root.length + 1)).sort(),
  };
}

/** A workspace whose files look a minute old, and its cache. */
async function cached() {
  const root = scratch({
    'a.py': `class Größe:\n  ${defs('one')}`,
    'b.py': defs('two'),
    'c.py': defs('one'),
    'x.min.js': '',
    LICENSE: '',
  });
  const storage = scratch();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const cold = await run(root, storage);
  return { root, storage, cold, file: join(storage, 'cache', readdirSync(join(storage, 'cache'))[0]) };
}

test('a warm start reads no file, gives the same index and leaves the cache alone', async () => {
  const { root, storage, cold, file } = await cached();
  const { ino } = statSync(file);
  expect(await run(root, storage)).toEqual({ ...cold, read: [] });
  expect([cold.read.length, statSync(file).ino]).toEqual([5, ino]);
});

test('changes made meanwhile are seen, even with the same size and modification time', async () => {
  const { root, storage } = await cached();
  utimesSync(join(root, 'b.py'), 1000, 1000);
  await run(root, storage);
  write(root, { 'b.py': defs('six'), 'd.py': defs('new') });
  utimesSync(join(root, 'b.py'), 1000, 1000);
  rmSync(join(root, 'a.py'));
  expect(await run(root, storage)).toMatchObject({
    contents: ['b.py:0:4 six', 'c.py:0:4 one', 'd.py:0:4 new'],
    read: ['b.py', 'd.py'],
  });
});

test('a file read within a tick of its last change is read again', async () => {
  const [root, storage] = [scratch({ 'a.py': defs('one') }), scratch()];
  vi.useFakeTimers({ toFake: ['Date'], now: statSync(join(root, 'a.py')).mtimeMs + 500 });
  await run(root, storage);
  vi.setSystemTime(Date.now() + 60_000);
  expect([(await run(root, storage)).read, (await run(root, storage)).read]).toEqual([['a.py'], []]);
});

test('another encoding reads every file again', async () => {
  const { root, storage, cold } = await cached();
  expect((await run(root, storage, { files: { encoding: 'windows1252' } })).read).toEqual(cold.read);
});

test('unsaved text never enters the cache', async () => {
  const { root, storage, cold } = await cached();
  const engine = startEngine([root], undefined, storage);
  engine.workspace.setDocument(join(root, 'b.py'), 'python', defs('draft'));
  expect(await contentsOf(engine)).toContain('b.py:0:4 draft');
  await engine.close();
  expect((await run(root, storage)).contents).toEqual(cold.contents);
});

test('a damaged cache is rebuilt', async () => {
  const { root, storage, cold, file } = await cached();
  write('/', { [file]: readFileSync(file).subarray(0, -3) });
  expect([await run(root, storage), (await run(root, storage)).read]).toEqual([cold, []]);
});

test('the reader refuses any damage', async () => {
  const original = readFileSync((await cached()).file);
  const decoded = (bytes: Buffer) => pace(decodeCache(bytes));
  expect((await decoded(original)).names).toEqual(['Größe', 'one', 'two']);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(original.length),
      fc.uint8Array({ maxLength: 8 }),
      fc.oneof(fc.nat(8), fc.nat()),
      async (at, junk, cut) => {
        const damaged = Buffer.concat([original.subarray(0, at), junk, original.subarray(at + cut)]);
        fc.pre(!damaged.equals(original));
        expect(await decoded(damaged)).toBeUndefined();
      },
    ),
    { seed: 7, numRuns: 1000 },
  );
});
