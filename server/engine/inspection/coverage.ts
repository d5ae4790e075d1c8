// What is indexed, and what is not.
import { statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { errorCode, InputError } from '../../../shared/errors';
import type { Coverage, FileVerdict, Share } from '../../../shared/inspector';
import type { LeftOut } from '../../../shared/protocol';
import { isForeign } from '../../index/foreign-files';
import { keyOfPath, relativeInside } from '../../workspace/paths';
import type { Engine } from '../engine';
import { describeLeftOut, sumUpLeftOut } from './left-out';

const MOST_ENTRIES = 50;
const MOST_SKIPPED = 200;
const OUTSIDE = '(outside the workspace)/';

/** `folder` is empty for the top, and otherwise ends with a slash. */
export function measureCoverage(engine: Engine, folder: string): Coverage {
  const [languages, entries] = [new Map<string, Share>(), new Map<string, Share>()];
  for (const { root, path, languageId, rows } of engine.index.files.values()) {
    if (isForeign({ languageId })) continue;
    addFile(languages, languageId, rows.length);
    const shown = root === '' ? OUTSIDE + path.replace(/^\//, '') : prefixOf(engine, root) + path;
    if (!shown.startsWith(folder)) continue;
    addFile(entries, shown.slice(folder.length, shown.indexOf('/', folder.length) + 1 || undefined), rows.length);
  }
  const { skipped, guessed } = engine.workspace;
  return {
    languages: largestFirst(languages),
    entries: largestFirst(entries).slice(0, MOST_ENTRIES),
    entriesOmitted: Math.max(0, entries.size - MOST_ENTRIES),
    skipped: skipped.slice(0, MOST_SKIPPED).map(({ key, reason }) => ({ path: shownPathOf(engine, key), reason })),
    skippedOmitted: Math.max(0, skipped.length - MOST_SKIPPED),
    leftOut: leftOutOf(engine),
    guessed: guessed.slice(0, MOST_SKIPPED).map(({ key, encoding }) => ({ path: shownPathOf(engine, key), encoding })),
    guessedOmitted: Math.max(0, guessed.length - MOST_SKIPPED),
    indexMilliseconds: engine.indexMilliseconds,
    residentBytes: process.memoryUsage.rss(),
  };
}

/** For an empty answer: why source files are missing from the index. */
export function explainEmptyAnswer(engine: Engine): string[] {
  return describeLeftOut(leftOutOf(engine), engine.status.skipped).slice(0, MOST_ENTRIES);
}

export function leftOutOf(engine: Engine): LeftOut {
  return sumUpLeftOut(engine.workspace, (key) => shownPathOf(engine, key));
}

export function judgeFile(engine: Engine, given: string): FileVerdict {
  const keys = candidateKeys(engine, given).map((key) => engine.workspace.resolve(key));
  const key = keys.find((key) => engine.index.files.has(key)) ?? keys.find((key) => kindOf(key) !== 'none') ?? keys[0];
  if (key === undefined) throw new InputError(`No folder is open, so "${given}" must be an absolute path.`);
  const path = shownPathOf(engine, key);
  const file = engine.index.files.get(key);
  if (file) return { path, indexed: true, languageId: file.languageId, symbols: file.rows.length };
  const kind = kindOf(key);
  if (kind === 'folder') throw new InputError(`"${given}" is a folder. Give the path of a file in it.`);
  const reason = kind === 'none' && isAbsolute(key) ? 'no such file' : engine.workspace.reasonOmitted(key);
  return { path, indexed: false, reason: reason ?? 'not read yet' };
}

function candidateKeys(engine: Engine, given: string): string[] {
  if (isAbsolute(given)) return [keyOfPath(given)];
  if (/^[a-z][a-z\d+-]+:(\/|\D)/i.test(given)) return [engine.finder.keyOf(given)];
  return rootsOf(engine).flatMap((root) => {
    const prefix = prefixOf(engine, root);
    const paths = prefix !== '' && given.startsWith(prefix) ? [given.slice(prefix.length), given] : [given];
    return paths.map((path) => keyOfPath(join(root, path)));
  });
}

function shownPathOf(engine: Engine, key: string): string {
  for (const root of rootsOf(engine)) {
    const path = relativeInside(root, key);
    if (path) return prefixOf(engine, root) + path;
  }
  return key;
}

function rootsOf({ histories }: Engine): string[] {
  return [...histories.byRoot.keys()].filter((root) => root !== '');
}

function prefixOf({ finder }: Engine, root: string): string {
  const name = finder.folderNames.get(root);
  return name === undefined ? '' : `${name}/`;
}

function kindOf(key: string): 'file' | 'folder' | 'none' {
  try {
    return statSync(key).isDirectory() ? 'folder' : 'file';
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
