import { statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import type { Steps } from '../../shared/pacing';
import type { PackedDeclarations, PackedIndex, SourceFile } from '../extract/packed';
import type { CachedFile, CachedIndex } from './cache';
import type { Placement } from './discovery';
import type { Job, Outcome } from './jobs';
import type { WorkerPool } from './pool';
import type { RootConfig } from './scope';

/** Where declarations go: the symbol index, seen from here. */
export interface IndexSink {
  expectNames(names: readonly string[]): Steps;
  dropUndeclared(names: readonly string[]): void;
  setFile(file: SourceFile, declarations: PackedDeclarations): void;
  removeFile(key: string): void;
  restore(index: PackedIndex<SourceFile | undefined>): Steps;
  /** A key that is not in the index gets no declarations. */
  snapshot(keys: string[]): Steps<PackedIndex<string>>;
}

export interface TrackedFile {
  readonly key: string;
  root: RootConfig;
  path: string;
  /** What was last read, or is being read. Equal stamps mean equal contents; an empty one equals none. */
  stamp: string;
  /** Set once indexed. */
  languageId?: string;
  skipReason?: string;
  isCacheable: boolean;
  /** The scan that last saw it. */
  seenIn: number;
  job?: Job;
  /** To run when `job` is done. */
  nextJob?: Job;
}

/**
 * A file can change again within one tick of its timestamps and keep its size, and ticks are as long as two seconds
 * (FAT). So the timestamps of a file that is read this soon after a change prove nothing.
 */
const COARSEST_TICK_MS = 2000;

/** Every file in scope and what became of it. It keeps the sink in step with the latest reading of each. */
export class FileTable {
  readonly files = new Map<string, TrackedFile>();
  pending = 0;
  skipped = 0;
  /** Rises whenever the table or the sink changes. */
  version = 0;
  scan = 0;

  constructor(
    private readonly sink: IndexSink,
    private readonly pool: WorkerPool,
    private readonly onChange: () => void,
  ) {}

  /** Reads the file unless its stamp shows that it is as it was. */
  readFromDisk(placement: Placement & { languageId: string }, options: { isUrgent: boolean; force?: boolean }): void {
    const stats = statIfPossible(placement.key);
    if (!stats?.isFile()) return this.remove(placement.key);
    const stamp = stampOf(stats, placement);
    const file = this.track(placement);
    if (stamp !== '' && stamp === file.stamp && !options.force) return;
    file.stamp = stamp;
    this.submit(file, jobFor(placement), options.isUrgent);
  }

  readFromEditor(placement: Placement & { languageId: string }, text: string): void {
    const file = this.track(placement);
    file.stamp = '';
    this.submit(file, { ...jobFor(placement), text }, true);
  }

  remove(key: string): void {
    const file = this.files.get(key);
    if (!file) return;
    this.files.delete(key);
    this.sink.removeFile(key);
    if (file.job) this.pending--;
    if (file.skipReason) this.skipped--;
    this.changed();
  }

  /** Only for an empty table. */
  *restore(cached: CachedIndex, roots: readonly RootConfig[]): Steps {
    const files: (SourceFile | undefined)[] = [];
    for (const [rootNumber, path, stamp, languageId, skipReason] of cached.files) {
      const root = roots[rootNumber];
      const key = join(root.path, path);
      const outcome = { languageId: languageId || undefined, skipReason: skipReason || undefined };
      this.files.set(key, { key, root, path, stamp, ...outcome, isCacheable: true, seenIn: 0 });
      if (skipReason) this.skipped++;
      files.push(languageId ? { key, root: root.path, path, languageId } : undefined);
      yield;
    }
    for (const pause of this.sink.restore({ ...cached, files })) {
      this.onChange();
      yield pause;
    }
  }

  *snapshot(roots: readonly RootConfig[]): Steps<CachedIndex> {
    const rootNumbers = new Map(roots.map(({ path }, i) => [path, i]));
    const keys: string[] = [];
    const files: CachedFile[] = [];
    for (const { key, root, path, stamp, isCacheable, job, languageId = '', skipReason = '' } of this.files.values()) {
      const rootNumber = rootNumbers.get(root.path);
      if (stamp === '' || !isCacheable || job || rootNumber === undefined) continue;
      keys.push(key);
      files.push([rootNumber, path, stamp, languageId, skipReason]);
      yield;
    }
    return { ...(yield* this.sink.snapshot(keys)), files };
  }

  private track({ key, root, path }: Placement): TrackedFile {
    const file = this.files.get(key) ?? { key, root, path, stamp: '', isCacheable: false, seenIn: 0 };
    if (file.root.path !== root.path) file.stamp = '';
    this.files.set(key, Object.assign(file, { root, path, seenIn: this.scan }));
    return file;
  }

  private submit(file: TrackedFile, job: Job, isUrgent: boolean): void {
    // One urgent job a file at a time: fast typing then costs two parses, not one a keystroke.
    if (file.job?.text !== undefined) {
      file.nextJob = job;
      return;
    }
    if (!file.job) this.pending++;
    file.job = job;
    this.pool.run(job, isUrgent, (outcome) => this.receive(file, job, outcome));
    this.changed();
  }

  private *receive(file: TrackedFile, job: Job, outcome: Outcome): Steps {
    const isCurrent = (): boolean => this.files.get(file.key) === file && file.job === job;
    const names = outcome.type === 'indexed' && isCurrent() ? outcome.declarations.names : [];
    yield* this.sink.expectNames(names);
    if (isCurrent()) this.finish(file, outcome);
    else this.sink.dropUndeclared(names);
  }

  private finish(file: TrackedFile, outcome: Outcome): void {
    const { key, root, path, nextJob } = file;
    if (outcome.type === 'indexed') {
      this.sink.setFile({ key, root: root.path, path, languageId: outcome.languageId }, outcome.declarations);
    } else {
      this.sink.removeFile(key);
    }
    const skip = outcome.type === 'skipped' ? outcome : undefined;
    this.skipped += Number(skip !== undefined) - Number(file.skipReason !== undefined);
    file.languageId = outcome.type === 'indexed' ? outcome.languageId : undefined;
    file.skipReason = skip?.reason;
    file.isCacheable = !skip?.passing;
    file.job = file.nextJob = undefined;
    this.pending--;
    if (nextJob) this.submit(file, nextJob, true);
    else this.changed();
  }

  private changed(): void {
    this.version++;
    this.onChange();
  }
}

export function jobFor({ key, languageId, root }: Placement & { languageId: string }): Job {
  return { key, languageId, encoding: root.encoding, maxBytes: root.maxBytes };
}

function statIfPossible(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The change time catches tools that put the modification time back; the settings change how a file reads. */
function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats, { languageId, root }: Placement): string {
  const now = Date.now();
  if (Math.abs(now - mtimeMs) < COARSEST_TICK_MS || Math.abs(now - ctimeMs) < COARSEST_TICK_MS) return '';
  return [size, mtimeMs, ctimeMs, ino, languageId, root.encoding, root.maxBytes].join(' ');
}
