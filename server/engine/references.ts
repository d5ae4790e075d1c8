// References and highlights, by name.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location, Position, Range } from 'vscode-languageserver-types';
import type { Occurrence } from '../extract/extractor';
import { nameHash } from '../extract/mentions/hashes';
import type { IndexedFile } from '../index/indexed-file';
import { hasName } from '../index/mentions';
import { uriOfAddress } from '../workspace/paths';
import { languageOf } from './documents';
import { namesAt } from './names-at';
import type { Parts } from './parts';
import { rangeOf } from './ranges';

export interface ReadingOptions {
  includeDeclarations: boolean;
  onProgress?: (filesRead: number, filesToRead: number) => void;
  isCancelled?: () => boolean;
}

export interface Subject {
  name: string;
  /** Any, if unset. */
  family?: string;
}

/** Enough to keep the workers busy, and few enough that a cancelled search ends at once. */
const FILES_AT_ONCE = 64;

/** Wherever a name stands in code, by file and position. Workers read only the files whose mentions have the name. */
export async function findReferences(
  { index, workspace }: Parts,
  { name, family }: Subject,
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
    .flatMap(([file, places]) => {
      const uri = uriOfAddress(file.address);
      return places.sort(comparePlaces).map((place) => ({ uri, range: rangeOf(place, name) }));
    });
}

/** Where the name at a position stands in its document. Nothing in a comment or a string. */
export async function findHighlights(
  parts: Parts,
  document: TextDocument,
  position: Position,
): Promise<Range[] | undefined> {
  const name = subjectAt(parts, document, position)?.name;
  if (name === undefined) return undefined;
  const occurrences = await parts.workspace.contents.occurrencesIn(parts.finder.addressOf(document.uri), name, true);
  const ranges = occurrences.map((place) => rangeOf(place, name));
  return ranges.some((range) => touches(range, position)) ? ranges : undefined;
}

/** The name at a position. */
export function subjectAt(parts: Parts, document: TextDocument, position: Position): Subject | undefined {
  const { index, finder } = parts;
  const language = languageOf(parts, document);
  if (!language) return undefined;
  // A component stands at the start of its file, where its name does not.
  const first = position.line + position.character === 0 ? finder.declarationAt(document.uri, position) : undefined;
  const names = first === undefined ? namesAt(document, position) : [index.nameOf(first).text];
  const isKnown = (name: string): boolean =>
    index.mentions.ofName(nameHash(name)) > 0 || index.names.idOf(name) !== undefined;
  const name = names.find(isKnown) ?? names.at(-1);
  return name === undefined ? undefined : { name, family: language.family };
}

function touches({ start, end }: Range, { line, character }: Position): boolean {
  return start.line === line && start.character - 1 <= character && character <= end.character;
}

function comparePlaces(a: Occurrence, b: Occurrence): number {
  return a.line - b.line || a.column - b.column;
}
