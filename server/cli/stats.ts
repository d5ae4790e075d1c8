import { count, printable, section } from '../answers';
import { describeLeftOut, type Stats } from '../engine';

export function formatStats(stats: Stats, showPath: (address: string) => string): string {
  return [
    `${count(stats.files, 'file')}, ${count(stats.symbols, 'symbol')}, ${count(stats.names, 'name')}, tree height ${stats.treeHeight}`,
    ...Object.entries(stats.languages)
      .sort(([, a], [, b]) => b.symbols - a.symbols)
      .map(([id, { files, symbols }]) => `  ${id}: ${count(files, 'file')}, ${count(symbols, 'symbol')}`),
    `${count(stats.uses, 'use')} of ${count(stats.usedSymbols, 'symbol')}`,
    `${stats.skipped.length} skipped`,
    ...stats.skipped.map(({ path, reason }) => printable(`  ${showPath(path)}: ${reason}`)),
    ...section(
      'Guessed encodings:',
      stats.guessed.map(({ path, encoding }) => `${showPath(path)}: ${encoding}`),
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
