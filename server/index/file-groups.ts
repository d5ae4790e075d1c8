import type { IndexedFile } from './indexed-file';

/** The files by family, by folder and by stem, so that finding those near one takes no pass over all. */
export class FileGroups {
  readonly byFamily = new Map<string, Set<IndexedFile>>();
  readonly byFolder = new Map<string, IndexedFile[]>();
  readonly byStem = new Map<string, IndexedFile[]>();
  /** Made when first needed. It may hold folders that have since been emptied. */
  private sortedFolders: string[] | undefined;

  add(file: IndexedFile): void {
    if (!this.byFamily.get(file.family)?.add(file)) this.byFamily.set(file.family, new Set([file]));
    if (!this.byFolder.has(file.folder)) this.sortedFolders = undefined;
    if (!this.byFolder.get(file.folder)?.push(file)) this.byFolder.set(file.folder, [file]);
    if (file.stem !== '' && !this.byStem.get(file.stem)?.push(file)) this.byStem.set(file.stem, [file]);
  }

  remove(file: IndexedFile): void {
    this.byFamily.get(file.family)?.delete(file);
    removeFrom(this.byFolder, file.folder, file);
    removeFrom(this.byStem, file.stem, file);
  }

  /** The files in a folder and below it; nothing if they are more than `most`. The folder ends in a separator. */
  under(folder: string, most: number): IndexedFile[] | undefined {
    const folders = (this.sortedFolders ??= [...this.byFolder.keys()].sort());
    let [low, high] = [0, folders.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (folders[middle] < folder) low = middle + 1;
      else high = middle;
    }
    let end = low;
    for (let count = 0; folders.at(end)?.startsWith(folder); end++)
      if ((count += this.byFolder.get(folders[end])?.length ?? 0) > most) return undefined;
    const files: IndexedFile[] = [];
    for (let at = low; at < end; at++) files.push(...(this.byFolder.get(folders[at]) ?? []));
    return files;
  }
}

function removeFrom(groups: Map<string, IndexedFile[]>, name: string, file: IndexedFile): void {
  const files = groups.get(name) ?? [];
  files.splice(files.indexOf(file), 1);
  if (files.length === 0) groups.delete(name);
}
