// Carries history along when a workspace folder is moved or renamed.
//
// A folder that no longer exists may only be on a disk that is not mounted. So its history is copied and never removed,
// and Forget and Reset reach it only if it is known to be this very folder under an earlier name.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { RecordId } from '../history/events';
import { History } from '../history/history';
import { previewLog } from '../history/preview';

/** The workspace folder's path. */
const OWNER_FILE = 'folder.txt';
/** What a rename keeps of the workspace folder, and a clone does not have. */
const IDENTITY_FILE = 'folder-id.txt';
/** Names the histories whose uses this one has taken in. */
const SOURCES_FILE = 'copied-from.txt';
const SAMPLED_RECORDS = 50;
/** Of the sampled names, more than this share must be in the same files of the new folder. */
const LEAST_SHARE_FOUND = 0.7;

/** Notes which folder a history belongs to, and takes in what that folder learned under other names. */
export function adoptFolder(history: History, root: string, isNew: boolean): void {
  const { folder } = history;
  if (linesOf(folder, OWNER_FILE).length === 0) writeLines(folder, OWNER_FILE, [root]);
  const stats = statSync(root, { bigint: true, throwIfNoEntry: false });
  const identity = stats && `${stats.ino} ${stats.birthtimeNs}`;
  const isAnotherFolder = linesOf(folder, IDENTITY_FILE).at(0) !== identity;
  if (identity && isAnotherFolder) writeLines(folder, IDENTITY_FILE, [identity]);
  const orphans = orphansBeside(folder);
  // A folder that is renamed back has the identity of its later name. One that comes back from another disk has a new one.
  const isLaterName = (orphan: string): boolean =>
    linesOf(orphan, SOURCES_FILE).includes(basename(folder)) && (isAnotherFolder || mayBeSameFolder(orphan, folder));
  for (const source of isNew ? bestMatchFor(root, orphans) : orphans.filter(isLaterName)) takeIn(history, source);
}

/** The histories that the workspace folder left behind under its earlier names. */
export function earlierHistoriesOf({ folder }: History): string[] {
  const sources = linesOf(folder, SOURCES_FILE);
  return orphansBeside(folder).filter(
    (orphan) => sources.includes(basename(orphan)) && mayBeSameFolder(orphan, folder),
  );
}

/** A history that an older release left has no identity to say otherwise. */
function mayBeSameFolder(orphan: string, folder: string): boolean {
  return linesOf(orphan, IDENTITY_FILE).every((identity) => linesOf(folder, IDENTITY_FILE).includes(identity));
}

export function withHistory<Result>(folder: string, act: (history: History) => Result): Result {
  const history = new History(folder, { warn: () => {} });
  try {
    return act(history);
  } finally {
    history.close();
  }
}

/** Afterwards `history` names `source`, and not the other way round, so the same uses are taken in only once. */
function takeIn(history: History, source: string): void {
  const summaries = withHistory(source, ({ totals }) => totals.summaries());
  history.record(summaries.map((summary) => ({ op: 'symbol', ...summary })));
  if (!history.isSaved) return;
  const itsSources = linesOf(source, SOURCES_FILE).filter((name) => name !== basename(history.folder));
  const sources = new Set([...linesOf(history.folder, SOURCES_FILE), basename(source), ...itsSources]);
  writeLines(history.folder, SOURCES_FILE, [...sources]);
  writeLines(source, SOURCES_FILE, itsSources);
}

/** The largest history whose latest names are in the same files under `root`, if there is one. */
function bestMatchFor(root: string, orphans: readonly string[]): string[] {
  const texts = new Map<string, string>();
  const isDeclared = ({ path, name }: RecordId): boolean => {
    if (!texts.has(path)) texts.set(path, textOf(resolve(root, path)));
    return texts.get(path)?.includes(name) ?? false;
  };
  const takenIn = new Set(orphans.flatMap((orphan) => linesOf(orphan, SOURCES_FILE)));
  const best = orphans
    .filter((orphan) => !takenIn.has(basename(orphan)))
    .map((orphan) => ({ orphan, ...previewLog(orphan, SAMPLED_RECORDS) }))
    .sort((a, b) => b.bytes - a.bytes)
    .find(({ latest }) => latest.filter(isDeclared).length > latest.length * LEAST_SHARE_FOUND);
  return best ? [best.orphan] : [];
}

/** The other histories in the same storage whose workspace folder does not exist. */
function orphansBeside(folder: string): string[] {
  const histories = dirname(folder);
  const isOrphan = (other: string): boolean => {
    const owner = linesOf(other, OWNER_FILE).at(0);
    return other !== folder && owner !== undefined && !existsSync(owner);
  };
  return (existsSync(histories) ? readdirSync(histories) : []).map((name) => join(histories, name)).filter(isOrphan);
}

/** The finished lines of a file. */
function linesOf(folder: string, name: string): string[] {
  return textOf(join(folder, name)).split('\n').slice(0, -1);
}

function writeLines(folder: string, name: string, lines: readonly string[]): void {
  writeFileSync(join(folder, name), lines.map((line) => `${line}\n`).join(''));
}

/** Empty if the file cannot be read. */
function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
