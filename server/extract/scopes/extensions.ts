import type { Code, Span } from './code';
import { readSupertypes } from './signatures';
import type { MaybeTerm } from './terms';
import { readType } from './types';

/** A block that adds members to a type: Rust's `impl`, Swift's `extension`, or the body of an anonymous class. */
export interface Extension extends Span {
  type: MaybeTerm;
  /** The traits or protocols that it implements. */
  supertypes: MaybeTerm[];
  /** Whether it makes a subtype without a name, and leaves the type as it is. */
  isAnonymous: boolean;
}

/** The block that the word at a token begins, if it begins one. */
export function readExtension(code: Code, keyword: number): Extension | undefined {
  const { hasAnonymousClasses, extensionWord } = code.dialect;
  const word = code.at(keyword);
  const isAnonymous = (word === 'new' && hasAnonymousClasses) || (word === 'object' && code.at(keyword + 1) === ':');
  // After a mark such as `:` or `->`, Rust's `impl` starts a type.
  const startsBlock =
    word === extensionWord &&
    (code.startsLine(keyword) || code.isWord(keyword - 1) || /^[;{}\]]$/.test(code.at(keyword - 1)));
  if (!isAnonymous && !startsBlock) return undefined;
  const first = readType(code, /^[<:]$/.test(code.at(keyword + 1)) ? code.next(keyword + 1) : keyword + 1);
  const afterArguments = code.at(first.end) === '(' ? code.next(first.end) : first.end;
  const body = isAnonymous ? afterArguments : code.find('{', first.end, code.statementEnd(keyword));
  if (code.at(body) !== '{' || (first.term?.form === 'builtin' && isAnonymous)) return undefined;
  const block = { from: isAnonymous ? body : keyword, to: code.next(body), isAnonymous };
  if (code.at(first.end) === 'for')
    return { ...block, type: readType(code, first.end + 1).term, supertypes: [first.term] };
  return { ...block, type: first.term, supertypes: isAnonymous ? [] : readSupertypes(code, first.end - 1, body) };
}
