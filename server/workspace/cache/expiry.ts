import { readdir, rm, stat, utimes } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const DAY_MS = 24 * 3_600_000;
const KEPT_MS = 30 * DAY_MS;

/** Marks the cache at `path` as in use, and removes those beside it that no workspace has used for a month. */
export async function expireCachesBeside(path: string): Promise<void> {
  const folder = dirname(path);
  const now = new Date();
  // Whatever fails here is missing, or in another process's hands, and the next start tries again.
  const ignore = (): undefined => undefined;
  for (const name of (await readdir(folder).catch(ignore)) ?? []) {
    const file = join(folder, name);
    const stats = name.endsWith('.index') ? await stat(file).catch(ignore) : undefined;
    const age = stats ? now.getTime() - stats.mtimeMs : 0;
    if (file === path && age > DAY_MS) await utimes(file, now, now).catch(ignore);
    else if (age > KEPT_MS) await rm(file).catch(ignore);
  }
}
