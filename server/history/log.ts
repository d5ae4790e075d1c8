// The use log, shared by any number of processes without a lock.
//
// Writers only append. To compact, one appends a seal; the events before the first seal become the next generation,
// which whoever needs it first publishes. A writer reads back after each append, and repeats in the next generation an
// event that landed behind a seal. So each acknowledged event counts once, wherever a process is killed.
// The bulk of the next generation is usually written before the seal, in the background.
import { randomBytes } from 'node:crypto';
import { closeSync, constants, copyFileSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode } from '../../shared/errors';
import { Draft } from './draft';
import { FORMAT, VERSION, toLines, type HistoryEvent } from './events';
import { logPath, newestGeneration, publishGeneration, setAsidePath } from './generations';
import { MAX_RECORDS, type UseTotals } from './totals';
import { LineReader } from './line-reader';
import { asEvent, versionOf } from './validation';

export interface LogOptions {
  /** `isDiskFault` marks a message that other histories on the same disk would only repeat. */
  warn: (message: string, isDiskFault?: boolean) => void;
  /** Lines beyond the live records and a quarter at which the log is compacted. */
  slack?: number;
}

export class NewerVersionError extends Error {}

const DEFAULT_SLACK = 2000;
const MAX_ATTEMPTS = 50;
const UNREADABLE = new Set(['EACCES', 'EISDIR', 'ENOTDIR', 'EIO']);

export class UseLog {
  private reader: LineReader | undefined;
  private generation = 0;
  private lines = 0;
  /** Nothing may be appended to this generation. */
  private isSealed = true;
  /** The mark of the seal that ended it. A seal from an older release has none. */
  private sealId: string | undefined;
  /** The next generation, once it has been begun in the background. */
  private draft: Draft | undefined;
  private isUnlinked = false;
  private readonly writer = randomBytes(6).toString('base64url');
  private appends = 0;

  constructor(
    private readonly folder: string,
    private readonly totals: UseTotals,
    private readonly options: LogOptions,
  ) {}

  /** Applies to the totals what any process has logged since the last call. */
  catchUp(): void {
    this.readOn();
    while (this.isSealed) {
      const newest = newestGeneration(this.folder);
      // A compaction removes a log only after publishing a higher one. So this one was deleted, and numbers start again.
      if (newest <= this.generation && this.isUnlinked) this.close();
      if (newest <= this.generation) return;
      if (!this.carryOn(newest)) this.load(newest);
    }
  }

  /** On return the events are in the log and in the totals. */
  append(events: readonly HistoryEvent[]): void {
    const by = this.nextMark();
    const text = toLines(events.map((event, i) => (i === events.length - 1 ? { ...event, by } : event)));
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      this.catchUp();
      if (!this.isSealed && !this.draft && this.isOvergrown(1)) void this.compactInBackground();
      if (this.isSealed) this.publishNext();
      // The background gets no turn in a process that ends at once.
      else if (this.isOvergrown(1.5)) this.compact();
      else if (this.write(text) && this.readOn(by)) return;
    }
    throw new Error('the log keeps changing under the writer');
  }

  /** Whether there is a log on disk, as of the last `catchUp`. */
  get exists(): boolean {
    return this.generation > 0;
  }

  compact(): void {
    this.seal();
    this.catchUp();
    if (this.isSealed) this.publishNext();
    this.catchUp();
  }

  /** Makes the next `catchUp` start from the disk alone. */
  close(): void {
    this.reader?.close();
    this.draft?.abandon();
    this.reader = this.draft = this.sealId = undefined;
    this.generation = 0;
    this.isSealed = true;
    this.isUnlinked = false;
  }

  private isOvergrown(times: number): boolean {
    return (
      this.lines > times * (1.25 * Math.min(this.totals.size, MAX_RECORDS) + (this.options.slack ?? DEFAULT_SLACK))
    );
  }

  /** Moves to a generation that starts with what the totals hold already, without reading that again. */
  private carryOn(generation: number): boolean {
    // Compaction drops the oldest records beyond the cap, and reading it drops them here. A few may wait.
    if (this.sealId === undefined || this.totals.size > MAX_RECORDS * 1.5) return false;
    let reader: LineReader | undefined;
    try {
      reader = new LineReader(logPath(this.folder, generation));
      if (!reader.skipPast(toLines([carriedOver(this.sealId)])) || newestGeneration(this.folder) !== generation)
        return false;
      this.close();
      [this.reader, reader] = [reader, undefined];
    } catch {
      // `load` meets the same fault, and deals with it.
      return false;
    } finally {
      reader?.close();
    }
    [this.generation, this.isSealed, this.lines] = [generation, false, Math.min(this.totals.size, MAX_RECORDS)];
    this.readOn();
    return true;
  }

  private load(generation: number): void {
    const path = logPath(this.folder, generation);
    this.close();
    let values: IterableIterator<unknown> = [].values();
    try {
      this.reader = new LineReader(path);
      values = this.reader.readNew();
    } catch (error) {
      this.close();
      if (UNREADABLE.has(errorCode(error))) return this.setAside((aside) => renameSync(dirname(path), aside));
      if (errorCode(error) !== 'ENOENT') throw error;
    }
    // A slow process can publish a number that was already used and removed; then a higher one exists.
    if (newestGeneration(this.folder) !== generation) return this.close();
    const first: unknown = values.next().value;
    const version = versionOf(first);
    if (version !== undefined && version > VERSION) {
      this.close();
      throw new NewerVersionError(`${path} was written by a newer Hot Symbols (format ${version})`);
    }
    this.generation = generation;
    this.isSealed = !this.reader;
    this.lines = 0;
    this.totals.startReload();
    this.applyAll([first]);
    if (!this.isSealed) this.applyAll(values);
    if (version === undefined && !this.isSealed) {
      this.setAside((aside) => copyFileSync(path, aside));
      this.compact();
    }
  }

  private setAside(move: (aside: string) => void): void {
    const aside = setAsidePath(this.folder);
    move(aside);
    this.options.warn(`The history file was unreadable and is set aside as ${aside}. What could be read is kept.`);
  }

  /** Returns whether the append marked `by` was among the events applied. */
  private readOn(by?: string): boolean {
    if (!this.reader || this.isSealed) return false;
    const found = this.applyAll(this.reader.readNew(), by);
    this.isUnlinked ||= this.reader.isUnlinked;
    this.isSealed ||= this.isUnlinked || this.reader.isCutShort;
    return found;
  }

  private applyAll(values: Iterable<unknown>, by?: string): boolean {
    let found = false;
    for (const value of values as Iterable<{ op?: unknown; by?: unknown } | undefined>) {
      if (value?.op === 'seal') {
        this.isSealed = true;
        if (typeof value.by === 'string') this.sealId = value.by;
        break;
      }
      this.lines++;
      const event = asEvent(value);
      if (event) this.totals.apply(event);
      if (event) this.draft?.later.push(event);
      found ||= by !== undefined && value?.by === by;
    }
    return found;
  }

  /** False if the generation is gone. */
  private write(text: string): boolean {
    let descriptor: number;
    try {
      descriptor = openSync(logPath(this.folder, this.generation), constants.O_WRONLY | constants.O_APPEND);
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      return this.noteUnlinked();
    }
    try {
      if (!this.reader?.isSameFileAs(descriptor)) return this.noteUnlinked();
      // The leading line end parts this record from a torn one before it.
      writeFileSync(descriptor, `\n${text}`);
    } finally {
      closeSync(descriptor);
    }
    return true;
  }

  private noteUnlinked(): false {
    this.readOn();
    this.isSealed = this.isUnlinked = true;
    return false;
  }

  private publishNext(): void {
    const marks = this.sealId === undefined ? [] : [carriedOver(this.sealId)];
    publishGeneration(this.folder, this.generation + 1, () => toLines([...this.summaryLines(), ...marks]));
  }

  private summaryLines(): object[] {
    const summaries = this.totals.summaries().map((summary) => ({ op: 'symbol', ...summary }));
    return [{ format: FORMAT, version: VERSION }, ...summaries];
  }

  private seal(): void {
    if (!this.isSealed) this.write(toLines([{ op: 'seal', by: this.nextMark() }]));
    this.readOn();
  }

  private nextMark(): string {
    return `${this.writer}${(this.appends++).toString(36)}`;
  }

  /** Appends go on meanwhile, and are copied at the end. If this fails, the log grows until `append` compacts it. */
  private async compactInBackground(): Promise<void> {
    const draft = (this.draft = new Draft(this.folder, this.generation + 1));
    try {
      if (!(await draft.write(this.summaryLines()))) return;
      this.seal();
      if (this.sealId === undefined) return draft.abandon();
      draft.publish(carriedOver(this.sealId));
      this.catchUp();
    } catch {
      draft.abandon();
    }
  }
}

/** The line up to which a generation holds just what the one before it did, when it was ended by this seal. */
function carriedOver(seal: string): object {
  return { op: 'carried', seal };
}
