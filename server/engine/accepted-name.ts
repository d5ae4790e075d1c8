// Which declaration an accepted completion meant, when only its text is known.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { SymbolKind } from 'vscode-languageserver-types';
import type { UseNameParams } from '../../shared/protocol';
import { declarationsAround, pathOf } from '../index/enclosing';
import type { Row } from '../index/rows';
import { wordBefore } from '../rank/completion/site';
import { languageOf } from './documents';
import type { Parts } from './parts';

/** In these, even a type's own methods reach its members only through a receiver such as `this`. */
const FAMILIES_WITH_WRITTEN_RECEIVER = ['javascript', 'python', 'go', 'rust', 'php', 'lua'];

/** The likeliest declaration that the name can mean where it was written. The file may be open as `document`. */
export function findAccepted(parts: Parts, params: UseNameParams, document?: TextDocument): Row | undefined {
  const { finder, index } = parts;
  const { name, uri, position } = params;
  const language = document && languageOf(parts, document);
  const family = language?.family ?? finder.fileAt(uri)?.family;
  if (family === undefined) return undefined;
  const rows = finder.declarationsOf(name, uri, family, position);
  if (!language || !position) return rows.at(0);

  const word = wordBefore(document.getText(), document.offsetAt(position), language);
  if (!word) return undefined;
  if (word.isMember || word.qualifier !== '') return rows.at(0);
  // A word that stands alone, such as the keyword `delete`, is not some other type's method of that name.
  const around = FAMILIES_WITH_WRITTEN_RECEIVER.includes(family)
    ? []
    : declarationsAround(index, finder.fileAt(uri), position.line);
  const ownContainers = around.flatMap((outer) => [pathOf(index, outer), index.containerOf(outer)]);
  return rows.find(
    (row) =>
      !index.rows.isMember(row) ||
      ownContainers.includes(index.containerOf(row)) ||
      (family === 'c' && index.rows.kind(row) === SymbolKind.EnumMember),
  );
}
