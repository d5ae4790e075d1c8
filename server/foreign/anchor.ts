// Follows a foreign symbol through edits of its file, which nothing here can parse, by the text of its line.
import { readFileSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { Position } from 'vscode-languageserver-types';
import { splitLines } from '../../shared/lines';
import { fingerprint } from '../history/events';
import type { ForeignSymbol } from './symbol';

export interface Anchor extends Position {
  /** The fingerprint of the line, or null if the name was not found on the disk. Then the position is trusted. */
  mark: number | null;
}

const LARGEST_FILE = 20 << 20;
/** Decorators and comments may come between the start of a declaration and its name. */
const LINES_BEFORE_NAME = 20;

/** Equal for equal contents. Empty for a document that is not on the disk, and nothing for a file that is gone. */
export function stampOf(address: string): string | undefined {
  if (!isAbsolute(address)) return '';
  try {
    const stats = statSync(address);
    return stats.isFile() && stats.size <= LARGEST_FILE ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return undefined;
  }
}

/** No lines, if the file cannot be read. */
export function linesOf(address: string): string[] {
  try {
    return stampOf(address) ? splitLines(readFileSync(address, 'utf8')) : [];
  } catch {
    return [];
  }
}

/** The editor's text may be ahead of the disk, so the provider's position stands and only the mark comes from `lines`. */
export function anchorOf({ name, line, character }: ForeignSymbol, lines: readonly string[]): Anchor {
  const holdsName = (text: string): boolean => text.includes(name);
  const below = lines.slice(line, line + LINES_BEFORE_NAME).findIndex(holdsName);
  const marked = below >= 0 ? line + below : nearest(lines, line, holdsName);
  return { line, character, mark: marked < 0 ? null : markOf(lines[marked]) };
}

/** Where the anchored line is now, or nothing if it is gone. */
export function lineNow({ line, mark }: Anchor, lines: readonly string[]): number | undefined {
  const found = mark === null ? line : nearest(lines, line, (text) => markOf(text) === mark);
  return found < 0 ? undefined : found;
}

function markOf(line: string): number {
  return fingerprint(line.trim());
}

function nearest(lines: readonly string[], start: number, fits: (line: string) => boolean): number {
  const from = Math.min(start, lines.length - 1);
  for (let distance = 0; distance < lines.length; distance++) {
    if (from + distance < lines.length && fits(lines[from + distance])) return from + distance;
    if (distance > 0 && from - distance >= 0 && fits(lines[from - distance])) return from - distance;
  }
  return -1;
}
