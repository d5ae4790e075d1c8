// What is indexed, and what is not.
import { statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { errorCode, InputError } from '../../../shared/errors';
import type { Coverage, FileVerdict, Share } from '../../../shared/inspector';
import type { LeftOut } from '../../../shared/protocol';
import { isForeign } from '../../index/foreign-files';
import { addressOfPath, relativeInside } from '../../workspace/paths';
import type { Parts } from '../parts';
import { describeLeftOut, sumUpLeftOut } from './left-out';

const MOST_ENTRIES = 50;
const MOST_SKIPPED = 200;
const OUTSIDE = '(outside the workspace)/';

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

/** For an empty answer: why source files are missing from the index. */
export function explainEmptyAnswer(parts: Parts): string[] {
  return describeLeftOut(leftOutOf(parts), parts.status.skipped).slice(0, MOST_ENTRIES);
}

export function leftOutOf(parts: Parts): LeftOut {
  return sumUpLeftOut(parts.workspace, (address) => shownPathOf(parts, address));
}

export function judgeFile(parts: Parts, given: string): FileVerdict {
  const addresses = candidateAddresses(parts, given).map((address) => parts.workspace.resolve(address));
  const address =
    addresses.find((address) => parts.index.files.has(address)) ??
    addresses.find((address) => kindOf(address) !== 'none') ??
    addresses[0];
  if (address === undefined) throw new InputError(`No folder is open, so "${given}" must be an absolute path.`);
  const path = shownPathOf(parts, address);
  const file = parts.index.files.get(address);
  if (file) return { path, indexed: true, languageId: file.languageId, symbols: file.rows.length };
  const kind = kindOf(address);
  if (kind === 'folder') throw new InputError(`"${given}" is a folder. Give the path of a file in it.`);
  const reason = kind === 'none' && isAbsolute(address) ? 'no such file' : parts.workspace.reasonOmitted(address);
  return { path, indexed: false, reason: reason ?? 'not read yet' };
}

function candidateAddresses(parts: Parts, given: string): string[] {
  if (isAbsolute(given)) return [addressOfPath(given)];
  if (/^[a-z][a-z\d+-]+:(\/|\D)/i.test(given)) return [parts.finder.addressOf(given)];
  return rootsOf(parts).flatMap((root) => {
    const prefix = prefixOf(parts, root);
    const paths = prefix !== '' && given.startsWith(prefix) ? [given.slice(prefix.length), given] : [given];
    return paths.map((path) => addressOfPath(join(root, path)));
  });
}

function shownPathOf(parts: Parts, address: string): string {
  for (const root of rootsOf(parts)) {
    const path = relativeInside(root, address);
    if (path) return prefixOf(parts, root) + path;
  }
  return address;
}

function rootsOf({ histories }: Parts): string[] {
  return [...histories.byRoot.keys()].filter((root) => root !== '');
}

function prefixOf({ finder }: Parts, root: string): string {
  const name = finder.folderNames.get(root);
  return name === undefined ? '' : `${name}/`;
}

function kindOf(address: string): 'file' | 'folder' | 'none' {
  try {
    return statSync(address).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    // A file in a folder that may not be read is not known to be missing.
    return errorCode(error) === 'EACCES' ? 'file' : 'none';
  }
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
