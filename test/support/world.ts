import { SymbolKind } from 'vscode-languageserver-types';
import { Headers } from '../../server/engine/headers';
import { extractFile } from '../../server/extract/extractor';
import { LanguageDetector, languageWithId } from '../../server/workspace/scope/detection';
import { pack } from '../../server/extract/packed';
import { History } from '../../server/history/history';
import { WorkingContext } from '../../server/rank/working-context';
import { compareRanked } from '../../server/rank/top-results';
import { Pattern } from '../../server/match/pattern';
import { parseQuery } from '../../server/match/query';
import { Importance, PRIOR_CALCULATOR } from '../../server/rank/importance';
import { Interpretations } from '../../server/rank/interpretations';
import { Scorer } from '../../server/rank/scorer';
import { Search } from '../../server/rank/search';
import { SymbolIndex } from '../../server/index/symbol-index';
import { Usage } from '../../server/history/usage';
import { scratch } from './scratch';

/** An index and a history without files. A symbol is written `[kind ]Container.name[@path]`. */
export class World {
  readonly index = new SymbolIndex(PRIOR_CALCULATOR);
  readonly importance = new Importance(this.index);
  readonly usage = new Usage(this.index);
  readonly history: History;
  private readonly texts = new Map<string, string>();
  private readonly specs = new Map<string, string[]>();

  /** With the folder of another's history, it is as after a start from the cache. */
  constructor(symbols: string[], historyFolder = scratch()) {
    this.history = new History(historyFolder, {
      warn: (message) => {
        throw new Error(message);
      },
    });
    const pathOf = (symbol: string) => symbol.split('@')[1] ?? 'a.ts';
    for (const path of new Set(symbols.map(pathOf)))
      this.setFile(
        path,
        symbols.filter((symbol) => pathOf(symbol) === path),
      );
    this.index.addListener(this.usage);
    this.usage.setHistories(new Map([['/w', this.history]]));
  }

  setFile(path: string, symbols: string[]) {
    const declarations = symbols.map((symbol, line) => {
      const [, kind = 'Function', container = '', name] = /^(?:(\w+) )?(?:([^@]*)\.)?([^@]+)/.exec(symbol);
      return {
        name,
        container,
        kind: SymbolKind[kind],
        isMember: container !== '',
        isLocal: false,
        isIndirect: false,
        line,
        column: 0,
      };
    });
    this.specs.set(path, symbols);
    this.index.setFile({ address: `/w/${path}`, root: '/w', path, languageId: 'typescript' }, pack(declarations));
  }

  /** A real file, read as the index reads one. Its symbols are written `Container.name@path`. */
  setSource(path: string, text: string) {
    const language = languageWithId(new LanguageDetector({}).detect(path, path));
    const address = `/w/${path}`;
    this.specs.delete(path);
    this.texts.set(address, text);
    this.index.setFile({ address, root: '/w', path, languageId: language.id }, extractFile(text, language, address));
    return this;
  }

  static of(sources: Record<string, string>) {
    return Object.entries(sources).reduce((world, [path, text]) => world.setSource(path, text), new World([]));
  }

  rowOf(symbol: string) {
    return this.rows.find((one) => this.specOf(one) === symbol);
  }

  get rows() {
    return [...this.index.files.values()].flatMap(({ rows }) => [...rows]);
  }

  specOf(row: number) {
    const { index } = this;
    const { path } = index.fileOf(row);
    const name = [index.containerOf(row), index.nameOf(row).text].filter(Boolean).join('.');
    return this.specs.get(path)?.[index.rows.line(row)] ?? `${name}@${path}`;
  }

  use(symbol: string, times = 1, query?: string) {
    const row = this.rowOf(symbol);
    this.usage.refresh();
    for (let i = 0; i < times; i++) this.usage.record(row, { query });
    return this;
  }

  prepare(query: string, activePath?: string, focus = {}) {
    this.usage.refresh();
    const context = new WorkingContext(this.index, this.usage, {
      activeAddress: activePath && `/w/${activePath}`,
      ...focus,
    });
    const pattern = new Pattern(this.index, parseQuery(query));
    const scorer = new Scorer(this.index, this.usage, this.importance, context, pattern);
    return {
      scorer,
      pruned: (limit: number, leastMatch = -Infinity) => new Search(this.index, scorer, limit, leastMatch).run(),
      fullScan: (limit: number, leastMatch = -Infinity) =>
        this.rows
          .filter((row) => pattern.reaches(row, leastMatch))
          .map((row) => ({ row, score: scorer.score(row) }))
          .filter(({ score }) => score > -Infinity)
          .sort((a, b) => compareRanked(this.index, a, b))
          .slice(0, limit),
    };
  }

  /** As the picker does it, with every interpretation of the text. */
  read(text: string, focus = {}) {
    this.usage.refresh();
    const context = new WorkingContext(this.index, this.usage, focus);
    const scorerFor = (query) =>
      new Scorer(this.index, this.usage, this.importance, context, new Pattern(this.index, query));
    const headers = new Headers(this.index, (address) => this.texts.get(address));
    return new Interpretations(this.index, { scorerFor, headerOf: (row) => headers.of(row) }, text, 50).search();
  }

  search(query: string, activePath?: string, focus = {}) {
    return this.prepare(query, activePath, focus)
      .pruned(50)
      .ranked.map(({ row }) => this.specOf(row));
  }
}
