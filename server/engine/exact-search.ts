// The declarations whose whole name a query spells.
import type { SearchParams, SearchResult } from '../../shared/protocol';
import { Kind } from '../extract/kind';
import { PROTOTYPE_FLAG } from '../extract/packed';
import type { Row } from '../index/rows';
import { spells, spell } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';
import { Pattern } from '../match/pattern';
import { parseQuery } from '../match/query';
import type { Parts } from './parts';

/** As a search, but with no partial, fuzzy or near match. */
export function searchExactly(parts: Parts, { query, limit, explain, ...state }: SearchParams): SearchResult {
  const started = performance.now();
  const { index, finder } = parts;
  const pattern = new Pattern(index, parseQuery(query), undefined, finder.folderNames);
  const { rows, comparisons } = rowsSpelledBy(index, pattern);
  const scorer = finder.scorerFor(pattern, state);
  const items = ranked(index, rows, (row) => scorer.score(row))
    .slice(0, limit)
    .map((row) => ({ ...finder.itemOf(row), ...(explain && { reasons: scorer.explain(row) }) }));
  const cost = { comparisons, namesScanned: 0, milliseconds: performance.now() - started };
  return { items, cost, hint: pattern.query.hint };
}

/**
 * What someone who names a symbol most likely means, best first. Of the whole names, it keeps those in the typed case, then
 * those whose qualifier fits best, then types rather than their constructors, and definitions rather than prototypes.
 */
export function rowsMeantBy({ index, finder }: Parts, query: string): Row[] {
  const pattern = new Pattern(index, parseQuery(query), undefined, finder.folderNames);
  const preferences: ((row: Row) => number)[] = [
    (row) => Number(pattern.exactNames.includes(index.nameOf(row).text)),
    (row) => pattern.score(row),
    (row) => Number(index.rows.kind(row) !== Kind.Constructor),
    (row) => Number((index.rows.traits(row) & PROTOTYPE_FLAG) === 0),
  ];
  const scorer = finder.scorerFor(pattern, {});
  return ranked(index, preferences.reduce(keepHighest, rowsSpelledBy(index, pattern).rows), (row) => scorer.score(row));
}

function rowsSpelledBy(index: SymbolIndex, pattern: Pattern): { rows: Row[]; comparisons: number } {
  const lookups = pattern.query.hint ? [] : pattern.exactNames.map((text) => index.names.spelledAs(text));
  const rows = lookups
    .flatMap(({ names }) => names.flatMap(({ text }) => index.declarationsOf(text)))
    .filter((row) => pattern.admits(row) && pattern.isExact(row) && isInTypedContainer(index, pattern, row));
  return { rows: [...new Set(rows)], comparisons: lookups.reduce((sum, { comparisons }) => sum + comparisons, 0) };
}

/** A search lets `Cart.total` match the `total` of any class in cart.py. That would not show that `Cart` has one. */
function isInTypedContainer(index: SymbolIndex, { query, words }: Pattern, row: Row): boolean {
  const typed = query.terms[0].qualified?.container;
  if (!typed || !index.rows.isMember(row) || spells(words, index.nameOf(row))) return true;
  const innermost = (path: string): string => path.slice(path.lastIndexOf('.') + 1);
  return spells(innermost(typed), spell(innermost(index.containerOf(row))));
}

function keepHighest(rows: Row[], valueOf: (row: Row) => number): Row[] {
  const values = rows.map(valueOf);
  const highest = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return rows.filter((_, i) => values[i] === highest);
}

function ranked(index: SymbolIndex, rows: Row[], scoreOf: (row: Row) => number): Row[] {
  return rows
    .map((row) => ({ row, score: scoreOf(row), address: index.fileOf(row).address }))
    .sort(
      (a, b) =>
        b.score - a.score ||
        (a.address === b.address ? index.rows.comparePositions(a.row, b.row) : a.address < b.address ? -1 : 1),
    )
    .map(({ row }) => row);
}
