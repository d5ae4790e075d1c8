import { isAbsolute, relative } from 'node:path';
import { SymbolKind } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';
import { addressOfUri, describeLeftOut, type Stats } from '../engine';

const MOST_CAUSES = 5;
const KIND_NAMES = new Map(Object.entries(SymbolKind).map(([name, kind]) => [kind, name.toLowerCase()])).set(
  SymbolKind.TypeParameter,
  'type',
);

/** `path:line:column: name (…)`, counting from 1, with a path that opens from the current folder. */
export function formatItem({
  name,
  kind,
  containerName,
  location,
  uses,
  isNearMatch,
  reasons = [],
}: SearchItem): string {
  const { line, character } = location.range.start;
  const notes = `${KIND_NAMES.get(kind)}${containerName ? ` in ${containerName}` : ''}${uses > 0 ? `, ${count(uses, 'use')}` : ''}`;
  return [
    printable(
      `${shortPath(addressOfUri(location.uri))}:${line + 1}:${character + 1}: ${name} (${notes}${isNearMatch ? ', near match' : ''})`,
    ),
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
    ...section(
      'Guessed encodings:',
      stats.guessed.map(({ path, encoding }) => `${shortPath(path)}: ${encoding}`),
    ),
    ...section('Not indexed:', describeLeftOut({ ...stats.leftOut, links: [] })),
    ...section(
      'Links that lead outside:',
      stats.leftOut.links.map(
        ({ path, target, isFollowed }) => `${path}: ${target}${isFollowed ? '' : ' (not followed)'}`,
      ),
    ),
  ].join('\n');
}

export function formatEmptyAnswer(causes: readonly string[]): string {
  const more = causes.length > MOST_CAUSES ? [`and more: see hot-symbols stats`] : [];
  return section('no matching symbols. Not indexed:', [...causes.slice(0, MOST_CAUSES), ...more]).join('\n');
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [heading, ...lines.map((line) => printable(`  ${line}`))] : [];
}

export function shortPath(path: string): string {
  const fromHere = relative(process.cwd(), path);
  return /^\.\.[\\/]/.test(fromHere) || isAbsolute(fromHere) ? path : fromHere;
}

/** A file name may hold a line end or a terminal escape. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (unit) => `\\x${unit.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
