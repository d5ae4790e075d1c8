import type { LeftOut } from '../../../shared/protocol';
import { isForeign } from '../../index/foreign-files';
import type { Parts } from '../parts';
import { leftOutOf } from './coverage';

export interface Stats {
  files: number;
  symbols: number;
  names: number;
  treeHeight: number;
  usedSymbols: number;
  uses: number;
  languages: Record<string, { files: number; symbols: number }>;
  skipped: { path: string; reason: string }[];
  leftOut: LeftOut;
  guessed: { path: string; encoding: string }[];
}

export function statsOf(parts: Parts): Stats {
  const { index, workspace, finder } = parts;
  const { files, symbols, names } = parts.status;
  const languages: Stats['languages'] = {};
  for (const { languageId, rows } of index.files.values()) {
    if (isForeign({ languageId })) continue;
    const counts = (languages[languageId] ??= { files: 0, symbols: 0 });
    counts.files++;
    counts.symbols += rows.length;
  }
  const used = finder.usedItems();
  return {
    files,
    symbols,
    names,
    treeHeight: index.names.tree.height,
    usedSymbols: used.length,
    uses: used.reduce((sum, { uses }) => sum + uses, 0),
    languages,
    skipped: workspace.skipped.map(({ address, reason }) => ({ path: address, reason })),
    leftOut: leftOutOf(parts),
    guessed: workspace.guessed.map(({ address, encoding }) => ({ path: address, encoding })),
  };
}
