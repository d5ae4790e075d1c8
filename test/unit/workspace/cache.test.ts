import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { readCacheFile, writeCacheFile } from '../../../server/workspace/cache/format';
import { CacheStore } from '../../../server/workspace/cache/store';
import { contentsOf, evidenceOf, startEngine } from '../../support/engine';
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
    skipped: engine.status().skipped,
    read: jobs.mock.calls.map(([{ address }]) => address.slice(root.length + 1)).sort(),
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

/** The next cache counts as slow, and is not read until the result is called. */
function holdSlowCache() {
  const { restore } = CacheStore.prototype;
  let release: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  vi.spyOn(CacheStore.prototype, 'isSlowToRestore').mockReturnValueOnce(true);
  vi.spyOn(CacheStore.prototype, 'restore').mockImplementationOnce(function (...args) {
    return held.then(() => restore.apply(this, args));
  });
  return release;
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

test('unsaved text never comes back from the cache', async () => {
  const { root, storage, cold } = await cached();
  const engine = startEngine([root], undefined, storage);
  engine.parts.workspace.setDocument(join(root, 'b.py'), 'python', defs('draft'));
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
  const file = join(scratch(), 'a.index');
  const image = { lists: { sizes: [3], none: [] }, arrays: [Int32Array.of(1, 2, 3)] };
  await writeCacheFile(file, image, () => true);
  const original = readFileSync(file);
  const decoded = (bytes: Buffer) => {
    writeFileSync(file, bytes);
    return readCacheFile(
      file,
      async (lists) => ({ lists, arrays: [new Int32Array(lists.sizes[0] as number)] }),
      () => true,
    );
  };
  expect(await decoded(original)).toEqual(image);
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
    { seed: 7, numRuns: 500 },
  );
});

test('a cache that no workspace has used for a month is removed, and one in use is kept', async () => {
  const { root, storage, file } = await cached();
  const folder = join(storage, 'cache');
  const age = (path: string, days: number) => utimesSync(path, new Date(), new Date(Date.now() - days * 86_400_000));
  write(folder, { 'old.index': '', 'recent.index': '' });
  age(join(folder, 'old.index'), 31);
  age(join(folder, 'recent.index'), 29);
  age(file, 40);
  await run(root, storage);
  expect(
    readdirSync(folder)
      .map((name) => join(folder, name))
      .sort(),
  ).toEqual([file, join(folder, 'recent.index')].sort());
  expect(Date.now() - statSync(file).mtimeMs).toBeLessThan(86_400_000);
});

test('a warm start still knows which encodings were guessed', async () => {
  const [root, storage] = [scratch({ 'a.py': Buffer.from('# Größe\n', 'latin1') }), scratch()];
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  await run(root, storage);
  const engine = startEngine([root], {}, storage);
  const jobs = vi.spyOn(engine.pool, 'run');
  await engine.whenReady();
  expect([jobs.mock.calls, engine.parts.workspace.guessed]).toEqual([
    [],
    [{ address: join(root, 'a.py'), encoding: 'windows-1252' }],
  ]);
});

test('mentions come back from the cache', async () => {
  const files = {
    'a/x.go': 'package a\nfunc Run() {}',
    'b/x.go': 'package b\nfunc Run() {}',
    'c.go': 'import "b"\nvar c = b.Run',
  };
  const [root, storage] = [scratch(files), scratch()];
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const cold = startEngine([root], undefined, storage);
  const evidence = await evidenceOf(cold);
  await cold.close();
  const warm = startEngine([root], undefined, storage);
  const jobs = vi.spyOn(warm.pool, 'run');
  expect([await evidenceOf(warm), jobs.mock.calls]).toEqual([evidence, []]);
  expect(warm.search({ query: 'Run' }).items[0].path).toBe('b/x.go');
});

test('an image that goes out of date while it is written leaves no file', async () => {
  const folder = scratch();
  let checks = 0;
  const image = { lists: {}, arrays: [new Uint8Array(2 ** 24)] };
  expect(await writeCacheFile(join(folder, 'a.index'), image, () => ++checks < 3)).toBe(false);
  expect(readdirSync(folder)).toEqual([]);
});

test('a few changes among many files do not rewrite the cache, so closing is quick', async () => {
  const [root, storage] = [
    scratch(Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`f${i}.py`, defs(`name${i}`)]))),
    scratch(),
  ];
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  await run(root, storage);
  write(root, { 'f1.py': defs('changed') });
  expect([(await run(root, storage)).read, (await run(root, storage)).read]).toEqual([['f1.py'], ['f1.py']]);
  write(root, { 'f2.py': defs('changed'), 'f3.py': defs('changed') });
  expect([(await run(root, storage)).read.length, (await run(root, storage)).read]).toEqual([3, []]);
});

test('used symbols and open files answer before a slow cache is in, and keep their uses afterwards', async () => {
  const { root, storage } = await cached();
  const first = startEngine([root], undefined, storage);
  await first.whenReady();
  await first.use(first.search({ query: 'two' }).items[0]);
  await first.close();

  const release = holdSlowCache();
  const engine = startEngine([root], undefined, storage);
  engine.parts.workspace.setDocument(join(root, 'c.py'), 'python', defs('draft'));
  const listed = () => engine.search({ query: '' }).items.map(({ name, uses }) => `${name} ${uses}`);
  await expect.poll(listed).toEqual(['two 1', 'draft 0']);
  release();
  await engine.whenReady();
  expect(listed()).toEqual(['two 1', 'Größe 0', 'draft 0', 'one 0']);
});

test('of a long history only the hottest files are read ahead of a slow cache, and the rest come with it', async () => {
  const names = Array.from({ length: 60 }, (_, number) => `f${number}`);
  const root = scratch(Object.fromEntries(names.map((name) => [`${name}.py`, defs(name)])));
  const storage = scratch();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const first = startEngine([root], undefined, storage);
  await first.whenReady();
  for (const name of [...names, 'f3']) await first.use(first.search({ query: name }).items[0]);
  await first.close();

  const release = holdSlowCache();
  const engine = startEngine([root], undefined, storage);
  const jobs = vi.spyOn(engine.pool, 'run');
  const used = () => engine.usedItems().map(({ name }) => name);
  const hottestFirst = ['f3', ...names.toReversed().filter((name) => name !== 'f3')];
  await expect.poll(used, { timeout: 10_000 }).toEqual(hottestFirst.slice(0, 50));
  release();
  await engine.whenReady();
  expect(used()).toEqual(hottestFirst);
  expect(jobs.mock.calls.map(([{ address }]) => basename(address, '.py'))).toEqual(hottestFirst.slice(0, 50));
});

test('a large cache that was written in a hurry is finished by the next start, once', async () => {
  const { root, storage, file } = await cached();
  const unweighedIn = (engine) => engine.parts.index.priors.isWeighed.subarray(0, 3).filter((is) => !is).length;
  const start = async () => {
    const engine = startEngine([root], undefined, storage);
    vi.spyOn(engine.parts.index, 'declarationCount', 'get').mockReturnValue(2_000_000);
    await engine.whenReady();
    return engine;
  };
  rmSync(file);
  await (await start()).close();
  const hurried = statSync(file).ino;
  const second = await start();
  expect(unweighedIn(second)).toBe(3);
  await second.parts.workspace.saveCache();
  await second.close();
  const finished = statSync(file).ino;
  const third = await start();
  expect(unweighedIn(third)).toBe(0);
  await third.parts.workspace.saveCache();
  expect([finished === hurried, statSync(file).ino]).toEqual([false, finished]);
});
