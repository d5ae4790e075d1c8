// Seeded sequences of changes to a real workspace, checked against which declaration was really used.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pace } from '../../../server/workspace/pacing';
import { perform } from '../../../server/workspace/reading/perform';
import { WorkerPool } from '../../../server/workspace/reading/pool';
import { startEngine } from '../../support/engine';
import { scratch, write } from '../../support/scratch';
import { CHANGES, pathOf, Project, textOf } from './project';

beforeEach(() => {
  vi.spyOn(WorkerPool.prototype, 'run').mockImplementation((job, _isUrgent, done) => {
    setImmediate(() => void pace(done(perform(job))));
  });
});
afterEach(() => vi.restoreAllMocks());

/** A project, the window that is open on it, and the true count of each declaration's uses. */
class Session {
  readonly root = scratch();
  readonly storage = scratch();
  readonly truth = new Map<number, number>();
  private folders = [this.root];
  private onDisk: Record<string, string> = {};
  private engine;

  constructor(readonly project: Project) {}

  async take([kind, which, how, isClosed]) {
    const { project } = this;
    if (isClosed) await this.close();
    if (kind === 'switch branch') project.switchBranch();
    else if (kind === 'toggle folder')
      this.folders = [this.root, join(this.root, 'api')].slice(0, 3 - this.folders.length);
    else project.change(kind, which, how);
    const files = Object.fromEntries(project.sources.map((source) => [pathOf(source), textOf(source)]));
    for (const path of Object.keys({ ...this.onDisk, ...files }).filter((one) => files[one] !== this.onDisk[one])) {
      if (path in files) write(this.root, { [path]: files[path] });
      else rmSync(join(this.root, path));
      this.engine?.parts.workspace.pathChanged(join(this.root, path));
    }
    this.onDisk = files;
    this.engine ??= startEngine(this.folders, {}, this.storage);
    this.engine.configure(this.folders.map((path) => ({ path, name: '' })));
    await this.engine.whenReady();
    this.engine.parts.usage.saveSnapshots();
    const rows = [...this.rows()];
    for (const [id, row] of kind === 'use' ? rows.filter((_, i) => i % 3 === which % 3) : []) {
      await this.engine.use(this.engine.parts.finder.itemOf(row));
      this.truth.set(id, (this.truth.get(id) ?? 0) + 1);
    }
  }

  /** The count that each declaration shows, by identity. */
  shown() {
    this.engine.usedItems();
    return new Map([...this.rows()].map(([id, row]) => [id, this.engine.parts.finder.itemOf(row).uses]));
  }

  async close() {
    await this.engine?.close();
    this.engine = undefined;
  }

  private rows() {
    const { index } = this.engine.parts;
    const { ids } = this.project;
    const rows = [...index.files.values()].flatMap(({ address, rows }) =>
      [...rows].map((row) => [
        ids.get(`${address.slice(this.root.length + 1).replaceAll('\\', '/')}:${index.rows.line(row)}`),
        row,
      ]),
    );
    expect(rows.map(([id]) => id).sort()).toEqual([...ids.values()].sort());
    return new Map(rows);
  }
}

const USE_ALL = [0, 1].map((which) => ['use', which, 0, false]);

function check(kinds: string[], hasLookalikes: boolean, verify: (session: Session, step) => Promise<void> | void) {
  const isClosed = fc.nat(7).map((n) => n === 7);
  const step = fc.tuple(
    fc.constantFrom('use', 'use', 'toggle folder', ...CHANGES, ...kinds),
    fc.nat(47),
    fc.nat(11),
    isClosed,
  );
  return fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
      const session = new Session(new Project(hasLookalikes));
      for (const one of [...USE_ALL, ...steps]) {
        await session.take(one);
        await verify(session, one);
      }
      await session.close();
    }),
    { seed: 13, numRuns: 60 },
  );
}

function expectNoneMisplaced(session: Session) {
  expect([...session.shown()].filter(([id, uses]) => uses > (session.truth.get(id) ?? 0))).toEqual([]);
}

test('through one change at a time, a declaration with a body of its own keeps exactly its uses', () =>
  check([], false, (session) => {
    const shown = session.shown();
    expect(shown).toEqual(new Map([...shown.keys()].map((id) => [id, session.truth.get(id) ?? 0])));
  }));

test('across branches no uses go to another declaration, and switching back restores them', () =>
  check(['switch branch', 'switch branch', 'visit branch'], false, async (session, [kind, which, , isClosed]) => {
    expectNoneMisplaced(session);
    if (kind !== 'visit branch') return;
    const before = session.shown();
    for (const next of ['switch branch', 'use', 'switch branch']) {
      await session.take([next, which, 0, isClosed]);
      expectNoneMisplaced(session);
    }
    expect([...session.shown()].filter(([id, uses]) => uses < before.get(id))).toEqual([]);
  }));

test('a branch that moves declarations and leaves wrappers costs them nothing', () =>
  check(['visit branch', 'visit branch'], false, async (session, [kind, which, how, isClosed]) => {
    if (kind !== 'visit branch') return;
    const before = session.shown();
    const goBack = session.project.leaveWrappers(which, how);
    await session.take(['none', 0, 0, isClosed]);
    goBack();
    await session.take(['none', 0, 0, isClosed]);
    expect(session.shown()).toEqual(before);
  }));

test('among copies and empty bodies no uses go to another declaration', () =>
  check(['add file'], true, expectNoneMisplaced));
