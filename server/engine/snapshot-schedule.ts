import type { Usage } from '../history/usage';

/** Longer than the steps of a refactoring, which may put a declaration in its new file before it leaves the old. */
const PAUSE_MS = 400;
/** Of each history, so that a long one holds up no request at start. */
const RECORDS_AT_ONCE = 32;
/** VS Code gives a server two seconds for closing. The rest are looked at again at the next start. */
const RECORDS_ON_CLOSING = 2000;

/**
 * Decides when history stores where the used declarations stand. A state of the workspace counts once it has lasted for
 * a pause, or if someone has looked at it. Any other may be half of a change.
 */
export class SnapshotSchedule {
  private state: 'changing' | 'ready' | 'looked at' | 'closed' = 'changing';
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly usage: Usage) {}

  /** The index has every file in. */
  noteReady(): void {
    if (this.state !== 'changing') return;
    this.state = 'ready';
    this.saveAfter(PAUSE_MS);
  }

  /** This writes nothing. It only keeps the state from being skipped if the next change comes before the pause is over. */
  noteLookedAt(): void {
    if (this.state === 'ready') this.state = 'looked at';
  }

  /** More keystrokes are likely to follow, and saving can wait for them. */
  noteSearch(): void {
    this.noteLookedAt();
    this.noteHistoryChanged();
  }

  /** The index is about to change. */
  noteChanging(): void {
    const { state } = this;
    if (state === 'closed' || state === 'changing') return;
    this.state = 'changing';
    clearTimeout(this.timer);
    if (state === 'looked at' && this.usage.hasSnapshotsDue) this.usage.saveSnapshots(RECORDS_AT_ONCE);
  }

  /** Uses that were imported, or made in another window, may lack snapshots. */
  noteHistoryChanged(): void {
    if (this.state === 'ready' || this.state === 'looked at') this.saveAfter(PAUSE_MS);
  }

  close(): void {
    clearTimeout(this.timer);
    if (this.state === 'ready' || this.state === 'looked at') this.usage.saveSnapshots(RECORDS_ON_CLOSING);
    this.state = 'closed';
  }

  private saveAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    if (!this.usage.hasSnapshotsDue) return;
    this.timer = setTimeout(() => {
      this.usage.saveSnapshots(RECORDS_AT_ONCE);
      this.saveAfter(0);
    }, milliseconds).unref();
  }
}
