// Where a name stands in code, whatever it means there.
import type { Location } from 'vscode-languageserver-types';
import type { Occurrence } from '../extract/extractor';
import { nameHash } from '../extract/mentions/hashes';
import type { IndexedFile } from '../index/indexed-file';
import { hasName } from '../index/mentions';
import { uriOfAddress } from '../workspace/paths';
import type { Parts } from './parts';
import { rangeOf } from './ranges';
import type { ReadingOptions } from './references';

/** Enough to keep the workers busy, and few enough that a cancelled search ends at once. */
const FILES_AT_ONCE = 64;

/** Wherever a name stands in code, by file and position. Workers read only the files whose mentions have the name. */
export async function findOccurrences(
  { index, workspace }: Parts,
  name: string,
  { includeDeclarations, onProgress, isCancelled }: ReadingOptions,
): Promise<Location[]> {
  const hash = nameHash(name);
  const declared = new Map<IndexedFile, Occurrence[]>();
  for (const row of index.declarationsOf(name)) {
    const places = declared.get(index.fileOf(row)) ?? [];
    declared.set(index.fileOf(row), [...places, { line: index.rows.line(row), column: index.rows.column(row) }]);
  }
  const found = new Map<IndexedFile, Occurrence[]>();
  const waiting: IndexedFile[] = [];
  for (const file of index.files.values()) {
    if (hasName(file.mentions, hash)) waiting.push(file);
    if (includeDeclarations && declared.has(file)) found.set(file, declared.get(file) ?? []);
  }
  const total = waiting.length;
  let filesRead = 0;
  const readInTurn = async (): Promise<void> => {
    for (let file = waiting.pop(); file && !isCancelled?.(); file = waiting.pop()) {
      const occurrences = await workspace.contents.occurrencesIn(file.address, name);
      const declarations = declared.get(file) ?? [];
      const mentions = occurrences.filter(
        (place) => !declarations.some((declaration) => comparePlaces(place, declaration) === 0),
      );
      found.set(file, [...(found.get(file) ?? []), ...mentions]);
      onProgress?.(++filesRead, total);
    }
  };
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, readInTurn));
  return [...found]
    .sort(([a], [b]) => (a.address < b.address ? -1 : 1))
    .flatMap(([file, places]) => {
      const uri = uriOfAddress(file.address);
      return places.sort(comparePlaces).map((place) => ({ uri, range: rangeOf(place, name) }));
    });
}

function comparePlaces(a: Occurrence, b: Occurrence): number {
  return a.line - b.line || a.column - b.column;
}
