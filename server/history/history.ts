import { errorMessage } from '../../shared/errors';
import { recordIdOf, type HistoryEvent, type RecordId } from './events';
import { emptyOldGenerations, removeSetAside } from './generations';
import { UseTotals } from './totals';
import { NewerVersionError, UseLog, type LogOptions } from './log';

/** One workspace folder's history. It never throws: when the disk fails it warns once and goes on in memory. */
export class History {
  readonly totals = new UseTotals();
  private readonly log: UseLog;
  /** Batches that are in the totals but not yet on disk. */
  private readonly unsaved: (readonly HistoryEvent[])[] = [];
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
    if (this.unsaved.length === 0) this.attempt(() => this.log.catchUp());
  }

  record(events: readonly HistoryEvent[]): void {
    if (events.length === 0) return;
    if (this.unsaved.length > 0) this.saveUnsaved();
    if (this.unsaved.length === 0 && this.attempt(() => this.log.append(events))) return;
    this.unsaved.push(events);
    for (const event of events) this.totals.apply(event);
  }

  /** Drops the records, and takes their names off the disk. */
  forget(ids: readonly RecordId[]): void {
    if (ids.length === 0) return;
    this.record(ids.map((id) => ({ op: 'forget', ...recordIdOf(id) })));
    this.compact();
  }

  /** Drops all, with the unreadable files that were set aside. */
  reset(): void {
    if (this.totals.size > 0) this.record([{ op: 'reset' }]);
    this.compact();
    if (this.log.exists) this.attempt(() => removeSetAside(this.folder));
  }

  close(): void {
    if (this.unsaved.length > 0) this.saveUnsaved();
    this.log.close();
  }

  private compact(): void {
    this.catchUp();
    if (this.unsaved.length > 0 || !this.log.exists) return;
    this.attempt(() => {
      this.log.compact();
      emptyOldGenerations(this.folder);
    });
  }

  /** Writes through scratch totals, since ours hold these events already. */
  private saveUnsaved(): void {
    const log = new UseLog(this.folder, new UseTotals(), this.options);
    const saved = this.attempt(() => {
      for (; this.unsaved.length > 0; this.unsaved.shift()) log.append(this.unsaved[0]);
    });
    log.close();
    if (saved) this.log.close();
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
