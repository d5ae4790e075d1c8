import type { Location, Position } from 'vscode-languageserver-types';
import type { SearchCost, SearchItem, SearchParams, SearchResult, SymbolReference } from '../../shared/protocol';
import { comparePositions } from '../search/binding';
import { Focus } from '../search/focus';
import type { IndexedFile } from '../search/indexed-file';
import { Leaders } from '../search/leaders';
import { Pattern } from '../search/pattern';
import { parseQuery } from '../search/query';
import type { Row } from '../search/rows';
import { Scorer } from '../search/scorer';
import { Search } from '../search/search';
import type { SymbolIndex } from '../search/symbol-index';
import type { Usage } from '../search/usage';
import { keyOfUri, uriOfKey } from '../workspace/paths';
import type { Workspace } from '../workspace/workspace';

const DEFAULT_LIMIT = 100;
/** A larger limit is taken as this. */
const MAX_LIMIT = 100_000;

/** Answers questions about the index in a client's terms: URIs, positions and result items. It changes nothing. */
export class Finder {
  /** Names by path, when there are several folders to tell apart. */
  folderNames: ReadonlyMap<string, string> = new Map();
  private focus: Focus | undefined;
  private readonly uris = new WeakMap<IndexedFile, string>();

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    private readonly workspace: Workspace,
    private readonly onSearch: (query: string, cost: SearchCost) => void,
  ) {}

  search(params: SearchParams, admitsFile?: (file: IndexedFile) => boolean): SearchResult {
    const result = this.searchUnseen(params, admitsFile);
    this.onSearch(params.query, result.cost);
    return result;
  }

  /** A search that is not reported as one. */
  searchUnseen(
    { query: text, limit = DEFAULT_LIMIT, activeUri, explain }: SearchParams,
    admitsFile?: (file: IndexedFile) => boolean,
  ): SearchResult {
    const started = performance.now();
    const query = parseQuery(text);
    const focus = this.focusOn(activeUri);
    const pattern = new Pattern(this.index, query, admitsFile);
    const scorer = new Scorer(this.index, this.usage, focus, pattern);
    const { ranked, ...counts } = new Search(
      this.index,
      focus,
      pattern,
      scorer,
      query.hint ? 0 : Math.min(limit, MAX_LIMIT),
    ).run();
    const items = ranked.map(({ row }) =>
      explain ? { ...this.itemOf(row), reasons: scorer.explain(row) } : this.itemOf(row),
    );
    return { items, cost: { ...counts, milliseconds: performance.now() - started }, hint: query.hint };
  }

  /** The declarations of a name in one language family, the hot and the near first. */
  declarationsOf(name: string, uri: string, family: string | undefined): Row[] {
    const { index } = this;
    const focus = this.focusOn(uri);
    const pattern = new Pattern(index, { terms: [{ text: name }], kinds: [], inPaths: [], notInPaths: [] });
    const scorer = new Scorer(index, this.usage, focus, pattern);
    const leaders = new Leaders(index, DEFAULT_LIMIT);
    for (const row of index.declarationsOf(name)) {
      if (family === undefined || index.fileOf(row).family === family) leaders.offer(row, scorer.score(row));
    }
    return leaders.ranked.map(({ row }) => row);
  }

  /** Lines may have shifted since the client was given the location, so the nearest of that name in the file is it. */
  locate({ name, location }: SymbolReference): Row | undefined {
    const { index } = this;
    this.usage.refresh();
    const file = this.fileAt(location.uri);
    const { line, character } = location.range.start;
    const distance = (row: Row): number =>
      Math.abs(index.rows.line(row) - line) + Math.abs(index.rows.column(row) - character) / 1e6;
    return index
      .declarationsOf(name)
      .filter((row) => index.fileOf(row) === file)
      .sort((a, b) => distance(a) - distance(b) || comparePositions(index, a, b))
      .at(0);
  }

  /** The declaration whose name is at the position. */
  declarationAt(uri: string, { line, character }: Position): Row | undefined {
    const { index } = this;
    this.usage.refresh();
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
    const uses = this.focusOn(undefined).uses.filter(({ row }) => index.fileOf(row).family === family);
    return [...new Set(uses.map(({ record }) => record.name))].slice(0, limit);
  }

  /** Every used declaration, hottest name first. */
  usedItems(): SearchItem[] {
    return this.focusOn(undefined).uses.map(({ row }) => this.itemOf(row));
  }

  keyOf(uri: string): string {
    return this.workspace.resolve(keyOfUri(uri));
  }

  fileAt(uri: string): IndexedFile | undefined {
    return this.index.files.get(this.keyOf(uri));
  }

  itemOf(row: Row): SearchItem {
    const { index } = this;
    const { root, path } = index.fileOf(row);
    const folderName = this.folderNames.get(root);
    return {
      name: index.nameOf(row).text,
      kind: index.rows.kind(row),
      containerName: index.containerOf(row) || undefined,
      location: this.locationOf(row),
      path: folderName === undefined ? path : `${folderName}/${path}`,
      uses: this.usage.of(row)?.record.uses ?? 0,
    };
  }

  locationOf(row: Row): Location {
    const { index } = this;
    const file = index.fileOf(row);
    const uri = this.uris.get(file) ?? uriOfKey(file.key);
    this.uris.set(file, uri);
    const [line, character] = [index.rows.line(row), index.rows.column(row)];
    return {
      uri,
      range: { start: { line, character }, end: { line, character: character + index.nameOf(row).text.length } },
    };
  }

  private focusOn(activeUri: string | undefined): Focus {
    this.usage.refresh();
    const activeKey = activeUri === undefined ? undefined : this.keyOf(activeUri);
    if (!this.focus?.isCurrent(activeKey)) this.focus = new Focus(this.index, this.usage, activeKey);
    return this.focus;
  }
}
