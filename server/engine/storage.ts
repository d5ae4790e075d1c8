// Where each workspace folder's history and cache live. docs/stored-data.md describes the layout.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import { PositionStore } from '../foreign/position-store';
import { History } from '../history/history';
import { previewLog } from '../history/preview';
import { realPathOf } from '../workspace/paths';
import { adoptFolder, earlierHistoriesOf, withHistory } from './moved-folders';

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
    const folder = this.historyFolderOf(root);
    const isNew = !existsSync(folder);
    const history = new History(folder, { warn: (message, isDiskFault) => this.report(message, isDiskFault) });
    if (root === '') return history;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      adoptFolder(history, owner, isNew);
    } catch {
      // The history itself warns of a failing disk, when there is first something to lose.
    }
    return history;
  }

  /** It creates nothing, and reads only the end of the log. */
  hasUses(root: string): boolean {
    return previewLog(this.historyFolderOf(root), 1).latest.length > 0;
  }

  /** Erases from a history, and first from those that its workspace folder left behind under earlier names. */
  eraseEverywhere(history: History, erase: (history: History) => void): void {
    for (const folder of earlierHistoriesOf(history)) {
      withHistory(folder, erase);
      new PositionStore(folder).clear();
    }
    erase(history);
  }

  private historyFolderOf(root: string): string {
    return join(this.path, 'history', root === '' ? 'no-folder' : labelOf([realPathOf(root) ?? root]));
  }

  private report(message: string, isDiskFault = false): void {
    if (!isDiskFault || !this.hasReportedDiskFault) this.warn(message);
    this.hasReportedDiskFault ||= isDiskFault;
  }
}

function labelOf(roots: readonly string[]): string {
  const digest = createHash('sha256').update(roots.join('\n')).digest('hex').slice(0, 16);
  return `${basename(roots[0] ?? '')
    .replace(/[^\w-]/g, '_')
    .slice(0, 40)}-${digest}`;
}
