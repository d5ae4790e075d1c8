import { EventEmitter } from 'node:events';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location, Position, Range } from 'vscode-languageserver-types';
import { InputError } from '../../shared/errors';
import { splitLines } from '../../shared/lines';
import type {
  LookupCost,
  ProvidedSymbol,
  SearchItem,
  SearchParams,
  SearchResult,
  Status,
  SymbolReference,
  UseNameParams,
  UseParams,
} from '../../shared/protocol';
import type { NameLookup } from '../index/names';
import type { Row } from '../index/rows';
import { spell } from '../index/spelling';
import { pace } from '../workspace/pacing';
import { addressOfUri } from '../workspace/paths';
import { languageWithId } from '../workspace/scope/detection';
import { findAccepted } from './accepted-name';
import {
  complete,
  declarationLineOf,
  prepareCompletion,
  type Completion,
  type CompletionQuery,
  type DeclarationLine,
} from './completion';
import { findDefinition, type Definition } from './definition';
import { hasOwnText, languageOf } from './documents';
import { explainEmptyAnswer } from './empty-answer';
import {
  findCalls,
  findRelatedTypes,
  findRoots,
  type CallsItem,
  type HierarchyItem,
  type HierarchyOptions,
} from './hierarchy';
import { findHover, type Hover } from './hover';
import { rowsMeantBy, searchExactly } from './exact-search';
import { IndexingProgress } from './indexing-progress';
import { RecentActivity } from './inspection/activity';
import { Inspector } from './inspection/inspector';
import { findOccurrences } from './occurrences';
import { declarationOfLine } from './line-owner';
import { outlineOf, type OutlineEntry } from './outline';
import { Parts, type EngineOptions } from './parts';
import { pathFilterOf } from './path-filters';
import { storedFormOf, textOf } from './query-text';
import { findHighlights, findReferences, type ReadingOptions } from './references';
import { readRootConfig, readSwitches, type WorkspaceFolder } from './settings';
import { SnapshotSchedule } from './snapshot-schedule';

export interface CountedUse {
  item: SearchItem;
  cost: LookupCost;
}

interface Events {
  /** The status may have changed. It comes ten times a second at most. */
  status: [Status];
  used: [CountedUse];
  searched: [];
  historyChanged: [];
}

/**
 * The whole product short of a user interface: each front end runs one. Commands change something. Queries give plain
 * data, and change nothing that can be seen. Any of them may be called at any time.
 */
export class Engine extends EventEmitter<Events> {
  readonly inspector: Inspector;
  private readonly parts: Parts;
  private readonly progress: IndexingProgress;
  private readonly snapshots: SnapshotSchedule;
  private readonly activity = new RecentActivity();
  private readonly warn: (message: string) => void;
  private tracesLookups = false;
  /** The revision of history that listeners were last told of. */
  private announcedRevision = 0;
  private closing: Promise<void> | undefined;

  constructor(options: EngineOptions) {
    super();
    this.warn = onceEach(options.warn);
    this.parts = new Parts(
      { ...options, warn: this.warn },
      {
        onProgress: () => this.noteProgress(),
        onCacheRestored: () => {
          // A front end that watches nothing asks one question, and at once.
          if (options.watch !== 'nothing') this.current({ isForSearch: true }).finder.rehearse();
        },
        onForeignChange: () => this.emit('historyChanged'),
      },
    );
    this.progress = new IndexingProgress(this.parts, (status) => this.emit('status', status));
    this.snapshots = new SnapshotSchedule(this.parts.usage);
    this.inspector = new Inspector(() => this.current(), this.activity);
  }

  // Commands: the workspace.

  /** Starts indexing, or adjusts it. `settings` are the window's; each folder may have its own. */
  configure(folders: readonly WorkspaceFolder[], settings?: unknown): void {
    const { parts, warn } = this;
    this.snapshots.noteChanging();
    parts.switches = readSwitches(settings, warn);
    parts.histories.open(folders);
    parts.finder.folderNames = new Map(folders.length > 1 ? folders.map(({ path, name }) => [path, name]) : []);
    parts.workspace.configure(
      folders.map((folder) => readRootConfig({ settings, ...folder }, warn)),
      readRootConfig({ path: '', name: '', settings }, warn),
    );
    parts.foreign.syncSoon();
    this.noteProgress();
  }

  /** Reads ahead what the first completion in a document would have to wait for. */
  openDocument(document: TextDocument): void {
    void pace(prepareCompletion(document));
  }

  /** The index has this text in place of the disk's, until the document is closed. */
  setDocument(document: TextDocument): void {
    const { uri, languageId } = document;
    if (hasOwnText(uri)) this.parts.workspace.setDocument(addressOfUri(uri), languageId, document.getText());
  }

  /** Tells ranking where the person is typing: `range` was replaced by `text`. */
  noteEdit(uri: string, { start, end }: Range, text: string): void {
    const { finder, focusTracker } = this.parts;
    focusTracker.noteEdit(finder.addressOf(uri), start.line, end.line, splitLines(text).length - 1);
  }

  closeDocument(uri: string): void {
    this.parts.workspace.closeDocument(addressOfUri(uri));
  }

  /** Takes any sign that a file or folder was created, changed or deleted; the disk says which. */
  noteChangeOnDisk(uri: string): void {
    this.parts.workspace.pathChanged(addressOfUri(uri));
  }

  /** For when the editor turns out not to report changes. */
  watchEverything(): void {
    this.parts.workspace.watchEverything();
  }

  /** Reads every file again. History is kept. */
  rebuild(): void {
    this.progress.restart();
    this.parts.workspace.rebuild();
  }

  /** Whether the lookups that `inspector.overview` lists carry their steps. */
  traceLookups(isOn: boolean): void {
    this.tracesLookups = isOn;
  }

  close(): Promise<void> {
    return (this.closing ??= this.closeParts());
  }

  // Commands: history. On return a use is in the log. While learning is paused, it only looks the name up.

  /** A use of a file that is not in yet waits for it, as after a restart. */
  async use(params: UseParams): Promise<LookupCost> {
    const counted = this.useIfIndexed(params) ?? (await this.whenReady(), this.useIfIndexed(params));
    if (counted) return counted.cost;
    const { index, finder } = this.parts;
    // A file that a search gave is no symbol, so there is nothing to learn.
    if (finder.fileAt(params.location.uri)?.path.split('/').at(-1) === params.name)
      return this.costOf(index.names.tree.peek(spell(params.name)), false);
    throw new InputError(`No symbol named "${params.name}" is indexed in ${params.location.uri}.`);
  }

  useIfIndexed(params: UseParams): CountedUse | undefined {
    return this.count(this.current().finder.locate(params), params.query);
  }

  /** Counts a use if a declaration's name is at the position. For a guess, it only looks the name up. */
  useAt(uri: string, position: Position, isGuess = false): CountedUse | undefined {
    return this.count(this.current().finder.declarationAt(uri, position), undefined, !isGuess);
  }

  /** Counts an accepted completion, for the declaration that the name resolves to. The file may be open as `open`. */
  useName(params: UseNameParams, open?: TextDocument): CountedUse | undefined {
    const document = this.parts.switches.completion ? (open ?? this.documentAt(params.uri)) : undefined;
    return document && this.count(findAccepted(this.current(), params, document));
  }

  /** Counts a use of another provider's symbol, and learns the symbol if it is new. Nothing if a setting keeps it out. */
  async useProvided(symbol: ProvidedSymbol, query?: string): Promise<CountedUse | undefined> {
    if (!this.parts.foreign.isStarted) await this.whenReady();
    return this.current().foreign.use(symbol, (row) => this.count(row, query));
  }

  /** Notes where other providers now have the learned symbols, and gives those of theirs that a search cannot find. */
  async mergeProvided(symbols: readonly ProvidedSymbol[], query: string, limit: number): Promise<SearchItem[]> {
    // In slices, so that the search for the next keystroke does not wait behind a long list.
    return (await pace(this.current().foreign.unlisted(symbols, query, limit))) ?? [];
  }

  /** Gives false if the declaration had no uses. */
  forget(reference: SymbolReference): boolean {
    return this.changeHistory(({ finder, histories }) => {
      const row = finder.locate(reference);
      return row !== undefined && histories.forget(row);
    });
  }

  /** Removes just what `exportHistory` gives. */
  resetHistory(): void {
    this.changeHistory(({ histories }) => histories.reset());
  }

  /** Merges an export in, whole or not at all, and gives the number of symbols in it. */
  importHistory(text: string): number {
    return this.changeHistory(({ histories }) => histories.import(text));
  }

  // Queries.

  /** Waits until every file is in. */
  whenReady(): Promise<void> {
    return this.progress.whenReady();
  }

  /** Waits until every file is in, with each change that was made on disk before this call. */
  async whenFresh(): Promise<void> {
    await this.parts.workspace.takeInChanges();
    await this.whenReady();
  }

  status(): Status {
    this.snapshots.noteLookedAt();
    return this.parts.status;
  }

  /** To explain an empty answer, it looks for the query's words in files that are not indexed. */
  search(params: SearchParams, { explainsEmpty = true } = {}): SearchResult {
    this.snapshots.noteSearch();
    // Without a cursor, an empty query lists every used name from the tree.
    const isForSearch = params.activePosition !== undefined;
    const find = (): SearchResult =>
      params.exact ? searchExactly(this.current(), params) : this.current({ isForSearch }).finder.search(params);
    let result = this.recordSearch(params.query, find());
    if (this.parts.foreign.verify(result.items)) result = find();
    const notIndexed =
      explainsEmpty && result.items.length === 0 && !result.hint ? explainEmptyAnswer(this.parts, params.query) : [];
    return {
      ...result,
      ...(notIndexed.length > 0 && { notIndexed }),
      ...(!this.parts.workspace.isReady && { isIndexing: true }),
      text: textOf(params.query),
    };
  }

  /** For a list that other providers add to: it leaves out their languages, and the symbols learned from them. */
  searchBesideOthers(query: string, limit: number, theirLanguageIds: readonly string[]): SearchItem[] {
    const isOurs = ({ languageId }: { languageId: string }): boolean => !theirLanguageIds.includes(languageId);
    const result = this.current().finder.search({ query, limit }, theirLanguageIds.length > 0 ? isOurs : undefined);
    return this.recordSearch(query, result).items.filter(({ isForeign }) => !isForeign);
  }

  /** The declarations that a name stands for, with any qualifier and filters, best first. */
  declarationsMeantBy(query: string): SearchItem[] {
    const parts = this.current();
    return rowsMeantBy(parts, query).map((row) => parts.finder.itemOf(row));
  }

  /** The declaration whose name is at a position. With no character, the one that is named on the line or holds it. */
  declarationAt(uri: string, { line, character }: { line: number; character?: number }): SearchItem | undefined {
    const parts = this.current();
    const row =
      character === undefined
        ? declarationOfLine(parts, uri, line)
        : parts.finder.declarationAt(uri, { line, character });
    return row === undefined ? undefined : parts.finder.itemOf(row);
  }

  /** Tells by a file's URI whether the query's filters let it through. */
  pathFilterOf(query: string): (uri: string) => boolean {
    return pathFilterOf(this.parts, query);
  }

  /** The id of the language that a document is read in, or nothing if it is not read. */
  languageIdOf(document: TextDocument): string | undefined {
    return languageOf(this.parts, document)?.id;
  }

  /** An indexed file as it is now, for asking about one that the front end does not have open. */
  documentAt(uri: string): TextDocument | undefined {
    const [file, text] = [this.parts.finder.fileAt(uri), this.textOf(uri)];
    return file && text !== undefined ? TextDocument.create(uri, file.languageId, 0, text) : undefined;
  }

  definition(document: TextDocument, position: Position): Promise<Definition> {
    return findDefinition(this.current(), document, position);
  }

  /** Nothing if there is no name at the position. */
  async referencesAt(
    document: TextDocument,
    position: Position,
    options: ReadingOptions,
  ): Promise<Location[] | undefined> {
    // A document that was just opened or edited is not in the index yet.
    await this.whenReady();
    return findReferences(this.current(), document, position, options);
  }

  /** By name alone, in every language. */
  async referencesTo(name: string, options: ReadingOptions): Promise<Location[]> {
    await this.whenReady();
    return findOccurrences(this.current(), name, options);
  }

  highlights(document: TextDocument, position: Position, isCancelled?: () => boolean): Promise<Range[] | undefined> {
    return findHighlights(this.current(), document, position, isCancelled);
  }

  hover(document: TextDocument, position: Position): Promise<Hover | undefined> {
    return findHover(this.current(), document, position);
  }

  /** What a hierarchy of types or of calls starts from. */
  hierarchyRoots(document: TextDocument, position: Position, of: 'types' | 'calls'): Promise<HierarchyItem[]> {
    return findRoots(this.current(), document, position, of);
  }

  implementations(
    document: TextDocument,
    position: Position,
    options: HierarchyOptions = {},
  ): Promise<HierarchyItem[]> {
    return findRelatedTypes(this.current(), document, position, 'implementations', options);
  }

  supertypes(document: TextDocument, position: Position, options: HierarchyOptions = {}): Promise<HierarchyItem[]> {
    return findRelatedTypes(this.current(), document, position, 'supertypes', options);
  }

  subtypes(document: TextDocument, position: Position, options: HierarchyOptions = {}): Promise<HierarchyItem[]> {
    return findRelatedTypes(this.current(), document, position, 'subtypes', options);
  }

  callers(document: TextDocument, position: Position, options: HierarchyOptions = {}): Promise<CallsItem[]> {
    return findCalls(this.current(), document, position, 'callers', options);
  }

  callees(document: TextDocument, position: Position, options: HierarchyOptions = {}): Promise<CallsItem[]> {
    return findCalls(this.current(), document, position, 'callees', options);
  }

  outline(document: TextDocument): Promise<OutlineEntry[]> {
    return outlineOf(this.parts, document);
  }

  complete(query: CompletionQuery): Completion | undefined {
    return complete(this.current(), query);
  }

  declarationLine(
    reference: SymbolReference & { isUnlisted?: boolean },
    open?: TextDocument,
  ): DeclarationLine | undefined {
    return declarationLineOf(this.current(), reference, open);
  }

  /** For each symbol, its parameters on one line. Empty if it has none. */
  parametersOf(symbols: readonly SymbolReference[]): string[] {
    const { finder } = this.parts;
    return symbols
      .map((symbol) => finder.locate(symbol))
      .map((row) => (row === undefined ? '' : finder.headers.parametersOf(row)));
  }

  /** The text of an indexed file as it is now. Nothing for any other file. */
  textOf(uri: string): string | undefined {
    return this.parts.workspace.contents.textOf(this.parts.finder.addressOf(uri));
  }

  /** Why a file or folder that is in scope could not be read. */
  reasonSkipped(path: string): string | undefined {
    return this.parts.workspace.skipped.find(({ address }) => address === path)?.reason;
  }

  /** The used names of a language's family, hottest first. */
  hotNames(languageId: string, limit: number): string[] {
    return this.current().finder.hotNames(languageWithId(languageId)?.family ?? '', limit);
  }

  /** Every used declaration, hottest name first. */
  usedItems(): SearchItem[] {
    return this.current().finder.usedItems();
  }

  exportHistory(): { text: string; symbols: number } {
    return this.current().histories.export();
  }

  /**
   * The parts, with history caught up with the index and with other windows. Whatever reads uses goes through here. For a
   * search, cold history is left to be bound as it is needed.
   */
  private current({ isForSearch = false } = {}): Parts {
    const { usage, foreign } = this.parts;
    if (isForSearch) usage.refreshForSearch();
    else usage.refresh();
    if (usage.revision !== this.announcedRevision) {
      this.announcedRevision = usage.revision;
      foreign.syncSoon();
      this.snapshots.noteHistoryChanged();
      this.emit('historyChanged');
    }
    return this.parts;
  }

  private changeHistory<Result>(change: (parts: Parts) => Result): Result {
    try {
      return change(this.current());
    } finally {
      this.current();
    }
  }

  private count(row: Row | undefined, query?: string, teaches = true): CountedUse | undefined {
    if (row === undefined) return undefined;
    const { index, finder, switches } = this.parts;
    const { tree } = index.names;
    const trace = this.tracesLookups;
    const learned = switches.learn && teaches;
    const lookup = learned
      ? this.changeHistory(({ usage }) => usage.record(row, { query: storedFormOf(query), trace }))
      : tree.peek(index.rows.nameId(row), { trace });
    const cost = this.costOf(lookup, learned);
    const counted = { item: finder.itemOf(row), cost };
    this.activity.recordLookup(index.names, counted.item.name, cost, lookup);
    this.emit('used', counted);
    return counted;
  }

  private costOf({ find, restructure, depthBefore, depthAfter, balanced }: NameLookup, learned: boolean): LookupCost {
    return { find, restructure, depthBefore, depthAfter, balanced, bound: this.parts.index.names.tree.bound, learned };
  }

  private recordSearch(query: string, result: SearchResult): SearchResult {
    this.activity.recordSearch(query, result.cost);
    this.emit('searched');
    return result;
  }

  private noteProgress(): void {
    const isFirstReady = this.parts.workspace.isReady && this.parts.indexMilliseconds === undefined;
    this.progress.update();
    // Binding and sifting a long history takes a moment, which the first search should not have to wait for.
    if (isFirstReady) this.current({ isForSearch: true }).finder.prepare();
    if (this.parts.workspace.isReady) this.snapshots.noteReady();
    else this.snapshots.noteChanging();
  }

  private async closeParts(): Promise<void> {
    const { foreign, histories, workspace } = this.parts;
    foreign.close();
    this.snapshots.close();
    histories.close();
    await workspace.close();
  }
}

function onceEach(warn: (message: string) => void): (message: string) => void {
  const warned = new Set<string>();
  return (message) => {
    if (!warned.has(message)) warn(message);
    warned.add(message);
  };
}
