// Which declaration an accepted completion meant, when only its text is known.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { UseNameParams } from '../../shared/protocol';
import type { Row } from '../index/rows';
import type { Parts } from './parts';
import { placeIn } from './targets';

/** The declaration that the name refers to where it was written; without a position, where it is last written. */
export function findAccepted(parts: Parts, params: UseNameParams, document: TextDocument): Row | undefined {
  const { name, position } = params;
  const place = placeIn(parts, document, position ?? { line: 0, character: 0 });
  const resolution = place && parts.resolver.resolveName(name, place.file, position && place);
  if (resolution?.targets.length !== 1) return undefined;
  const [target] = resolution.targets;
  // A lone top-level name is most likely about to be imported. A member of an unknown receiver may be any library's.
  return resolution.certainty === 'certain' || !target.isMember ? parts.project.rowOf(target) : undefined;
}
