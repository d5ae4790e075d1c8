// What is indexed, and what is not.
import type { Coverage, Share } from '../../../shared/inspector';
import type { LeftOut } from '../../../shared/protocol';
import { isForeign } from '../../index/foreign-files';
import type { Omission } from '../../workspace/scope/discovery';
import type { Parts } from '../parts';
import { sumUpLeftOut } from './left-out';
import { OUTSIDE, prefixOf, shownPathOf } from './shown-paths';

const MOST_ENTRIES = 50;
const MOST_SKIPPED = 200;

/** `folder` is empty for the top, and otherwise ends with a slash. */
export function measureCoverage(parts: Parts, folder: string): Coverage {
  const [languages, entries] = [new Map<string, Share>(), new Map<string, Share>()];
  for (const { root, path, languageId, rows } of parts.index.files.values()) {
    if (isForeign({ languageId })) continue;
    addFile(languages, languageId, rows.length);
    const shown = root === '' ? OUTSIDE + path.replace(/^\//, '') : prefixOf(parts, root) + path;
    if (!shown.startsWith(folder)) continue;
    addFile(entries, shown.slice(folder.length, shown.indexOf('/', folder.length) + 1 || undefined), rows.length);
  }
  const { skipped, guessed } = parts.workspace;
  return {
    languages: largestFirst(languages),
    entries: largestFirst(entries).slice(0, MOST_ENTRIES),
    entriesOmitted: Math.max(0, entries.size - MOST_ENTRIES),
    skipped: skipped
      .slice(0, MOST_SKIPPED)
      .map(({ address, reason }) => ({ path: shownPathOf(parts, address), reason })),
    skippedOmitted: Math.max(0, skipped.length - MOST_SKIPPED),
    leftOut: leftOutOf(parts),
    guessed: guessed
      .slice(0, MOST_SKIPPED)
      .map(({ address, encoding }) => ({ path: shownPathOf(parts, address), encoding })),
    guessedOmitted: Math.max(0, guessed.length - MOST_SKIPPED),
    indexMilliseconds: parts.indexMilliseconds,
    residentBytes: process.memoryUsage.rss(),
  };
}

/** All of it, or just some of the workspace's `omissions`. */
export function leftOutOf(parts: Parts, omissions?: Iterable<[string, Omission]>): LeftOut {
  return sumUpLeftOut(parts.workspace, (address) => shownPathOf(parts, address), omissions);
}

function addFile(shares: Map<string, Share>, label: string, symbols: number): void {
  const share = shares.get(label) ?? { label, files: 0, symbols: 0 };
  share.files++;
  share.symbols += symbols;
  shares.set(label, share);
}

function largestFirst(shares: Map<string, Share>): Share[] {
  return [...shares.values()].sort((a, b) => b.symbols - a.symbols || (a.label < b.label ? -1 : 1));
}
