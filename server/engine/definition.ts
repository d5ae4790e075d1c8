import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';
import { languageOf } from './documents';
import { namesAt } from './names-at';
import type { Parts } from './parts';

export interface Definition {
  /** The likeliest first. */
  items: SearchItem[];
  /** Whether there is just one answer, and it is not where the position already is. */
  isJump: boolean;
}

/** The declarations that the name at a position may mean. */
export function findDefinition(parts: Parts, document: TextDocument, position: Position): Definition {
  const { finder } = parts;
  const language = languageOf(parts, document);
  const rows =
    (language ? namesAt(document, position) : [])
      .map((name) => finder.declarationsOf(name, document.uri, language?.family, position))
      .find((found) => found.length > 0) ?? [];
  return {
    items: rows.map((row) => finder.itemOf(row)),
    isJump: rows.length === 1 && rows[0] !== finder.declarationAt(document.uri, position),
  };
}
