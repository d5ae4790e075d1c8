// The full path of a declaration: its package or folder, its containers, and its name.
import type { Dialect } from '../extract/scopes/dialect';
import { folderOf } from './paths';
import { joinNames, pathOf, type ProjectFile, type Target } from './project';
import type { Source } from './source';

/** What comes before the containers in the full path of a file's declarations. */
export function namespaceOfFile(file: ProjectFile, { topLevel }: Dialect): string {
  return topLevel === 'folder' ? namespaceOfFolder(file, folderOf(file.path)) : file.packageName;
}

/** A Go folder may hold a second package, for its tests. */
export function namespaceOfFolder({ root, packageName }: ProjectFile, folder: string): string {
  return `${root}/${folder}:${packageName}`;
}

/** A type's name with its package and containers. */
export function fullPathOf(source: Source, target: Target): string {
  return joinNames(namespaceOfFile(target.file, source.dialect), pathOf(target));
}
