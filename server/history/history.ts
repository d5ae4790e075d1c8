import { DiskError, errorMessage } from '../../shared/errors';
import { idText, recordIdOf, type HistoryEvent, type RecordId } from './events';
import { emptyOldGenerations, removeSetAside } from './generations';
import { NewerVersionError, UseLog, type LogOptions } from './log';
import { UseTotals } from './totals';

/**
 * One workspace folder's history. When the disk fails, it warns once and keeps new uses in memory. Only `forget` and
 * `reset` throw, since what they cannot remove from the disk would be back after a restart.
 */
export class History {
  readonly totals = new UseTotals();
  private readonly log: UseLog;
  /** Batches that are in the totals but not yet on disk. */
  private readonly unsaved: (readonly HistoryEvent[])[] = [];
  /** Writes `unsaved`. It has totals of its own, as ours hold those events already, and stays open between attempts. */
  private retryLog: UseLog | undefined;
  private hasWarned = false;

  constructor(
    readonly folder: string,
    private readonly options: LogOptions,
  ) {
    this.log = new UseLog(folder, this.totals, options);
    this.catchUp();
  }

  /** Whether all that was recorded is on disk. */
  get isSaved(): boolean {
    return this.unsaved.length === 0;
  }

  /** Takes in what other windows have recorded. */
  catchUp(): void {
    // With unsaved events the totals are ahead of the disk, and reading would undo them.
    if (this.isSaved) this.attempt(() => this.log.catchUp());
  }

  record(events: readonly HistoryEvent[]): void {
    if (events.length === 0 || this.attempt(() => this.append(events))) return;
    this.unsaved.push(events);
    for (const event of events) this.totals.apply(event);
  }

  /** Drops the records, and takes their names off the disk. */
  forget(ids: readonly RecordId[]): void {
    const held = ids.filter((id) => this.totals.get(idText(id)));
    if (held.length > 0) this.erase(held.map((id) => ({ op: 'forget', ...recordIdOf(id) })));
  }

  /** Drops all, with the unreadable files that were set aside. */
  reset(): void {
    this.erase([{ op: 'reset' }]);
    if (this.log.exists) this.attempt(() => removeSetAside(this.folder));
  }

  close(): void {
    this.attempt(() => this.saveUnsaved());
    this.retryLog?.close();
    this.log.close();
  }

  private erase(events: readonly HistoryEvent[]): void {
    this.catchUp();
    // With no log on the disk, nothing can come back.
    if (!this.log.exists) return this.totals.size > 0 ? this.record(events) : undefined;
    try {
      this.append(events);
      this.log.compact();
      emptyOldGenerations(this.folder);
    } catch (error) {
      throw new DiskError(`The history in ${this.folder} could not be erased: ${errorMessage(error)}`);
    }
  }

  private append(events: readonly HistoryEvent[]): void {
    this.saveUnsaved();
    this.log.append(events);
  }

  private saveUnsaved(): void {
    if (this.isSaved) return;
    this.retryLog ??= new UseLog(this.folder, new UseTotals(), this.options);
    for (; !this.isSaved; this.unsaved.shift()) this.retryLog.append(this.unsaved[0]);
    this.retryLog.close();
    this.retryLog = undefined;
    this.log.close();
  }

  private attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!this.hasWarned) this.options.warn(describeFault(this.folder, error), !(error instanceof NewerVersionError));
      this.hasWarned = true;
      return false;
    }
  }
}

function describeFault(folder: string, error: unknown): string {
  return error instanceof NewerVersionError
    ? `${error.message} and is left untouched. Update to use it; until then, what is learned lasts until you quit.`
    : `History cannot be saved in ${folder}: ${errorMessage(error)}. Search goes on, and each use tries again.`;
}
