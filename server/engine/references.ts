// References and highlights: the names that refer to one declaration.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Location, Position, Range } from 'vscode-languageserver-types';
import { referencesInOwnFile, referencesOf } from '../resolve/navigation/references';
import { Subject } from '../resolve/navigation/subject';
import { finish, pace } from '../workspace/pacing';
import { uriOfAddress } from '../workspace/paths';
import type { Parts } from './parts';
import { rangeOf } from './ranges';
import { placeIn } from './targets';

export interface ReadingOptions {
  includeDeclarations: boolean;
  onProgress?: (filesRead: number, filesToRead: number) => void;
  isCancelled?: () => boolean;
}

/** By file and position. Nothing in a comment or a string, or once cancelled. */
export async function findReferences(
  parts: Parts,
  document: TextDocument,
  position: Position,
  { includeDeclarations, onProgress, isCancelled }: ReadingOptions,
): Promise<Location[] | undefined> {
  const subject = await subjectAt(parts, document, position);
  const references = subject && (await pace(referencesOf(parts.resolver, subject, onProgress), isCancelled));
  return references
    ?.filter(({ role }) => includeDeclarations || role !== 'declaration')
    .map((reference) => ({ uri: uriOfAddress(reference.file.address), range: rangeOf(reference, '') }));
}

/** The references within the document. Nothing in a comment or a string, or once cancelled. */
export async function findHighlights(
  parts: Parts,
  document: TextDocument,
  position: Position,
  isCancelled?: () => boolean,
): Promise<Range[] | undefined> {
  const subject = await subjectAt(parts, document, position);
  const references = subject && (await pace(referencesInOwnFile(parts.resolver.inquiry(), subject), isCancelled));
  return references?.length ? references.map((reference) => rangeOf(reference, '')) : undefined;
}

async function subjectAt(parts: Parts, document: TextDocument, position: Position): Promise<Subject | undefined> {
  const place = placeIn(parts, document, position);
  return place && finish(parts.resolver.inquiry().ask((analysis) => Subject.at(analysis, place)));
}
