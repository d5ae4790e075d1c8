import { errorMessage } from '../../shared/errors';
import { decodeCache, encodeCache, readCacheFile, writeCacheFile } from './cache';
import type { FileTable } from './file-table';
import { pace } from './pacing';
import type { RootConfig } from './scope';

/** Moves a file table to and from its cache file, without holding up requests. */
export class CacheKeeper {
  private savedVersion = 0;
  private saving = Promise.resolve();

  constructor(
    private readonly table: FileTable,
    private readonly pathOf: (roots: readonly RootConfig[]) => string,
    private readonly log: (message: string) => void,
  ) {}

  async restore(roots: readonly RootConfig[]): Promise<void> {
    const cached = await pace(decodeCache(await readCacheFile(this.pathOf(roots))));
    if (cached) await pace(this.table.restore(cached, roots));
  }

  /** Writes the cache if it is behind. Gives false if the index changed meanwhile, and nothing was written. */
  save(roots: readonly RootConfig[]): Promise<boolean> {
    const saved = this.saving
      .then(() => this.write(roots))
      .catch((error) => {
        this.log(`The index cache was not saved: ${errorMessage(error)}`);
        return true;
      });
    this.saving = saved.then(() => {});
    return saved;
  }

  private async write(roots: readonly RootConfig[]): Promise<boolean> {
    const { version } = this.table;
    if (version === this.savedVersion || roots.length === 0) return true;
    const snapshot = await pace(this.table.snapshot(roots), () => this.table.version !== version);
    const parts = snapshot && (await pace(encodeCache(snapshot)));
    if (!parts) return false;
    await writeCacheFile(this.pathOf(roots), parts);
    this.savedVersion = version;
    return true;
  }
}
