import { SymbolKind, type Location, type Position } from 'vscode-languageserver-types';
import type { EditorState, SearchItem, SearchParams, SearchResult, SymbolReference } from '../../shared/protocol';
import { readablePathOf } from '../foreign/file-location';
import { WorkingContext } from '../rank/working-context';
import type { IndexedFile } from '../index/indexed-file';
import { isForeign, textAddressOf } from '../index/foreign-files';
import { Importance } from '../rank/importance';
import { Pattern } from '../match/pattern';
import { parseQuery, type Query } from '../match/query';
import type { Header } from '../match/runs';
import { WEIGHTS } from '../rank/weights';
import type { Row } from '../index/rows';
import { Scorer } from '../rank/scorer';
import { Interpretations } from '../rank/interpretations';
import type { SymbolIndex } from '../index/symbol-index';
import type { Usage } from '../history/usage';
import { addressOfUri, uriOfAddress } from '../workspace/paths';
import type { Workspace } from '../workspace/workspace';
import type { FocusTracker } from './focus-tracker';
import { Headers } from './headers';
import { rangeOf } from './ranges';

const DEFAULT_LIMIT = 100;
/** A larger limit is taken as this. */
const MAX_LIMIT = 100_000;
const REHEARSED_ROWS = 10;

/** Answers questions about the index in a client's terms: URIs, positions and result items. It changes nothing. */
export class Finder {
  /** Names by path, when there are several folders to tell apart. */
  folderNames: ReadonlyMap<string, string> = new Map();
  readonly headers: Headers;
  private readonly importance: Importance;
  private context: WorkingContext | undefined;
  private contextInputs = '';
  private readonly uris = new WeakMap<IndexedFile, string>();

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    private readonly workspace: Workspace,
    private readonly focusTracker: FocusTracker,
  ) {
    this.importance = new Importance(index);
    this.headers = new Headers(index, (address) => workspace.contents.textOf(address));
  }

  search(
    { query: text, limit = DEFAULT_LIMIT, explain, ...state }: SearchParams,
    admitsFile?: (file: IndexedFile) => boolean,
  ): SearchResult {
    const started = performance.now();
    const { index, usage, importance } = this;
    const context = this.contextAt(state);
    const sources = {
      scorerFor: (query: Query): Scorer =>
        new Scorer(index, usage, importance, context, new Pattern(index, query, admitsFile, this.folderNames)),
      headerOf: (row: Row): Header => this.headers.of(row),
    };
    const answer = new Interpretations(index, sources, text, Math.min(limit, MAX_LIMIT)).search();
    const { files, line, results, hint, ...counts } = answer;
    const ofFiles = context.likeliestFirst(files).map((file) => ({
      ...this.itemOfFile(file, line),
      ...(explain && { reasons: [{ label: 'the query names the file', points: WEIGHTS.tier.namedFile }] }),
    }));
    const ofDeclarations = results.map((result) => {
      const item = this.itemOf(result.row);
      if (result.isNearMatch) item.isNearMatch = true;
      if (explain) item.reasons = result.explain();
      return item;
    });
    const items = [...ofFiles, ...ofDeclarations].slice(0, limit);
    return { items, cost: { ...counts, milliseconds: performance.now() - started }, hint };
  }

  /** Works out ahead what every search needs of history. */
  prepare(): void {
    this.contextAt({}).digest.list();
  }

  /**
   * Searches once from where the person last was, which is likely where they will be. That binds the history around there,
   * and lets V8 compile the code while the disk is still being checked.
   */
  rehearse(): void {
    const latest = this.contextAt({}).digest.latestVisits.at(0);
    const place = latest && this.locationOf(latest.row);
    if (place)
      this.search({ query: '', limit: REHEARSED_ROWS, activeUri: place.uri, activePosition: place.range.start });
  }

  scorerFor(pattern: Pattern, state: EditorState): Scorer {
    return new Scorer(this.index, this.usage, this.importance, this.contextAt(state), pattern);
  }

  /** Scores the declarations of one name, as a search from a document would. */
  namesakeScorer(name: string, uri: string): (row: Row) => number {
    const pattern = new Pattern(this.index, { ...parseQuery(''), terms: [{ text: name }] });
    const scorer = this.scorerFor(pattern, { activeUri: uri });
    return (row) => scorer.score(row);
  }

  /** Lines may have shifted since the client was given the location, so the nearest of that name in the file is it. */
  locate({ name, location }: SymbolReference): Row | undefined {
    const { index } = this;
    const address = this.addressOf(location.uri);
    const { line, character } = location.range.start;
    const distance = (row: Row): number =>
      Math.abs(index.rows.line(row) - line) + Math.abs(index.rows.column(row) - character) / 1e6;
    return index
      .declarationsOf(name)
      .filter((row) => textAddressOf(index.fileOf(row)) === address)
      .sort((a, b) => distance(a) - distance(b) || index.rows.comparePositions(a, b))
      .at(0);
  }

  /** The declaration whose name is at the position. */
  declarationAt(uri: string, { line, character }: Position): Row | undefined {
    const { index } = this;
    return this.fileAt(uri)?.rows.find((row) => {
      const column = index.rows.column(row);
      return (
        index.rows.line(row) === line && column <= character && character <= column + index.nameOf(row).text.length
      );
    });
  }

  /** The used names of a language family, hottest first. */
  hotNames(family: string, limit: number): string[] {
    const { index } = this;
    const names: string[] = [];
    for (const { uses } of this.usage.hottestFirst()) {
      if (names.length >= limit) break;
      const use = uses.find(({ row }) => index.fileOf(row).family === family);
      if (use) names.push(use.record.name);
    }
    return names;
  }

  /** Every used declaration, hottest name first. */
  usedItems(): SearchItem[] {
    return [...this.usage.hottestFirst()].flatMap(({ uses }) => uses.map(({ row }) => this.itemOf(row)));
  }

  addressOf(uri: string): string {
    return this.workspace.resolve(addressOfUri(uri));
  }

  fileAt(uri: string): IndexedFile | undefined {
    return this.index.files.get(this.addressOf(uri));
  }

  itemOf(row: Row): SearchItem {
    const { index } = this;
    const file = index.fileOf(row);
    return {
      name: index.nameOf(row).text,
      kind: index.rows.kind(row),
      containerName: index.containerOf(row) || undefined,
      location: this.locationOf(row),
      path: this.shownPathOf(file),
      uses: this.usage.of(row)?.record.uses ?? 0,
      ...(isForeign(file) && { isForeign: true }),
    };
  }

  /** A file outside the workspace folders has its address for a path, which is shortened if it is a library's URI. */
  shownPathOf({ address, root, path }: { address: string; root: string; path: string }): string {
    if (/^(?!untitled:)[a-z][a-z\d+.-]+:/i.test(address)) return readablePathOf(path);
    const folderName = address.startsWith(root) ? this.folderNames.get(root) : undefined;
    return folderName === undefined ? path : `${folderName}/${path}`;
  }

  locationOf(row: Row): Location {
    const { index } = this;
    const file = index.fileOf(row);
    const uri = this.uris.get(file) ?? uriOfAddress(textAddressOf(file));
    this.uris.set(file, uri);
    return {
      uri,
      range: rangeOf({ line: index.rows.line(row), column: index.rows.column(row) }, index.nameOf(row).text),
    };
  }

  private itemOfFile(file: IndexedFile, line: number): SearchItem {
    const start = { line, character: 0 };
    const location = { uri: uriOfAddress(file.address), range: { start, end: start } };
    const name = file.path.slice(file.path.lastIndexOf('/') + 1);
    return { name, kind: SymbolKind.File, location, path: this.shownPathOf(file), uses: 0, isFile: true };
  }

  private contextAt({ activeUri, activePosition: position, openUris = [] }: EditorState): WorkingContext {
    const inputs = JSON.stringify([activeUri, position?.line, openUris, this.focusTracker.version]);
    if (this.context?.isCurrent && inputs === this.contextInputs) return this.context;
    const activeAddress = activeUri === undefined ? undefined : this.addressOf(activeUri);
    const focus = this.focusTracker.at({
      activeAddress,
      position,
      openAddresses: openUris.map((uri) => this.addressOf(uri)),
    });
    this.contextInputs = inputs;
    return (this.context = new WorkingContext(this.index, this.usage, focus, this.context));
  }
}
