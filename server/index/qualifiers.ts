// What code may write before a declaration's name: its containers, and outside them its file, package and folders.
import { EVERY_NAME, qualifiedHash } from '../extract/mentions/hashes';
import { qualifiersOf, type IndexedFile } from './indexed-file';
import { hasMention } from './mentions';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';

/** A folder may export what its files declare, and so may the folder above it. */
const MOST_QUALIFIERS = 3;

/** How plainly a file's imports and qualified names point at one declaration. */
export const Reach = { none: 0, byOneQualifier: 1, byTwoQualifiers: 2 } as const;
export type Reach = (typeof Reach)[keyof typeof Reach];

/** How many of `qualifierAt` can stand straight before the name. A member needs its own container. */
export function qualifierCount(index: SymbolIndex, row: Row): number {
  if (index.rows.isLocal(row)) return 0;
  return index.rows.isMember(row) ? 1 : MOST_QUALIFIERS;
}

/** The hash of the qualifier that is `distance` steps outside the innermost, or 0 past the outermost. */
export function qualifierAt(index: SymbolIndex, row: Row, distance: number): number {
  const inner = index.containers.qualifiersOf(index.rows.containerId(row));
  if (distance < inner.length) return inner[distance];
  const outer = qualifiersOf(index.fileOf(row));
  return distance - inner.length < outer.length ? outer[distance - inner.length] : 0;
}

export function reachFrom({ mentions }: IndexedFile, index: SymbolIndex, row: Row): Reach {
  const name = index.names.hashOf(index.rows.nameId(row));
  let reach: Reach = Reach.none;
  for (let distance = 0; distance < qualifierCount(index, row); distance++) {
    const inner = qualifierAt(index, row, distance);
    for (const hash of distance === 0 ? [name, EVERY_NAME] : [name]) {
      if (inner === 0 || !hasMention(mentions, qualifiedHash(hash, inner))) continue;
      const outer = qualifierAt(index, row, distance + 1);
      if (outer !== 0 && hasMention(mentions, qualifiedHash(hash, inner, outer))) return Reach.byTwoQualifiers;
      reach = Reach.byOneQualifier;
    }
  }
  return reach;
}
