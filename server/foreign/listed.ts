// Whether a reader lists a symbol that another provider gives, in whatever spelling.
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { hasPosition, type ForeignSymbol } from './symbol';

const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*[?!]?/gu;

/** The row with the same name. Providers list each overload, and some give no container or a path for one. */
export function rowNamedLike(index: SymbolIndex, symbol: ForeignSymbol): Row | undefined {
  const { name, container, line, linesBelow = 0 } = symbol;
  const rows = namesakesIn(index, symbol, name);
  return (
    rows.find((row) => line <= index.rows.line(row) && index.rows.line(row) <= line + linesBelow) ??
    rows.find((row) => container === '' || innermost(index.containerOf(row)) === innermost(container))
  );
}

/**
 * The row for the same declaration, also where the provider writes more than its name, as in `Shop.Cart.add_item/2`,
 * `(*Server).Serve` or `module "network"`.
 */
export function listedRowOf(index: SymbolIndex, symbol: ForeignSymbol): Row | undefined {
  const named = rowNamedLike(index, symbol);
  if (named !== undefined) return named;
  if (!hasPosition(symbol)) return namesakesIn(index, symbol, symbol.name).at(0);

  const { rows } = index;
  const words = wordsOf(symbol.name);
  const isSpelledIn = (row: Row): boolean => {
    const own = wordsOf(index.nameOf(row).text);
    return own.length > 0 && ` ${words.join(' ')} `.includes(` ${own.join(' ')} `);
  };
  const startsHere = (row: Row): boolean => rows.firstLine(row) <= symbol.line && symbol.line <= rows.line(row);
  const [container = innermost(symbol.container), name = ''] = [words.at(-2), words.at(-1)];
  return (
    index.files.get(symbol.file.address)?.rows.findLast((row) => startsHere(row) && isSpelledIn(row)) ??
    // A later clause or overload, or a range that starts at a comment.
    namesakesIn(index, symbol, name).find((row) => innermost(index.containerOf(row)) === container)
  );
}

function namesakesIn(index: SymbolIndex, { file }: ForeignSymbol, name: string): Row[] {
  const indexed = index.files.get(file.address);
  return indexed ? index.declarationsOf(name).filter((row) => index.fileOf(row) === indexed) : [];
}

function wordsOf(name: string): string[] {
  return name.match(WORD) ?? [];
}

function innermost(path: string): string | undefined {
  return path.split(/::|[.\\/]/).at(-1);
}
