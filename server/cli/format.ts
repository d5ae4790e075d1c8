import { isAbsolute, relative } from 'node:path';
import { SymbolKind } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';
import { keyOfUri } from '../workspace/paths';

export interface Stats {
  files: number;
  symbols: number;
  names: number;
  treeHeight: number;
  usedSymbols: number;
  uses: number;
  languages: Record<string, { files: number; symbols: number }>;
  skipped: { path: string; reason: string }[];
}

const KIND_NAMES = new Map(Object.entries(SymbolKind).map(([name, kind]) => [kind, name.toLowerCase()])).set(
  SymbolKind.TypeParameter,
  'type',
);

/** `path:line:column: name (…)`, counting from 1, with a path that opens from the current folder. */
export function formatItem({ name, kind, containerName, location, uses, reasons = [] }: SearchItem): string {
  const { line, character } = location.range.start;
  const notes = `${KIND_NAMES.get(kind)}${containerName ? ` in ${containerName}` : ''}${uses > 0 ? `, ${count(uses, 'use')}` : ''}`;
  return [
    printable(`${shortPath(keyOfUri(location.uri))}:${line + 1}:${character + 1}: ${name} (${notes})`),
    ...reasons.map(({ label, points }) => `${points.toFixed(2).padStart(10)}  ${label}`),
  ].join('\n');
}

export function formatStats(stats: Stats): string {
  return [
    `${count(stats.files, 'file')}, ${count(stats.symbols, 'symbol')}, ${count(stats.names, 'name')}, tree height ${stats.treeHeight}`,
    ...Object.entries(stats.languages)
      .sort(([, a], [, b]) => b.symbols - a.symbols)
      .map(([id, { files, symbols }]) => `  ${id}: ${count(files, 'file')}, ${count(symbols, 'symbol')}`),
    `${count(stats.uses, 'use')} of ${count(stats.usedSymbols, 'symbol')}`,
    `${stats.skipped.length} skipped`,
    ...stats.skipped.map(({ path, reason }) => printable(`  ${shortPath(path)}: ${reason}`)),
  ].join('\n');
}

function shortPath(path: string): string {
  const fromHere = relative(process.cwd(), path);
  return /^\.\.[\\/]/.test(fromHere) || isAbsolute(fromHere) ? path : fromHere;
}

/** A file name may hold a line end or a terminal escape. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (unit) => `\\x${unit.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
