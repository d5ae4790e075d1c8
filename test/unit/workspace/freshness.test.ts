import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { pace } from '../../../server/workspace/pacing';
import { perform } from '../../../server/workspace/reading/perform';
import { WorkerPool } from '../../../server/workspace/reading/pool';
import { Folder } from '../../../server/workspace/scope/rules';
import { contentsOf, evidenceOf, startEngine } from '../../support/engine';
import { defs, scratch, write } from '../../support/scratch';

// Scans pause after every step here, so that changes fall anywhere in them.
vi.mock('../../../server/workspace/pacing', () => ({
  async pace(steps, isStale = () => false) {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      await new Promise((resume) => globalThis.setImmediate(resume));
      if (isStale()) return undefined;
    }
  },
}));

/** Stands in for the threads: it reads at once and answers late, out of order. */
function parseInThisThread() {
  let jobs = 0;
  return vi.spyOn(WorkerPool.prototype, 'run').mockImplementation(async (job, _isUrgent, done) => {
    const outcome = perform(job);
    for (let turns = (jobs++ * 7) % 11; turns > 0; turns--) await setImmediate();
    await pace(done(outcome));
  });
}

const folder = fc.constantFrom('a', 'b', 'a/b', 'c', 'node_modules', 'vendor');
const inFolder = (...names: string[]) =>
  fc.tuple(fc.oneof(fc.constant('.'), folder), fc.constantFrom(...names)).map((parts) => join(...parts));
const file = inFolder('x.py', 'y.py', 'X.py');
/** Files that are not indexed, but decide what is, or what is reported as left out. */
const deciding = inFolder('go.mod', 'pyvenv.cfg', 'x.hs');
/** Enough names that the file is taken in by steps. */
const many = Array.from({ length: 400 }, (_, i) => `name${i}`);
const mentions = fc.subarray(['one()', 'thing.two', 'from a.x import one', 'from y import three', 'X.two()']);
const text = fc
  .tuple(fc.oneof({ arbitrary: fc.subarray(['one', 'two', 'three']), weight: 5 }, fc.constant(many)), mentions)
  .map(([names, lines]) => defs(...names) + lines.join('\n'));
const change = fc.oneof(
  { arbitrary: fc.tuple(fc.constant('write'), file, text), weight: 3 },
  fc.tuple(fc.constant('write'), inFolder('.gitignore'), fc.constantFrom('', 'x.py', 'b/', '*.py\n!y.py', '!x.py')),
  fc.tuple(fc.constant('write'), deciding, fc.constant('')),
  fc.tuple(fc.constant('remove'), fc.oneof(file, folder, deciding, inFolder('.gitignore', 'link'))),
  fc.tuple(fc.constant('rename'), folder, folder),
  fc.tuple(fc.constant('rename'), file, file),
  fc.tuple(fc.constant('link'), inFolder('link'), folder),
  fc.tuple(fc.constant('link'), inFolder('link.py'), file),
  fc.tuple(fc.constant('edit'), file, text),
  fc.tuple(fc.constant('close'), file),
  fc.tuple(fc.constant('exclude'), fc.subarray(['a', '**/y.py'])),
  { arbitrary: fc.tuple(fc.constant('settle')), weight: 3 },
);

test('after any changes, even during the first scan, the index equals a fresh one', async () => {
  const threads = parseInThisThread();
  const steps = fc.array(fc.tuple(change, fc.nat(12)), { maxLength: 14, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.dictionary(file, text, { minKeys: 3 }), steps, async (files, changes) => {
      const root = scratch(files);
      const engine = startEngine([root]);
      const { workspace } = engine.parts;
      const documents = new Map<string, string>();
      let settings = {};
      for (const [[action, first, second], turns] of changes) {
        for (let i = 0; i < turns; i++) await setImmediate();
        const path = join(root, String(first));
        if (action === 'settle') {
          // This also works out the priors, which later changes must then discard.
          await evidenceOf(engine);
        } else if (action === 'exclude') {
          const files = { exclude: { '**/x.py': { when: '$(basename).hs' } } };
          engine.configure([{ path: root, name: '' }], (settings = { hotSymbols: { exclude: first }, files }));
        } else if (action === 'edit') {
          documents.set(path, second);
          workspace.setDocument(path, 'python', second);
        } else if (action === 'close') {
          documents.delete(path);
          workspace.closeDocument(path);
        } else {
          for (const changed of changeDisk(root, action, first, second)) workspace.pathChanged(join(root, changed));
        }
      }
      const fresh = startEngine([root], settings);
      for (const [path, content] of documents) fresh.parts.workspace.setDocument(path, 'python', content);
      expect(await contentsOf(engine)).toEqual(await contentsOf(fresh));
      expect(await evidenceOf(engine)).toEqual(await evidenceOf(fresh));
      expect([engine.status(), engine.warnings]).toEqual([fresh.status(), []]);
      expect(workspace.map.omissions).toEqual(fresh.parts.workspace.map.omissions);
      await Promise.all([engine.close(), fresh.close()]);
    }),
    { seed: 46, numRuns: 200 },
  );
  threads.mockRestore();
});

test('with no word from the client, the server by its own watching comes to equal a fresh index', async () => {
  const threads = parseInThisThread();
  const onDisk = change.filter(([action]) => !['edit', 'close', 'exclude'].includes(action));
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(file, text, { minKeys: 3 }),
      fc.array(onDisk, { maxLength: 10, size: 'max' }),
      async (files, changes) => {
        const root = scratch(files);
        const engine = startEngine([root], {}, scratch(), 'everything');
        await engine.whenReady();
        for (const [action, first, second] of changes) {
          if (action === 'settle') await setTimeout(25);
          else changeDisk(root, action, first, second);
        }
        const fresh = startEngine([root]);
        await expect.poll(() => contentsOf(engine)).toEqual(await contentsOf(fresh));
        await Promise.all([engine.close(), fresh.close()]);
      },
    ),
    { seed: 7, numRuns: 25 },
  );
  threads.mockRestore();
});

test("a link's target is followed when it appears and changes in an ignored folder", async () => {
  const root = scratch();
  symlinkSync('node_modules/ours', join(root, 'link'));
  const engine = startEngine([root]);
  for (const name of ['first', 'second']) {
    await engine.whenReady();
    write(root, { 'node_modules/ours/a.py': defs(name) });
    engine.parts.workspace.pathChanged(join(root, 'node_modules/ours/a.py'));
    expect(await contentsOf(engine)).toEqual([`link/a.py:0:4 ${name}`]);
  }
});

test('the cost of a change follows its size', async () => {
  const root = scratch(Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`d${i}/a.py`, defs(`name${i}`)])));
  const engine = startEngine([root]);
  await engine.whenReady();
  const listings = vi.spyOn(Folder.prototype, 'takeEntries');
  const images = Array.from({ length: 300 }, (_, i) => `images/p${i}.png`);
  mkdirSync(join(root, 'empty'));
  write(root, Object.fromEntries(images.map((path) => [path, ''])));
  for (const path of ['empty', 'images', ...images]) engine.parts.workspace.pathChanged(join(root, path));
  await engine.whenReady();
  for (const path of images) engine.parts.workspace.pathChanged(join(root, path));
  await engine.whenReady();
  expect(listings.mock.contexts.map(({ path }) => path)).toEqual([join(root, 'empty'), join(root, 'images')]);
  listings.mockRestore();
});

test('a branch switch that touches thousands of files', async () => {
  const branch = (from: number, name: string) =>
    Object.fromEntries(
      Array.from({ length: 2000 }, (_, i) => [`d${(from + i) % 40}/f${from + i}.py`, defs(`${name}${from + i}`)]),
    );
  const [before, after] = [branch(0, 'old'), branch(1000, 'new')];
  const root = scratch(before);
  const engine = startEngine([root]);
  await engine.whenReady();
  for (const path of Object.keys(before)) rmSync(join(root, path));
  write(root, after);
  for (const path of Object.keys({ ...before, ...after })) engine.parts.workspace.pathChanged(join(root, path));
  expect(await contentsOf(engine)).toEqual(
    Object.entries(after)
      .map(([path, source]) => `${path}:0:4 ${/new\d+/.exec(source)}`)
      .sort(),
  );
});

/** Returns the paths that an editor would report: one for a whole folder. */
function changeDisk(root: string, action: string, path: string, argument: string) {
  const at = (relative: string) => join(root, relative);
  if (action === 'write') write(root, { [path]: argument });
  if (action === 'remove') rmSync(at(path), { recursive: true, force: true });
  if (action === 'link' && existsSync(dirname(at(path)))) {
    rmSync(at(path), { force: true });
    symlinkSync(at(argument), at(path));
  }
  if (action !== 'rename') return [path];
  if (!existsSync(at(path)) || existsSync(at(argument)) || argument.startsWith(path)) return [];
  mkdirSync(dirname(at(argument)), { recursive: true });
  renameSync(at(path), at(argument));
  return [path, argument];
}
