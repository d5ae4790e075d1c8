import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { pace } from '../../../server/workspace/pacing';
import { perform } from '../../../server/workspace/perform';
import { WorkerPool } from '../../../server/workspace/pool';
import { contentsOf, startEngine } from '../../support/engine';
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

const folder = fc.constantFrom('a', 'b', 'a/b', 'c', 'node_modules');
const inFolder = (...names: string[]) =>
  fc.tuple(fc.oneof(fc.constant('.'), folder), fc.constantFrom(...names)).map((parts) => join(...parts));
const file = inFolder('x.py', 'y.py');
/** Enough names that the file is taken in by steps. */
const many = Array.from({ length: 400 }, (_, i) => `name${i}`);
const text = fc
  .oneof({ arbitrary: fc.subarray(['one', 'two', 'three']), weight: 5 }, fc.constant(many))
  .map((names) => defs(...names));
const change = fc.oneof(
  { arbitrary: fc.tuple(fc.constant('write'), file, text), weight: 3 },
  fc.tuple(fc.constant('write'), inFolder('.gitignore'), fc.constantFrom('', 'x.py', 'b/', '*.py\n!y.py', '!x.py')),
  fc.tuple(fc.constant('remove'), fc.oneof(file, folder, inFolder('.gitignore', 'link'))),
  fc.tuple(fc.constant('rename'), folder, folder),
  fc.tuple(fc.constant('rename'), file, file),
  fc.tuple(fc.constant('link'), inFolder('link'), folder),
  fc.tuple(fc.constant('edit'), file, text),
  fc.tuple(fc.constant('close'), file),
  fc.tuple(fc.constant('exclude'), fc.subarray(['a', '**/y.py'])),
);

test('after any changes, even during the first scan, the index equals a fresh one', async () => {
  const threads = parseInThisThread();
  const steps = fc.array(fc.tuple(change, fc.nat(12)), { maxLength: 14, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.dictionary(file, text, { minKeys: 3 }), steps, async (files, changes) => {
      const root = scratch(files);
      const engine = startEngine([root]);
      const { workspace } = engine;
      const documents = new Map<string, string>();
      let settings = {};
      for (const [[action, first, second], turns] of changes) {
        for (let i = 0; i < turns; i++) await setImmediate();
        const path = join(root, String(first));
        if (action === 'exclude') {
          engine.configure([{ path: root, name: '' }], (settings = { hotSymbols: { exclude: first } }));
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
      for (const [path, content] of documents) fresh.workspace.setDocument(path, 'python', content);
      expect(await contentsOf(engine)).toEqual(await contentsOf(fresh));
      expect([engine.status, engine.warnings]).toEqual([fresh.status, []]);
      await Promise.all([engine.close(), fresh.close()]);
    }),
    { seed: 46, numRuns: 200 },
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
    engine.workspace.pathChanged(join(root, 'node_modules/ours/a.py'));
    expect(await contentsOf(engine)).toEqual([`link/a.py:0:4 ${name}`]);
  }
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
  for (const path of Object.keys({ ...before, ...after })) engine.workspace.pathChanged(join(root, path));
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
