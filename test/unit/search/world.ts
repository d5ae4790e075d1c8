import { SymbolKind } from 'vscode-languageserver-types';
import { pack } from '../../../server/extract/packed';
import { History } from '../../../server/history/history';
import { Focus } from '../../../server/search/focus';
import { compareRanked } from '../../../server/search/leaders';
import { Pattern } from '../../../server/search/pattern';
import { parseQuery } from '../../../server/search/query';
import { Scorer } from '../../../server/search/scorer';
import { Search } from '../../../server/search/search';
import { SymbolIndex } from '../../../server/search/symbol-index';
import { Usage } from '../../../server/search/usage';
import { scratch } from '../../support/scratch';

/** An index and a history without files. A symbol is written `[kind ]Container.name[@path]`. */
export class World {
  readonly index = new SymbolIndex();
  readonly usage = new Usage(this.index);
  readonly history = new History(scratch(), {
    warn: (message) => {
      throw new Error(message);
    },
  });
  private readonly specs = new Map<string, string[]>();

  constructor(symbols: string[]) {
    this.usage.setHistories(new Map([['/w', this.history]]));
    const pathOf = (symbol: string) => symbol.split('@')[1] ?? 'a.ts';
    for (const path of new Set(symbols.map(pathOf)))
      this.setFile(
        path,
        symbols.filter((symbol) => pathOf(symbol) === path),
      );
  }

  setFile(path: string, symbols: string[]) {
    const declarations = symbols.map((symbol, line) => {
      const [, kind = 'Function', container = '', name] = /^(?:(\w+) )?(?:([^@]*)\.)?([^@]+)/.exec(symbol);
      return { name, container, kind: SymbolKind[kind], isMember: container !== '', line, column: 0 };
    });
    this.specs.set(path, symbols);
    this.index.setFile({ key: `/w/${path}`, root: '/w', path, languageId: 'typescript' }, pack(declarations));
  }

  get rows() {
    return [...this.index.files.values()].flatMap(({ rows }) => [...rows]);
  }

  specOf(row: number) {
    return this.specs.get(this.index.fileOf(row).path)[this.index.rows.line(row)];
  }

  use(symbol: string, times = 1, query?: string) {
    const row = this.rows.find((one) => this.specOf(one) === symbol);
    this.usage.refresh();
    for (let i = 0; i < times; i++) this.usage.record(row, { query });
    return this;
  }

  prepare(query: string, activePath?: string) {
    this.usage.refresh();
    const focus = new Focus(this.index, this.usage, activePath && `/w/${activePath}`);
    const pattern = new Pattern(this.index, parseQuery(query));
    const scorer = new Scorer(this.index, this.usage, focus, pattern);
    return {
      scorer,
      pruned: (limit: number) => new Search(this.index, focus, pattern, scorer, limit).run(),
      fullScan: (limit: number) =>
        this.rows
          .map((row) => ({ row, score: scorer.score(row) }))
          .filter(({ score }) => score > -Infinity)
          .sort((a, b) => compareRanked(this.index, a, b))
          .slice(0, limit),
    };
  }

  search(query: string, activePath?: string) {
    return this.prepare(query, activePath)
      .pruned(50)
      .ranked.map(({ row }) => this.specOf(row));
  }
}
