import { isAbsolute, join } from 'node:path';
import type { SymbolKind } from 'vscode-languageserver-types';
import { pack } from '../extract/packed';
import { idText } from '../history/events';
import type { History } from '../history/history';
import { foreignAddressOf } from '../index/foreign-files';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { anchorOf, lineNow, linesOf, stampOf, type Anchor } from './anchor';
import { positionIdOf, PositionStore } from './position-store';
import { declarationsOf, groupByFile, sourceFileOf, type ForeignSymbol, type FileLocation } from './symbol';

export interface Surroundings {
  index: SymbolIndex;
  histories(): ReadonlyMap<string, History>;
  /** Nothing for a file whose foreign symbols are not to be shown. */
  fileLocationOf(address: string): FileLocation | undefined;
  /** Whether a reader lists the symbol by now. */
  isListed(symbol: ForeignSymbol): boolean;
  onIndexChanged(): void;
}

interface Learned extends ForeignSymbol, Anchor {
  /** Its file's stamp when the anchor was last right. */
  stamp?: string;
  /** Its file or its line is gone. It waits, as its history does. */
  isMissing: boolean;
}

/**
 * Keeps the foreign symbols that history knows in the index, where they rank and count like any other. The namesakes
 * of one file and container are one symbol, which stands where it was last used.
 */
export class LearnedSymbols {
  private readonly symbols = new Map<string, Learned>();
  /** What the index has been given for each file, as text to compare. */
  private readonly indexed = new Map<string, string>();

  constructor(private readonly surroundings: Surroundings) {}

  /** How many of the index's files are these symbols'. */
  get fileCount(): number {
    return this.indexed.size;
  }

  get(symbol: ForeignSymbol): ForeignSymbol | undefined {
    const learned = this.symbols.get(idOf(symbol));
    return learned?.isMissing ? undefined : learned;
  }

  hasHistory({ file, container, name }: ForeignSymbol): boolean {
    const id = idText({ path: file.path, container, name, nth: 0 });
    return this.surroundings.histories().get(file.root)?.totals.get(id) !== undefined;
  }

  /** Puts a symbol in the index, or moves it. It stays only if history has it by the next `sync`. */
  place(symbol: ForeignSymbol): Row | undefined {
    const { index } = this.surroundings;
    const { address } = symbol.file;
    const stamp = stampOf(address);
    this.symbols.set(idOf(symbol), { ...symbol, ...anchorOf(symbol, linesOf(address)), stamp, isMissing: false });
    this.updateIndex();
    const file = index.files.get(foreignAddressOf(address));
    return index
      .declarationsOf(symbol.name)
      .find((row) => index.fileOf(row) === file && index.containerOf(row) === symbol.container);
  }

  /** Stores where a placed symbol is. An unsaved document does not outlast the window. */
  save(symbol: ForeignSymbol): void {
    const learned = this.symbols.get(idOf(symbol));
    const history = this.surroundings.histories().get(symbol.file.root);
    if (!learned || !history || !this.hasHistory(symbol) || symbol.file.address.startsWith('untitled:')) return;
    const { file, container, name, kind, line, character, linesBelow, mark } = learned;
    new PositionStore(history.folder).write({
      path: file.path,
      container,
      name,
      kind,
      line,
      character,
      linesBelow,
      mark,
    });
  }

  /** Brings the index up to date with history and the settings. Says whether it changed. */
  sync(): boolean {
    this.readPositions();
    this.follow([...this.symbols.values()].filter(({ stamp, isMissing }) => stamp === undefined || isMissing));
    return this.updateIndex();
  }

  /** Takes in what any window has learned, and drops what is forgotten, from the disk too. */
  readPositions(): void {
    const { surroundings } = this;
    const stores = [...surroundings.histories()].map(([root, { folder }]) => {
      const store = new PositionStore(folder);
      return { root, store, ids: store.ids() };
    });
    // A place is written after its use, so history that is read after the list has a record for each live one.
    for (const history of surroundings.histories().values()) history.catchUp();
    for (const { root, store, ids } of stores) {
      for (const id of ids) {
        const symbol = this.symbols.get(`${root}\n${id}`) ?? restore(root, store, id);
        if (symbol && this.hasHistory(symbol)) this.symbols.set(idOf(symbol), symbol);
        else store.remove(id);
      }
    }
    for (const [id, symbol] of this.symbols) if (!this.hasHistory(symbol)) this.symbols.delete(id);
  }

  /** Finds the symbols of some files again, if those have changed. Says whether the index did. */
  followEdits(addresses: ReadonlySet<string>): boolean {
    return (
      this.follow([...this.symbols.values()].filter(({ file }) => addresses.has(file.address))) && this.updateIndex()
    );
  }

  /** Says whether any file had changed. */
  private follow(chosen: readonly Learned[]): boolean {
    let hasChanged = false;
    for (const [address, symbols] of groupByFile(chosen)) {
      const stamp = stampOf(address);
      let lines: string[] | undefined;
      for (const symbol of symbols) {
        if (stamp !== undefined && stamp === symbol.stamp) continue;
        const line = stamp === undefined ? undefined : lineNow(symbol, (lines ??= linesOf(address)));
        Object.assign(symbol, { line: line ?? symbol.line, stamp, isMissing: line === undefined });
        hasChanged = true;
      }
    }
    return hasChanged;
  }

  private updateIndex(): boolean {
    const { surroundings, indexed } = this;
    const { index } = surroundings;
    const wanted = groupByFile(
      [...this.symbols.values()].filter((symbol) => !symbol.isMissing && !surroundings.isListed(symbol)),
    );
    const { version } = index;
    for (const [address, symbols] of wanted) {
      const { file } = symbols[0];
      if (surroundings.fileLocationOf(address)?.root !== file.root) {
        wanted.delete(address);
        continue;
      }
      const declarations = declarationsOf(symbols);
      const text = JSON.stringify([file, declarations]);
      if (indexed.get(address) !== text) index.setFile(sourceFileOf(file), pack(declarations));
      indexed.set(address, text);
    }
    for (const address of indexed.keys()) {
      if (wanted.has(address)) continue;
      index.removeFile(foreignAddressOf(address));
      indexed.delete(address);
    }
    if (index.version !== version) surroundings.onIndexChanged();
    return index.version !== version;
  }
}

function restore(root: string, store: PositionStore, id: string): Learned | undefined {
  const stored = store.read(id);
  if (!stored) return undefined;
  const { path, kind, ...rest } = stored;
  // A file's name may hold a colon too, as in `notes:old.md`.
  const isUri = /^[a-z][a-z\d+.-]+:/i.test(path) && stampOf(join(root, path)) === undefined;
  const isWhole = root === '' || isAbsolute(path) || isUri;
  const file = { address: isWhole ? path : join(root, path), root, path };
  return { ...rest, file, kind: kind as SymbolKind, isMissing: false };
}

function idOf({ file, container, name }: ForeignSymbol): string {
  return `${file.root}\n${positionIdOf({ path: file.path, container, name })}`;
}
