import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { holdsDeclarator, readTerm, termInParentheses, type Term } from './term';
import { typeDefinitionAt } from './type-definition';
import {
  ACCESS_WORDS,
  ATTRIBUTES,
  BUILT_IN_TYPES,
  FUNCTION_QUALIFIERS,
  isCapitals,
  mayBeMacro,
  SPECIFIERS,
  STATEMENT_WORDS,
} from './words';

/** What a declaration holds before its value, its body or a comma. */
export interface Head {
  terms: Term[];
  specifiers: string[];
  /** The token that ended it. */
  end: number;
}

/** Keeps a file of nothing but macro calls from being one endless head. */
const MOST_TERMS = 40;

/** Reads a head from `start`. `from` is the first token of the whole statement. */
export function readHead(tokens: Tokens, start: number, from: number, limit: number): Head {
  const terms: Term[] = [];
  const specifiers: string[] = [];
  let at = start;
  while (at < limit && terms.length < MOST_TERMS && !startsOwnConstruct(tokens, at)) {
    const type = tokens.type(at);
    const word = tokens.word(at);
    const isPastParameters = terms.some(({ call }) => call >= 0);
    const isOnLevelLine = at > start && tokens.isLevelWith(at, from);
    if (isOnLevelLine && word !== '' && startsAnother(tokens, at, terms)) break;
    if (isOnLevelLine && tokens.followsBlankLine(at)) break;
    if (isPastParameters && (type === '->' || word === 'requires' || (/^([[~]|::)$/.test(type) && isOnLevelLine)))
      break;

    if (word === 'requires') at = afterConstraint(tokens, at + 1);
    else if (word === 'template' && tokens.type(at + 1) === '<') at = afterAngles(tokens, at + 1, true);
    else if (ATTRIBUTES.has(word)) at = tokens.type(at + 1) === '(' ? tokens.next(at + 1) : at + 1;
    else if (SPECIFIERS.has(word) || (isPastParameters && FUNCTION_QUALIFIERS.has(word)))
      specifiers.push(tokens.word(at++));
    else if (word !== '' || type === '~' || type === '::') at = readTerm(tokens, at, terms);
    else if (type === '(') {
      const isName = holdsDeclarator(tokens, at) && !terms.some(({ isCertain }) => isCertain);
      const term = isName && termInParentheses(tokens, at);
      if (term) terms.push(term);
      at = tokens.next(at);
    } else if (/^[*&^[.]$/.test(type) || (type === 'literal' && tokens.word(at - 1) === 'extern')) at = tokens.next(at);
    else break;
  }
  return { terms, specifiers, end: Math.min(at, limit) };
}

/** Whether `at` starts `public:` or Qt's `public slots:`, and not a bit field of such a name. */
export function isAccessLabel(tokens: Tokens, at: number): boolean {
  if (!ACCESS_WORDS.has(tokens.word(at))) return false;
  return tokens.type(at + 1) === ':' ? tokens.type(at + 2) !== 'literal' : ACCESS_WORDS.has(tokens.word(at + 1));
}

/** C allows most C++ keywords as names, so each must be followed by what it needs. */
function startsOwnConstruct(tokens: Tokens, at: number): boolean {
  const word = tokens.word(at);
  if (word === '') return false;
  if (word === 'namespace' || word === 'using') return /^(word|::|[{[])$/.test(tokens.type(at + 1));
  if (word === 'template') return tokens.isWord(at + 1);
  if (word === 'concept') return tokens.isWord(at + 1) && tokens.type(at + 2) === '=';
  if (word === 'extern') return tokens.type(at + 1) === 'literal' && tokens.type(at + 2) === '{';
  return STATEMENT_WORDS.has(word) || isAccessLabel(tokens, at) || typeDefinitionAt(tokens, at) !== undefined;
}

/** Whether the word that starts a line starts a declaration, after a macro or a declaration that lacks its semicolon. */
function startsAnother(tokens: Tokens, at: number, terms: Term[]): boolean {
  const word = tokens.word(at);
  const follower = tokens.type(at + 1);
  const last = terms.at(-1);
  if (word === 'typedef') return tokens.word(at - 1) !== '__extension__';
  if (word === 'template') return last !== undefined || tokens.type(at - 1) !== '>';
  if (!last) return false;
  if (word === 'static' && !isCapitals(last.word)) return true;
  if (last.word === '' && BUILT_IN_TYPES.has(word)) return true;
  if (last.call >= 0 && FUNCTION_QUALIFIERS.has(word)) {
    // `const` may end a method's head, or start the next type.
    return SPECIFIERS.has(word) && follower === 'word' && !FUNCTION_QUALIFIERS.has(tokens.word(at + 1));
  }

  // In the GNU style a function's name starts a line, below its type.
  const mayBeName = /^([(;=,[]|::)$/.test(follower) && !BUILT_IN_TYPES.has(word) && !ATTRIBUTES.has(word);
  if (terms.every((term) => isCapitals(term.word))) {
    const isAnotherMacro = isCapitals(word) && (follower === '(' || last.call >= 0);
    return !mayBeName || isAnotherMacro;
  }
  if (terms.some((term) => term.call >= 0 && !mayBeMacro(term.word))) {
    const isTrailingMacro =
      mayBeMacro(word) && /^[{:;]$/.test(tokens.type(follower === '(' ? tokens.next(at + 1) : at + 1));
    return !isTrailingMacro;
  }
  if (word === 'operator') return last.isCertain;
  const endsInType = last.word === '' || /^[*&>]$/.test(tokens.type(at - 1));
  const needsName = terms.length === 1 || mayBeMacro(last.word) || follower === '(' || follower === '::';
  return !endsInType && !(mayBeName && needsName) && !ATTRIBUTES.has(word);
}

/** The token after a constraint such as `A<T> && (B<T> || C<T>)`. */
function afterConstraint(tokens: Tokens, start: number): number {
  let at = start;
  for (;;) {
    if (tokens.word(at) === 'requires') at = tokens.type(at + 1) === '(' ? tokens.next(at + 1) : at + 1;
    at = tokens.next(at);
    if (tokens.type(at) === '<') at = afterAngles(tokens, at, true);
    if (!/^([&|]|::)$/.test(tokens.type(at))) return at;
    while (/^([&|!]|::)$/.test(tokens.type(at))) at++;
  }
}
