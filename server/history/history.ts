import { errorMessage } from '../../shared/errors';
import type { HistoryEvent } from './events';
import { Ledger } from './ledger';
import { NewerVersionError, UseLog, type LogOptions } from './log';

/** One workspace folder's history. It never throws: when the disk fails it warns once and goes on in memory. */
export class History {
  readonly ledger = new Ledger();
  private readonly log: UseLog;
  /** Batches that are in the ledger but not yet on disk. */
  private readonly unsaved: (readonly HistoryEvent[])[] = [];
  private hasWarned = false;

  constructor(
    private readonly folder: string,
    private readonly options: LogOptions,
  ) {
    this.log = new UseLog(folder, this.ledger, options);
    this.catchUp();
  }

  /** Takes in what other windows have recorded. */
  catchUp(): void {
    // With unsaved events the ledger is ahead of the disk, and reading would undo them.
    if (this.unsaved.length === 0) this.attempt(() => this.log.catchUp());
  }

  record(events: readonly HistoryEvent[]): void {
    if (events.length === 0) return;
    if (this.unsaved.length > 0) this.saveUnsaved();
    if (this.unsaved.length === 0 && this.attempt(() => this.log.append(events))) return;
    this.unsaved.push(events);
    for (const event of events) this.ledger.apply(event);
  }

  reset(): void {
    this.record([{ op: 'reset' }]);
    // Compacting takes the names off the disk too.
    if (this.unsaved.length === 0) this.attempt(() => this.log.compact());
  }

  close(): void {
    if (this.unsaved.length > 0) this.saveUnsaved();
    this.log.close();
  }

  /** Writes through a scratch ledger, since ours holds these events already. */
  private saveUnsaved(): void {
    const log = new UseLog(this.folder, new Ledger(), this.options);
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
