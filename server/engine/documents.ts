// The documents that a front end has open, in the index's terms.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Language } from '../extract/catalog';
import { languageWithId } from '../workspace/scope/detection';
import type { Parts } from './parts';

/** The language that the editor gives a document, or else the one that it is indexed in. Nothing if neither is read. */
export function languageOf({ finder }: Parts, { uri, languageId }: TextDocument): Language | undefined {
  return languageWithId(languageId) ?? languageWithId(finder.fileAt(uri)?.languageId ?? '');
}

/** Other schemes are views of files, such as a diff's old side, and indexing them would list their symbols twice. */
export function hasOwnText(uri: string): boolean {
  return /^(file|untitled):/i.test(uri);
}
