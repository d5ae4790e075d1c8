// Which folder a command covers, and how it prints the paths in it.
import { isAbsolute, relative } from 'node:path';
import { addressOfPath, projectFolderOf } from '../engine';
import type { Invocation } from './arguments';

export interface Scope {
  root: string;
  /** The current folder. */
  base: string;
  showPath: (address: string) => string;
}

export function scopeOf({ folder = '.', coversProject, storagePath }: Invocation): Scope {
  const [base, start] = [process.cwd(), folder].map(addressOfPath);
  const showPath = (address: string): string => {
    const fromHere = relative(base, address);
    // A folder that was named may be anywhere, and then its paths are clearer in full.
    return isAbsolute(fromHere) || (!coversProject && /^\.\.[\\/]/.test(fromHere)) ? address : fromHere;
  };
  return { root: coversProject ? projectFolderOf(start, storagePath) : start, base, showPath };
}

/** For someone who may not know that only the current folder is covered. */
export function hintAboutProject({ folder, coversProject, storagePath }: Invocation, { base }: Scope): string[] {
  const project = folder === undefined && !coversProject ? projectFolderOf(base, storagePath) : base;
  return project === base ? [] : [`this covers only the current folder; add --project to cover ${project}`];
}
