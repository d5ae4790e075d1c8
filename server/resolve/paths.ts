// Paths within a workspace folder, with forward slashes. The folder itself is the empty path.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The folders around a file, nearest first. */
export function foldersAround(path: string): string[] {
  const folder = folderOf(path);
  return folder === '' ? [''] : [folder, ...foldersAround(folder)];
}

/** A result that leaves the workspace folder starts with `..`. */
export function joinPath(...parts: string[]): string {
  const segments: string[] = [];
  for (const segment of parts.join('/').split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}

export function endsWithPath(path: string, ending: string): boolean {
  return path.endsWith(ending) && (path.length === ending.length || path[path.length - ending.length - 1] === '/');
}

/** How many leading folders two paths share. */
export function sharedFolders(a: string, b: string): number {
  let count = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === '/') count++;
  return count;
}

/** A path without its extension. */
export function stemOf(path: string): string {
  return path.replace(/\.\w+$/, '');
}
