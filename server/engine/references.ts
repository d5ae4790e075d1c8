import type { Location, Range } from 'vscode-languageserver-types';
import type { Occurrence } from '../extract/extractor';
import { nameHash } from '../extract/mentions/hashes';
import type { IndexedFile } from '../index/indexed-file';
import { hasName } from '../index/mentions';
import { uriOfAddress } from '../workspace/paths';
import type { Engine } from './engine';

export interface ReferenceQuery {
  name: string;
  /** Any, if unset. */
  family?: string;
  includeDeclarations: boolean;
  onProgress?: (filesRead: number, filesToRead: number) => void;
  isCancelled?: () => boolean;
}

export interface Reference extends Occurrence {
  file: Pick<IndexedFile, 'address' | 'root' | 'path'>;
}

/** Enough to keep the workers busy, and few enough that a cancelled search ends at once. */
const FILES_AT_ONCE = 64;

/** Wherever a name stands in code, by file and position. Workers read only the files whose mentions have the name. */
export async function findReferences(engine: Engine, query: ReferenceQuery): Promise<Reference[]> {
  const { name, family, includeDeclarations, onProgress, isCancelled } = query;
  const { index, workspace } = engine;
  await engine.whenReady();
  const hash = nameHash(name);
  const declared = new Map<IndexedFile, Occurrence[]>();
  for (const row of index.declarationsOf(name)) {
    const places = declared.get(index.fileOf(row)) ?? [];
    declared.set(index.fileOf(row), [...places, { line: index.rows.line(row), column: index.rows.column(row) }]);
  }
  const found = new Map<IndexedFile, Occurrence[]>();
  const waiting: IndexedFile[] = [];
  for (const file of index.files.values()) {
    if (family !== undefined && file.family !== family) continue;
    if (hasName(file.mentions, hash)) waiting.push(file);
    if (includeDeclarations && declared.has(file)) found.set(file, declared.get(file) ?? []);
  }
  const total = waiting.length;
  let filesRead = 0;
  const readInTurn = async (): Promise<void> => {
    for (let file = waiting.pop(); file && !isCancelled?.(); file = waiting.pop()) {
      const occurrences = await workspace.contents.occurrencesIn(file.address, name, false);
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
    .flatMap(([file, places]) => places.sort(comparePlaces).map((place) => ({ ...place, file })));
}

export function locationOf(reference: Reference, name: string): Location {
  return { uri: uriOfAddress(reference.file.address), range: rangeOf(reference, name) };
}

export function rangeOf({ line, column, length }: Occurrence, name: string): Range {
  return { start: { line, character: column }, end: { line, character: column + (length ?? name.length) } };
}

function comparePlaces(a: Occurrence, b: Occurrence): number {
  return a.line - b.line || a.column - b.column;
}
