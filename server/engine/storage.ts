// Where each workspace folder's history and cache live. docs/stored-data.md describes the layout.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import type { Summary } from '../history/events';
import { History } from '../history/history';
import { realPathOf } from '../workspace/paths';

const OWNER_FILE = 'folder.txt';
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
    const isNew = root !== '' && !existsSync(folder);
    const history = new History(folder, { warn: (message, isDiskFault) => this.report(message, isDiskFault) });
    if (!isNew) return history;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(join(folder, OWNER_FILE), `${owner}\n`);
      history.record(this.summariesLeftByMove(owner).map((summary) => ({ op: 'symbol', ...summary })));
    } catch {
      // The history itself warns of a failing disk, when there is first something to lose.
    }
    return history;
  }

  private report(message: string, isDiskFault = false): void {
    if (!isDiskFault || !this.hasReportedDiskFault) this.warn(message);
    this.hasReportedDiskFault ||= isDiskFault;
  }

  /** A workspace that was moved or renamed leaves a history whose folder is gone and whose files are here. It is copied. */
  private summariesLeftByMove(root: string): Summary[] {
    const histories = join(this.path, 'history');
    const orphans = readdirSync(histories).flatMap((name) => {
      const ownerFile = join(histories, name, OWNER_FILE);
      const owner = existsSync(ownerFile) ? /^(.+)\n/.exec(readFileSync(ownerFile, 'utf8'))?.[1] : undefined;
      if (owner === undefined || existsSync(owner)) return [];
      const orphan = new History(join(histories, name), { warn: () => {} });
      orphan.close();
      const summaries = orphan.ledger.summaries();
      const sample = summaries.slice(-SAMPLED_PATHS);
      const found = sample.filter((summary) => isDeclaredIn(root, summary)).length;
      return found > sample.length * 0.7 ? [summaries] : [];
    });
    const totalUses = (summaries: Summary[]): number => summaries.reduce((sum, { uses }) => sum + uses, 0);
    return orphans.sort((a, b) => totalUses(b) - totalUses(a))[0] ?? [];
  }
}

function isDeclaredIn(root: string, { path, name }: Summary): boolean {
  try {
    return readFileSync(join(root, path)).includes(name);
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
