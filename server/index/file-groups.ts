import type { IndexedFile } from './indexed-file';

/** The files by folder and by stem, so that finding those near one takes no pass over all. */
export class FileGroups {
  readonly byFolder = new Map<string, IndexedFile[]>();
  readonly byStem = new Map<string, IndexedFile[]>();

  add(file: IndexedFile): void {
    if (!this.byFolder.get(file.folder)?.push(file)) this.byFolder.set(file.folder, [file]);
    if (file.stem !== '' && !this.byStem.get(file.stem)?.push(file)) this.byStem.set(file.stem, [file]);
  }

  remove(file: IndexedFile): void {
    removeFrom(this.byFolder, file.folder, file);
    removeFrom(this.byStem, file.stem, file);
  }
}

function removeFrom(groups: Map<string, IndexedFile[]>, name: string, file: IndexedFile): void {
  const files = groups.get(name) ?? [];
  files.splice(files.indexOf(file), 1);
  if (files.length === 0) groups.delete(name);
}
