import { isUtf8 } from 'node:buffer';
import { readdirSync, type Dirent } from 'node:fs';

/** `isMisnamed` marks a name that is not UTF-8. Its other bytes are then written as `%E9`, and it cannot be opened. */
export type ListedEntry = Pick<Dirent, 'name' | 'isDirectory' | 'isFile' | 'isSymbolicLink'> & { isMisnamed?: boolean };

export const MISNAMED_REASON = 'its name is not UTF-8, so an editor cannot open it';

/** A folder's entries, by name. */
export function listFolder(path: string): ListedEntry[] {
  const entries: ListedEntry[] = readdirSync(path, { withFileTypes: true });
  const listed = entries.some(({ name }) => mayBeMisnamed(name)) ? listBytes(path) : entries;
  return listed.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Node gives the replacement character for each byte that it cannot decode. */
export function mayBeMisnamed(name: string): boolean {
  return name.includes('\ufffd');
}

function listBytes(path: string): ListedEntry[] {
  return readdirSync(path, { withFileTypes: true, encoding: 'buffer' }).map((entry) => {
    const isMisnamed = !isUtf8(entry.name);
    return {
      name: isMisnamed ? escapeBytes(entry.name) : entry.name.toString(),
      isMisnamed,
      isDirectory: () => entry.isDirectory(),
      isFile: () => entry.isFile(),
      isSymbolicLink: () => entry.isSymbolicLink(),
    };
  });
}

function escapeBytes(name: Buffer): string {
  return name.toString('latin1').replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
