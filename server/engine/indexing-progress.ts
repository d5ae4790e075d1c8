import type { Status } from '../../shared/protocol';
import type { Parts } from './parts';

const STATUS_INTERVAL_MS = 100;
/** An edit spoils a cache that is being written. The next try waits for a pause of this length, so as not to slow each key. */
const CACHE_RETRY_MS = 3000;

/** Follows the workspace between indexing and ready, and does what is due each time that it becomes ready. */
export class IndexingProgress {
  private wasReady = false;
  private started = performance.now();
  private isCacheDue = true;
  private cacheRetry: NodeJS.Timeout | undefined;
  private statusTimer: NodeJS.Timeout | undefined;
  private waiting: (() => void)[] = [];

  constructor(
    private readonly parts: Parts,
    private readonly onStatus: (status: Status) => void,
  ) {}

  async whenReady(): Promise<void> {
    if (!this.parts.workspace.isReady) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  /** Every file is about to be read again. */
  restart(): void {
    this.started = performance.now();
    this.parts.indexMilliseconds = undefined;
    this.isCacheDue = true;
  }

  /** The workspace has read a file, or has begun or ended a scan. */
  update(): void {
    const { parts } = this;
    const { isReady } = parts.workspace;
    const hasBecomeReady = isReady && !this.wasReady;
    this.wasReady = isReady;
    this.cacheRetry?.refresh();
    this.statusTimer ??= setTimeout(() => {
      this.statusTimer = undefined;
      this.onStatus(parts.status);
    }, STATUS_INTERVAL_MS).unref();
    if (!hasBecomeReady) return;
    parts.foreign.start();
    parts.indexMilliseconds ??= performance.now() - this.started;
    if (this.isCacheDue) this.saveCache();
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  /** Once after a full scan. Later edits wait for shutdown, as the cache is checked against the disk anyway. */
  private saveCache(): void {
    const { workspace } = this.parts;
    this.isCacheDue = false;
    clearTimeout(this.cacheRetry);
    this.cacheRetry = undefined;
    const retry = (): void => void (workspace.isReady ? this.saveCache() : (this.isCacheDue = true));
    void workspace.saveCache().then((isDone) => {
      if (!isDone) this.cacheRetry ??= setTimeout(retry, CACHE_RETRY_MS).unref();
    });
  }
}
