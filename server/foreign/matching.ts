import type { Steps } from '../../shared/pacing';
import { pack } from '../extract/packed';
import type { Row } from '../index/rows';
import { SymbolIndex } from '../index/symbol-index';
import { NO_MATCH } from '../match/matcher';
import { Pattern } from '../match/pattern';
import type { Query } from '../match/query';
import { declarationsOf, groupByFile, sourceFileOf, type ForeignSymbol } from './symbol';

/** The symbols that a query admits, the best match first. An index of their own puts them to the same rules as ours. */
export function* matching(symbols: readonly ForeignSymbol[], query: Query): Steps<ForeignSymbol[]> {
  const index = new SymbolIndex();
  const rows: { row: Row; symbol: ForeignSymbol }[] = [];
  for (const group of groupByFile(symbols).values()) {
    const file = sourceFileOf(group[0].file);
    const inOrder = group.sort((a, b) => a.line - b.line || a.character - b.character);
    index.setFile(file, pack(declarationsOf(inOrder)));
    index.files.get(file.address)?.rows.forEach((row, i) => rows.push({ row, symbol: inOrder[i] }));
    yield;
  }
  const pattern = new Pattern(index, query);
  return rows
    .filter(({ row }) => pattern.admits(row))
    .map(({ row, symbol }) => ({ symbol, score: pattern.score(row), isExact: Number(pattern.isExact(row)) }))
    .filter(({ score }) => score > NO_MATCH)
    .sort((a, b) => b.isExact - a.isExact || b.score - a.score)
    .map(({ symbol }) => symbol);
}
