import { InputError } from '../../shared/errors';
import { idText, type Summary } from '../history/events';
import { addressOfStoredPath } from '../history/folder-view';
import type { History } from '../history/history';
import { readExport, writeExport } from '../history/transfer';
import type { Usage } from '../history/usage';
import type { Row } from '../index/rows';
import { relativeInside } from '../workspace/paths';
import type { Storage } from './storage';

const NO_FOLDER = { path: '', name: '' };

/** The history of each open workspace folder, and the commands that act on all of them. */
export class Histories {
  byRoot: ReadonlyMap<string, History> = new Map();
  private folders: readonly { path: string; name: string }[] = [];

  constructor(
    private readonly storage: Storage,
    private readonly usage: Usage,
  ) {}

  open(folders: readonly { path: string; name: string }[]): void {
    const before = this.byRoot;
    this.folders = folders.length > 0 ? folders : [NO_FOLDER];
    this.byRoot = new Map(
      [...folders, NO_FOLDER].map(({ path }) => [path, before.get(path) ?? this.storage.openHistory(path)]),
    );
    for (const [path, history] of before) if (!this.byRoot.has(path)) history.close();
    this.usage.setHistories(this.byRoot);
  }

  /** Gives false if the declaration had no uses. */
  forget(row: Row): boolean {
    const parts = this.usage.of(row)?.parts ?? [];
    for (const history of new Set(parts.map((part) => part.history))) {
      const records = parts.filter((part) => part.history === history).map(({ record }) => record);
      this.storage.eraseEverywhere(history, (copy) => copy.forget(records));
    }
    return parts.length > 0;
  }

  /** Removes just what `export` gives. */
  reset(): void {
    this.byRoot.get('')?.forget(this.looseSummaries());
    for (const [path, history] of this.byRoot)
      if (this.folders.some((folder) => folder.path === path))
        this.storage.eraseEverywhere(history, (copy) => copy.reset());
  }

  export(): { text: string; symbols: number } {
    const folders = this.folders.map(({ path, name }) => ({
      name,
      symbols: this.byRoot.get(path)?.totals.summaries() ?? [],
    }));
    const loose = this.looseSummaries();
    return {
      text: writeExport(folders, loose),
      symbols: folders.reduce((sum, { symbols }) => sum + symbols.length, loose.length),
    };
  }

  /** Merges an export in, whole or not at all. Folders pair up by name, unless each side has just one. */
  import(text: string): number {
    const { folders, looseFiles } = readExport(text);
    const exported = folders.filter(({ symbols }) => symbols.length > 0);
    const unpaired = [...this.folders];
    const pairs = exported.map(({ name, symbols }) => {
      const at =
        exported.length === 1 && unpaired.length === 1 ? 0 : unpaired.findIndex((folder) => folder.name === name);
      if (at < 0)
        throw new InputError(`The export holds history for a folder named "${name}", which is not open here.`);
      return { history: this.byRoot.get(unpaired.splice(at, 1)[0].path), symbols };
    });
    pairs.push({ history: this.byRoot.get(''), symbols: looseFiles });
    for (const { history, symbols } of pairs) history?.record(symbols.map((summary) => ({ op: 'symbol', ...summary })));
    return pairs.reduce((sum, { symbols }) => sum + symbols.length, 0);
  }

  /** The files that have history, the one with the hottest symbol first. */
  hotAddresses(): Set<string> {
    const files = [...this.byRoot].flatMap(([root, { totals }]) => {
      const weights = new Map<string, number>();
      for (const record of totals.all()) {
        const { path } = record.trail?.at(-1) ?? record;
        weights.set(path, Math.max(weights.get(path) ?? 0, totals.weightOf(record)));
      }
      return Array.from(weights, ([path, weight]) => ({ address: addressOfStoredPath(root, path), weight }));
    });
    return new Set(files.sort((a, b) => b.weight - a.weight).map(({ address }) => address));
  }

  close(): void {
    for (const history of this.byRoot.values()) history.close();
  }

  /**
   * All windows share the history of loose files. A window with no folder has all of it as its own. Any other has only
   * that of the files that it has open, or that lie in its folders.
   */
  private looseSummaries(): Summary[] {
    const loose = this.byRoot.get('');
    if (!loose || this.folders.includes(NO_FOLDER)) return [];
    const parts = [...this.usage.all()].flatMap((use) => use.parts).filter(({ history }) => history === loose);
    const shown = new Set(parts.map(({ record }) => idText(record)));
    return loose.totals
      .summaries()
      .filter((one) => shown.has(idText(one)) || this.folders.some(({ path }) => relativeInside(path, one.path)));
  }
}
