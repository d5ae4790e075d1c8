import type { Steps } from '../../shared/pacing';
import type { ProvidedSymbol, SearchItem } from '../../shared/protocol';
import { LearnedSymbols } from '../foreign/learned';
import { listedRowOf, rowNamedLike } from '../foreign/listed';
import { matching } from '../foreign/matching';
import { hasPosition, toForeignSymbol, type ForeignSymbol, type FileLocation } from '../foreign/symbol';
import { fileLocationOf } from '../foreign/file-location';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { parseQuery } from '../match/query';
import { addressOfUri, uriOfAddress } from '../workspace/paths';
import type { Workspace } from '../workspace/workspace';
import type { Finder } from './finder';
import type { Histories } from './histories';
import { withoutProviderMarks } from './query-text';
import type { Switches } from './settings';

interface Surroundings {
  index: SymbolIndex;
  histories: Histories;
  workspace: Workspace;
  finder: Finder;
  switches: Switches;
}

/** What the engine does with the symbols of the editor's other providers: it merges them, and learns the used ones. */
export class ForeignSymbols {
  private readonly learned: LearnedSymbols;
  /** The cache is restored into an empty index, so nothing goes in before the first scan is over. */
  isStarted = false;
  private dueSync: NodeJS.Immediate | undefined;

  constructor(
    private readonly parts: Surroundings,
    private readonly onChange: () => void,
  ) {
    const { index, histories, workspace } = parts;
    this.learned = new LearnedSymbols({
      index,
      histories: () => histories.byRoot,
      fileLocationOf: (address) => this.fileLocationOf(address),
      // Uses stay with the name that they were stored under, so a row of another spelling cannot stand in.
      isListed: (symbol) => rowNamedLike(index, { ...symbol, linesBelow: 0 }) !== undefined,
      // A cache that is being written must start again.
      onIndexChanged: () => void workspace.table.version++,
    });
  }

  /** How many of the index's files hold these symbols. */
  get fileCount(): number {
    return this.learned.fileCount;
  }

  /** Call it whenever the index has become ready. */
  start(): void {
    if (!this.isStarted) this.learned.sync();
    this.isStarted = true;
  }

  /** Not at once, as the caller may be holding rows. */
  syncSoon(): void {
    if (!this.isStarted) return;
    this.dueSync ??= setImmediate(() => {
      const hasChanged = this.learned.sync();
      this.dueSync = undefined;
      if (hasChanged) this.onChange();
    });
  }

  close(): void {
    this.isStarted = false;
    clearImmediate(this.dueSync);
    this.learned.readPositions();
  }

  /** Checks the foreign ones among some results against the disk. Says whether any has moved or gone. */
  verify(items: readonly SearchItem[]): boolean {
    const addresses = new Set(
      items.flatMap(({ isForeign, location }) => (isForeign ? [addressOfUri(location.uri)] : [])),
    );
    return addresses.size > 0 && this.learned.followEdits(addresses);
  }

  /** Those of the providers' symbols that fit the query and that a search for it cannot find, the best first. */
  *unlisted(provided: readonly ProvidedSymbol[], query: string, limit: number): Steps<SearchItem[]> {
    const { index, finder } = this.parts;
    const unmarked = withoutProviderMarks(query);
    const places = new Map<string, FileLocation | undefined>();
    const distinct = new Map<string, ForeignSymbol>();
    for (const one of provided) {
      const { uri } = one.location;
      if (!places.has(uri)) places.set(uri, this.fileLocationOf(finder.addressOf(uri)));
      const file = places.get(uri);
      const symbol = file && toForeignSymbol(one, file);
      if (symbol?.name && listedRowOf(index, symbol) === undefined)
        distinct.set(`${symbol.file.address}\n${symbol.line}\n${symbol.name}`, symbol);
      yield;
    }
    const known = this.takeInKnown([...distinct.values()]);
    const unknown = [...distinct.values()].filter((symbol) => !known.has(symbol));
    const theirs = yield* matching(unknown, parseQuery(unmarked));
    // A search takes the marks for part of a name, so it may miss the listed symbols that were dropped above.
    const ours = unmarked === query ? [] : finder.search({ query: unmarked, limit }).items;
    return [...ours, ...theirs.slice(0, limit).map((symbol) => this.itemOf(symbol))].slice(0, limit);
  }

  /** Has `count` count a use, and learns the symbol if it is new. Nothing if the settings keep it out. */
  use<Counted>(provided: ProvidedSymbol, count: (row: Row) => Counted): Counted | undefined {
    const { learned } = this;
    const file = this.fileLocationOf(this.parts.finder.addressOf(provided.location.uri));
    const symbol = file && toForeignSymbol(provided, file);
    if (!symbol?.name) return undefined;
    const row = listedRowOf(this.parts.index, symbol) ?? learned.place(symbol);
    if (row === undefined) return undefined;
    const counted = count(row);
    learned.save(symbol);
    this.syncSoon();
    return counted;
  }

  /** A provider knows best where its symbols are now. Gives those that history has, which a search finds from here on. */
  private takeInKnown(symbols: readonly ForeignSymbol[]): Set<ForeignSymbol> {
    const { learned } = this;
    if (!this.isStarted) return new Set();
    const distance = (symbol: ForeignSymbol): number => Math.abs(symbol.line - (learned.get(symbol)?.line ?? 0));
    const nearest = new Map<string, ForeignSymbol>();
    for (const symbol of symbols.filter((one) => learned.hasHistory(one)).sort((a, b) => distance(b) - distance(a)))
      nearest.set(`${symbol.file.address}\n${symbol.container}\n${symbol.name}`, symbol);
    const moved = [...nearest.values()].filter((symbol) => {
      const before = learned.get(symbol);
      return (
        !before || (hasPosition(symbol) && (before.line !== symbol.line || before.linesBelow !== symbol.linesBelow))
      );
    });
    for (const symbol of moved) {
      learned.place(symbol);
      learned.save(symbol);
    }
    if (moved.length > 0) this.onChange();
    return new Set(nearest.values());
  }

  private fileLocationOf(address: string): FileLocation | undefined {
    const { switches, workspace } = this.parts;
    return switches.otherProviders ? fileLocationOf(address, workspace.roots) : undefined;
  }

  private itemOf({ file, name, container, kind, line, character, linesBelow = 0 }: ForeignSymbol): SearchItem {
    const [start, end] = [line, line + linesBelow].map((at) => ({ line: at, character }));
    return {
      name,
      kind,
      containerName: container || undefined,
      location: { uri: uriOfAddress(file.address), range: { start, end } },
      path: this.parts.finder.shownPathOf(file),
      uses: 0,
      isForeign: true,
    };
  }
}
