import { statSync, type Stats } from 'node:fs';
import type { Steps } from '../../shared/pacing';
import type { IncomingIndex, SerializedIndex, PackedDeclarations, SourceFile } from '../extract/packed';
import { shortageAt } from './limits';
import type { Placement } from './scope/discovery';
import type { Job, Outcome } from './reading/jobs';
import type { WorkerPool } from './reading/pool';
import type { RootConfig } from './scope/rules';

/** Where declarations go: the symbol index, seen from here. */
export interface IndexSink {
  readonly declarationCount: number;
  expectNames(names: readonly string[]): Steps;
  dropUndeclared(names: readonly string[]): void;
  setFile(file: SourceFile, declarations: PackedDeclarations): void;
  removeFile(address: string): void;
  serialize(
    addresses: readonly string[],
    isHurried: () => boolean,
  ): Steps<SerializedIndex & { isCurrent: () => boolean }>;
  deserialize(lists: SerializedIndex['lists'], sources: readonly (SourceFile | undefined)[]): IncomingIndex;
}

export interface TrackedFile {
  readonly address: string;
  root: RootConfig;
  path: string;
  /** What was last read, or is being read. Equal stamps mean equal contents; an empty one equals none. */
  stamp: string;
  /** Set once indexed. */
  languageId?: string;
  skipReason?: string;
  guessedEncoding?: string;
  isCacheable: boolean;
  /** The scan that last saw it. */
  seenIn: number;
  job?: Job;
  /** To run when `job` is done. */
  nextJob?: Job;
  /** Set while `job` waits for a pause in typing. */
  timer?: NodeJS.Timeout;
}

/**
 * A file can change again within one tick of its timestamps and keep its size, and ticks are as long as two seconds
 * (FAT). So the timestamps of a file that is read this soon after a change prove nothing.
 */
const COARSEST_TICK_MS = 2000;

/** Reading a document this long again after each key would fill a core, and hold up the completion of that key. */
const SLOW_TO_READ = { characters: 200_000, pauseMs: 300 };

/** Every file in scope and what became of it. It keeps the sink in step with the latest reading of each. */
export class FileTable {
  readonly files = new Map<string, TrackedFile>();
  pending = 0;
  skipped = 0;
  /** Rises whenever the table or the sink changes. */
  version = 0;
  /** Counts the changes that a cache would store. */
  diskChanges = 0;
  scan = 0;

  constructor(
    private readonly sink: IndexSink,
    private readonly pool: WorkerPool,
    private readonly onChange: () => void,
    private readonly onFull: (shortage: string) => void,
  ) {}

  /** Reads the file unless its stamp shows that it is as it was. */
  readFromDisk(
    placement: Placement & { languageId: string },
    options: { isUrgent: () => boolean; force?: boolean },
  ): void {
    const stats = statIfPossible(placement.address);
    if (!stats?.isFile()) return this.remove(placement.address);
    if (!this.files.has(placement.address) && !options.isUrgent() && this.shortage()) return;
    const stamp = stampOf(stats, placement);
    const file = this.track(placement);
    if (stamp !== '' && stamp === file.stamp && !options.force) return;
    file.stamp = stamp;
    this.submit(file, jobFor(placement), options.isUrgent());
  }

  readFromEditor(placement: Placement & { languageId: string }, text: string): void {
    const file = this.track(placement);
    file.stamp = '';
    this.submit(file, { ...jobFor(placement), text }, true);
  }

  remove(address: string): void {
    const file = this.files.get(address);
    if (!file) return;
    this.files.delete(address);
    clearTimeout(file.timer);
    if (file.stamp !== '') this.diskChanges++;
    this.sink.removeFile(address);
    if (file.job) this.pending--;
    if (file.skipReason) this.skipped--;
    this.changed();
  }

  /** Takes in the files of a cache whose index the sink has adopted. */
  restore(files: readonly TrackedFile[]): void {
    for (const file of files) {
      const known = this.files.get(file.address);
      // The sink has kept what was read meanwhile, and a file that gave nothing then must have nothing now.
      if (known && !known.job && !known.languageId) this.sink.removeFile(file.address);
      if (known) continue;
      this.files.set(file.address, file);
      if (file.skipReason) this.skipped++;
    }
    this.changed();
  }

  private track({ address, root, path }: Placement): TrackedFile {
    const file = this.files.get(address) ?? { address, root, path, stamp: '', isCacheable: false, seenIn: 0 };
    // Otherwise the path is the same, and the index shares the string that is here.
    if (file.root.path !== root.path) [file.path, file.stamp] = [path, ''];
    file.root = root;
    file.seenIn = this.scan;
    this.files.set(address, file);
    return file;
  }

  private submit(file: TrackedFile, job: Job, isUrgent: boolean): void {
    // One urgent job a file at a time: fast typing then costs two parses, not one a keystroke.
    if (file.job?.text !== undefined && !file.timer) {
      file.nextJob = job;
      return;
    }
    if (!file.job) this.pending++;
    file.job = job;
    const run = (): void => {
      if (file.timer) file.timer = undefined;
      this.pool.run(job, isUrgent, (outcome) => this.receive(file, job, outcome));
    };
    clearTimeout(file.timer);
    if (file.languageId && (job.text?.length ?? 0) > SLOW_TO_READ.characters)
      file.timer = setTimeout(run, SLOW_TO_READ.pauseMs);
    else run();
    this.changed();
  }

  private *receive(file: TrackedFile, job: Job, found: Outcome): Steps {
    // What is indexed already, or open, is kept up to date however full the index is.
    const reason = found.type === 'indexed' && !file.languageId && job.text === undefined && this.shortage();
    const outcome: Outcome = reason ? { type: 'skipped', reason, passing: true } : found;
    const isCurrent = (): boolean => this.files.get(file.address) === file && file.job === job;
    const names = outcome.type === 'indexed' && isCurrent() ? outcome.declarations.names : [];
    yield* this.sink.expectNames(names);
    if (isCurrent()) this.finish(file, outcome);
    else this.sink.dropUndeclared(names);
  }

  private finish(file: TrackedFile, outcome: Outcome): void {
    const { address, root, path, nextJob } = file;
    if (outcome.type === 'indexed') {
      this.sink.setFile({ address, root: root.path, path, languageId: outcome.languageId }, outcome.declarations);
    } else {
      this.sink.removeFile(address);
    }
    const skip = outcome.type === 'skipped' ? outcome : undefined;
    this.skipped += Number(skip !== undefined) - Number(file.skipReason !== undefined);
    file.languageId = outcome.type === 'indexed' ? outcome.languageId : undefined;
    file.guessedEncoding = outcome.type === 'indexed' ? outcome.guessedEncoding : undefined;
    file.skipReason = skip?.reason;
    file.isCacheable = !skip?.passing;
    if (file.stamp !== '' && file.isCacheable) this.diskChanges++;
    file.job = file.nextJob = undefined;
    this.pending--;
    if (nextJob) this.submit(file, nextJob, true);
    else this.changed();
  }

  private shortage(): string | undefined {
    const shortage = shortageAt(this.sink.declarationCount);
    if (shortage) this.onFull(shortage);
    return shortage;
  }

  private changed(): void {
    this.version++;
    this.onChange();
  }
}

export function jobFor({ address, languageId, root }: Placement & { languageId: string }): Job {
  const { encoding, encodingByLanguage, maxBytes } = root;
  return { address, languageId, encoding, encodingByLanguage, maxBytes };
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
  const encoding = root.encoding + (JSON.stringify(root.encodingByLanguage) ?? '');
  return [size, mtimeMs, ctimeMs, ino, languageId, encoding, root.maxBytes].join(' ');
}
