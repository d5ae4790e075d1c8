import { InputError } from '../../shared/errors';
import type { History } from '../history/history';
import { readExport, writeExport } from '../history/transfer';
import type { Storage } from './storage';

const NO_FOLDER = { path: '', name: '' };

/** The history of each open workspace folder, and the commands that act on all of them. */
export class Histories {
  byRoot: ReadonlyMap<string, History> = new Map();
  private folders: readonly { path: string; name: string }[] = [];

  constructor(private readonly storage: Storage) {}

  open(folders: readonly { path: string; name: string }[]): void {
    const before = this.byRoot;
    this.folders = folders.length > 0 ? folders : [NO_FOLDER];
    this.byRoot = new Map(
      [...folders, NO_FOLDER].map(({ path }) => [path, before.get(path) ?? this.storage.openHistory(path)]),
    );
    for (const [path, history] of before) if (!this.byRoot.has(path)) history.close();
  }

  reset(): void {
    for (const history of this.byRoot.values()) if (history.ledger.size > 0) history.reset();
  }

  export(): { text: string; symbols: number } {
    const folders = this.folders.map(({ path, name }) => ({
      name,
      symbols: this.byRoot.get(path)?.ledger.summaries() ?? [],
    }));
    return { text: writeExport(folders), symbols: folders.reduce((sum, { symbols }) => sum + symbols.length, 0) };
  }

  /** Merges an export in, whole or not at all. Folders pair up by name, unless each side has just one. */
  import(text: string): number {
    const exported = readExport(text).filter(({ symbols }) => symbols.length > 0);
    const unpaired = [...this.folders];
    const pairs = exported.map(({ name, symbols }) => {
      const at =
        exported.length === 1 && unpaired.length === 1 ? 0 : unpaired.findIndex((folder) => folder.name === name);
      if (at < 0)
        throw new InputError(`The export holds history for a folder named "${name}", which is not open here.`);
      return { history: this.byRoot.get(unpaired.splice(at, 1)[0].path), symbols };
    });
    for (const { history, symbols } of pairs) history?.record(symbols.map((summary) => ({ op: 'symbol', ...summary })));
    return pairs.reduce((sum, { symbols }) => sum + symbols.length, 0);
  }

  close(): void {
    for (const history of this.byRoot.values()) history.close();
  }
}
