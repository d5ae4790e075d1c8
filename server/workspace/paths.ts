import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { URI } from 'vscode-uri';

/** One spelling for each file: its path, with a lower-case drive letter. Any other kind of URI stands for itself. */
export function addressOfUri(uri: string): string {
  if (!/^file:/i.test(uri)) return uri;
  return URI.parse(uri).fsPath.replace(/(?<=[^:\\/])[\\/]+$/, '');
}

export function addressOfPath(path: string): string {
  return addressOfUri(pathToFileURL(path).href);
}

export function uriOfAddress(address: string): string {
  return isAbsolute(address) ? pathToFileURL(address).href : address;
}

/** The part of `path` below `folder` with forward slashes, empty for the folder itself, or nothing if it is outside. */
export function relativeInside(folder: string, path: string): string | undefined {
  if (path === folder) return '';
  const prefix = childPath(folder, '');
  return path.startsWith(prefix) ? path.slice(prefix.length).replaceAll(sep, '/') : undefined;
}

/** `path.join` without the normalising, which a scan would pay for on every file. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}

/** The path with links resolved and in the disk's own case, or nothing if it leads nowhere. */
export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
  } catch {
    return undefined;
  }
}

/** The folders above a path, nearest first. */
export function ancestorsOf(path: string): string[] {
  const folders: string[] = [];
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) folders.push(dirname(inner));
  return folders;
}

export type EntryKind = 'file' | 'folder' | 'link' | 'none';

/** A pipe, a device or whatever cannot be examined is `none`. */
export function kindAt(path: string): EntryKind {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats?.isSymbolicLink() ? 'link' : stats?.isDirectory() ? 'folder' : stats?.isFile() ? 'file' : 'none';
  } catch {
    return 'none';
  }
}
