// A foreign symbol is one that another provider in the editor knows and that no reader here lists.
import { SymbolKind, type Position } from 'vscode-languageserver-types';
import type { ProvidedSymbol } from '../../shared/protocol';
import type { Declaration } from '../extract/declaration';
import type { SourceFile } from '../extract/packed';
import { foreignAddressOf, FOREIGN_LANGUAGE } from '../index/foreign-files';

/** Where a file stands, in the terms of `SourceFile`. */
export type FileLocation = Omit<SourceFile, 'languageId'>;

export interface ForeignSymbol extends Position {
  file: FileLocation;
  name: string;
  container: string;
  kind: SymbolKind;
  /** How many more lines its provider's range covered, such as a heading's section. */
  linesBelow?: number;
}

const LONGEST_NAME = 300;
const MOST_LINES_BELOW = 1_000_000;
const TEXT_KINDS: readonly SymbolKind[] = [SymbolKind.String, SymbolKind.Key, SymbolKind.File];
const CALLABLE_KINDS: readonly SymbolKind[] = [SymbolKind.Function, SymbolKind.Method, SymbolKind.Constructor];
const QUALIFIED_NAME = /^((?:[\p{L}_$][\p{L}\p{N}_$]*(?:\.|::|\\))+)(~?[\p{L}_$][\p{L}\p{N}_$]*[?!=]?)$/u;
const TYPE_ARGUMENTS = /(?<=[\p{L}\p{N}_])<.*>$/u;

/** Providers decorate names, as in `## Install`, `total()` and `Cart::total`. The index has them bare. */
export function toForeignSymbol(provided: ProvidedSymbol, file: FileLocation): ForeignSymbol {
  const { kind, location } = provided;
  const { start, end } = location.range;
  let name = oneLine(provided.name);
  let container = oneLine(provided.containerName ?? '');
  if (TEXT_KINDS.includes(kind)) name = name.replace(/^#+ +(?=\S)/, '');
  else {
    if (CALLABLE_KINDS.includes(kind) || name.endsWith('()')) name = name.replace(/(?<=[^\s(])(?<!operator)\(.*$/, '');
    name = name.replace(TYPE_ARGUMENTS, '');
    const [, qualifier, last] = QUALIFIED_NAME.exec(name) ?? [];
    if (last) [name, container] = [last, qualifier.replace(/::|\\/g, '.').slice(0, -1)];
  }
  return {
    file,
    name,
    container,
    kind,
    ...start,
    linesBelow: Math.min(Math.max(0, end.line - start.line), MOST_LINES_BELOW),
  };
}

/** A provider that finds a symbol's position only once it is chosen gives the start of the file until then. */
export function hasPosition({ line, character, linesBelow }: ForeignSymbol): boolean {
  return line > 0 || character > 0 || Boolean(linesBelow);
}

export function sourceFileOf(file: FileLocation): SourceFile {
  return { ...file, address: foreignAddressOf(file.address), languageId: FOREIGN_LANGUAGE };
}

/** In source order, as the index wants a file's declarations. */
export function declarationsOf(symbols: readonly ForeignSymbol[]): Declaration[] {
  return symbols
    .map(({ name, container, kind, line, character: column, linesBelow }) => {
      return { name, container, kind, line, column, linesBelow, isMember: false, isLocal: false, isIndirect: true };
    })
    .sort((a, b) => a.line - b.line || a.column - b.column);
}

export function groupByFile<Item extends ForeignSymbol>(symbols: Iterable<Item>): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const symbol of symbols) {
    const group = groups.get(symbol.file.address);
    if (group) group.push(symbol);
    else groups.set(symbol.file.address, [symbol]);
  }
  return groups;
}

function oneLine(text: string): string {
  return text.slice(0, LONGEST_NAME).replace(/\s+/g, ' ').trim();
}
