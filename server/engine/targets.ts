// Translates between a front end's documents and items, and the resolver's places and targets.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';
import type { FilePlace, Target } from '../resolve/project';
import { uriOfAddress } from '../workspace/paths';
import { languageOf } from './documents';
import type { Parts } from './parts';
import { rangeOf } from './ranges';

/** Nothing if the document is in no language that is read. */
export function placeIn(parts: Parts, document: TextDocument, position: Position): FilePlace | undefined {
  const language = languageOf(parts, document);
  if (!language) return undefined;
  const address = parts.finder.addressOf(document.uri);
  const { root = '', path = address, packageName = '' } = parts.index.files.get(address) ?? {};
  const { id: languageId, family } = language;
  // This brings a position beyond the end of its line back to that end.
  const { line, character: column } = document.positionAt(document.offsetAt(position));
  return { file: { address, root, path, packageName, languageId, family, text: document.getText() }, line, column };
}

/** A whole file, as a module, has an empty name. */
export function itemOfTarget({ finder, project }: Parts, target: Target): SearchItem {
  const row = project.rowOf(target);
  if (row !== undefined) return finder.itemOf(row);
  const { name, kind, container, file } = target;
  const location = { uri: uriOfAddress(file.address), range: rangeOf(target, name) };
  return { name, kind, containerName: container || undefined, location, path: finder.shownPathOf(file), uses: 0 };
}
