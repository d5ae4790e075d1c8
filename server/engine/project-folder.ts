import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ancestorsOf } from '../workspace/paths';
import { defaultStoragePath, Storage } from './storage';

/** The project around a folder: the nearest from it upward that has stored uses, else the git root, else the folder itself. */
export function projectFolderOf(folder: string, storagePath: string | undefined): string {
  const storage = new Storage(storagePath || defaultStoragePath(), () => {});
  const upward = [folder, ...ancestorsOf(folder)];
  return upward.find((one) => storage.hasUses(one)) ?? upward.find((one) => existsSync(join(one, '.git'))) ?? folder;
}
