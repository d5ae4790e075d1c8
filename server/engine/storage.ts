// Where each workspace folder's history and cache live. docs/stored-data.md describes the layout.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { PositionStore } from '../foreign/position-store';
import { idText, type RecordId } from '../history/events';
import { History } from '../history/history';
import { realPathOf } from '../workspace/paths';

const OWNER_FILE = 'folder.txt';
/** Names the histories that this one began as a copy of. */
const SOURCES_FILE = 'copied-from.txt';
const SAMPLED_PATHS = 50;

export function defaultStoragePath(): string {
  const { XDG_STATE_HOME: stateHome, LOCALAPPDATA: localAppData } = process.env;
  if (stateHome && isAbsolute(stateHome)) return join(stateHome, 'hot-symbols');
  if (process.platform === 'win32') return join(localAppData ?? join(homedir(), 'AppData', 'Local'), 'hot-symbols');
  const below = process.platform === 'darwin' ? ['Library', 'Application Support'] : ['.local', 'state'];
  return join(homedir(), ...below, 'hot-symbols');
}

export class Storage {
  private hasReportedDiskFault = false;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {}

  cachePathOf(roots: readonly string[]): string {
    return join(this.path, 'cache', `${labelOf(roots)}.index`);
  }

  /** The history of a workspace folder; the empty path gives that of files outside any. */
  openHistory(root: string): History {
    const owner = realPathOf(root) ?? root;
    const folder = join(this.path, 'history', root === '' ? 'no-folder' : labelOf([owner]));
    const isNew = !existsSync(folder);
    const history = new History(folder, { warn: (message, isDiskFault) => this.report(message, isDiskFault) });
    if (root === '') return history;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (linesOf(join(folder, OWNER_FILE)).length === 0) writeFileSync(join(folder, OWNER_FILE), `${owner}\n`);
      if (isNew) this.copyFromOldPlace(history, owner);
      else this.takeBackCopies(history);
    } catch {
      // The history itself warns of a failing disk, when there is first something to lose.
    }
    return history;
  }

  /** Acts on a history, and on those that its workspace left behind at places that no longer exist. */
  withEarlierCopies(history: History, act: (history: History) => void): void {
    const sources = linesOf(join(history.folder, SOURCES_FILE));
    // The first release did not note its sources. One of those is wholly contained in the copy.
    const isContained = ({ totals }: History): boolean =>
      totals.size > 0 && [...totals.all()].every((one) => (history.totals.get(idText(one))?.uses ?? 0) >= one.uses);
    for (const folder of this.orphanedFolders()) {
      withHistory(folder, (orphan) => {
        if (folder === history.folder || !(sources.includes(basename(folder)) || isContained(orphan))) return;
        noteSources(history, [basename(folder)]);
        act(orphan);
        new PositionStore(folder).clear();
      });
    }
    act(history);
  }

  private report(message: string, isDiskFault = false): void {
    if (!isDiskFault || !this.hasReportedDiskFault) this.warn(message);
    this.hasReportedDiskFault ||= isDiskFault;
  }

  /**
   * A workspace that was moved or renamed leaves a history whose folder is gone and whose files are here. It is copied,
   * not moved, as that folder may only be on a disk that is not mounted.
   */
  private copyFromOldPlace(history: History, root: string): void {
    const candidates = this.orphanedFolders().flatMap((folder) => {
      const summaries = withHistory(folder, ({ totals }) => totals.summaries());
      const sample = summaries.slice(-SAMPLED_PATHS);
      const found = sample.filter((summary) => isDeclaredIn(root, summary.trail?.at(-1) ?? summary)).length;
      const uses = summaries.reduce((sum, summary) => sum + summary.uses, 0);
      return found > sample.length * 0.7 ? [{ folder, summaries, uses }] : [];
    });
    const source = candidates.sort((a, b) => b.uses - a.uses).at(0);
    if (!source) return;
    noteSources(history, [basename(source.folder), ...linesOf(join(source.folder, SOURCES_FILE))]);
    history.record(source.summaries.map((summary) => ({ op: 'symbol', ...summary })));
  }

  /** A workspace that was moved back gets what it learned while away. */
  private takeBackCopies(history: History): void {
    const isCopy = (folder: string): boolean => linesOf(join(folder, SOURCES_FILE)).includes(basename(history.folder));
    for (const folder of this.orphanedFolders(isCopy)) {
      const summaries = withHistory(folder, ({ totals }) => totals.summaries());
      history.record(summaries.map((summary) => ({ op: 'symbol', ...summary })));
      if (history.isSaved) rmSync(folder, { recursive: true, force: true });
    }
  }

  /** The histories whose workspace folder no longer exists. */
  private orphanedFolders(isOfInterest: (folder: string) => boolean = () => true): string[] {
    const histories = join(this.path, 'history');
    return (existsSync(histories) ? readdirSync(histories) : [])
      .map((name) => join(histories, name))
      .filter(
        (folder) =>
          isOfInterest(folder) &&
          linesOf(join(folder, OWNER_FILE))
            .slice(0, 1)
            .some((owner) => !existsSync(owner)),
      );
  }
}

function withHistory<Result>(folder: string, read: (history: History) => Result): Result {
  const history = new History(folder, { warn: () => {} });
  try {
    return read(history);
  } finally {
    history.close();
  }
}

function noteSources({ folder }: History, names: readonly string[]): void {
  const file = join(folder, SOURCES_FILE);
  try {
    writeFileSync(file, [...new Set([...linesOf(file), ...names])].map((name) => `${name}\n`).join(''));
  } catch {
    // The history itself warns of a failing disk.
  }
}

/** The finished lines of a file, or none if it cannot be read. */
function linesOf(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').split('\n').slice(0, -1);
  } catch {
    return [];
  }
}

function isDeclaredIn(root: string, { path, name }: RecordId): boolean {
  try {
    return readFileSync(resolve(root, path)).includes(name);
  } catch {
    return false;
  }
}

function labelOf(roots: readonly string[]): string {
  const digest = createHash('sha256').update(roots.join('\n')).digest('hex').slice(0, 16);
  return `${basename(roots[0] ?? '')
    .replace(/[^\w-]/g, '_')
    .slice(0, 40)}-${digest}`;
}
