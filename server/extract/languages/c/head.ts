import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { hasTypedParameter, startsPointer, termInParentheses, type Term } from './declarator';
import {
  ACCESS_WORDS,
  ATTRIBUTES,
  BUILT_IN_TYPES,
  FUNCTION_QUALIFIERS,
  isCapitals,
  mayBeMacro,
  SPECIFIERS,
  STATEMENT_WORDS,
  TYPE_KEYWORDS,
  TYPE_OPERATORS,
} from './words';

/** What a declaration holds before its value, its body or a comma. */
export interface Head {
  terms: Term[];
  specifiers: string[];
  /** The token that ended it. */
  end: number;
}

/** A `struct`, `class`, `union` or `enum` with a body. */
export interface TypeDefinition {
  name?: Term;
  body: number;
}

/** Keeps a file of nothing but macro calls from being one endless head. */
const MOST_TERMS = 40;

/** Reads a head from `start`. `from` is the first token of the whole statement. */
export function readHead(tokens: Tokens, start: number, from: number, limit: number): Head {
  const terms: Term[] = [];
  const specifiers: string[] = [];
  let at = start;
  while (at < limit && terms.length < MOST_TERMS) {
    const type = tokens.type(at);
    const word = tokens.word(at);
    if (at > start && tokens.isLevelWith(at, from) && word !== '' && startsAnother(tokens, at, terms)) break;
    if (startsOwnConstruct(tokens, at) || (type === '[' && tokens.isLevelWith(at, from) && isPastParameters(terms)))
      break;
    if (isPastParameters(terms) && (type === '->' || word === 'requires')) return { terms, specifiers, end: at };
    if (word === 'requires') at = afterConstraint(tokens, at + 1);
    else if (word === 'template' && tokens.type(at + 1) === '<') at = afterAngles(tokens, at + 1, true);
    else if (SPECIFIERS.has(word) || (isPastParameters(terms) && /^(override|final|try)$/.test(word)))
      specifiers.push(tokens.word(at++));
    else if (ATTRIBUTES.has(word)) at = tokens.type(at + 1) === '(' ? tokens.next(at + 1) : at + 1;
    else if (word !== '' || type === '~' || type === '::') at = readTerm(tokens, at, terms);
    else if (type === '(') {
      const term =
        isDeclaratorGroup(tokens, at) && !terms.some(({ isCertain }) => isCertain)
          ? termInParentheses(tokens, at)
          : undefined;
      if (term) terms.push(term);
      at = tokens.next(at);
    } else if (/^[*&^[.]$/.test(type) || (type === 'literal' && tokens.word(at - 1) === 'extern')) at = tokens.next(at);
    else break;
  }
  return { terms, specifiers, end: Math.min(at, limit) };
}

/** The definition that the keyword at `keyword` starts; nothing if it only refers to a type. */
export function typeDefinitionAt(tokens: Tokens, keyword: number): TypeDefinition | undefined {
  const isScopedEnum = tokens.word(keyword) === 'enum' && /^(class|struct)$/.test(tokens.word(keyword + 1));
  const terms: Term[] = [];
  let at = keyword + (isScopedEnum ? 2 : 1);
  while (terms.length < 8) {
    const word = tokens.word(at);
    if (tokens.type(at) === '[' && tokens.type(at + 1) === '[') at = tokens.next(at);
    else if (ATTRIBUTES.has(word)) at = tokens.next(at + 1);
    else if (terms.length > 0 && (word === 'final' || word === 'sealed')) at++;
    else if (word === '' && tokens.type(at) !== '::') break;
    else if (
      TYPE_KEYWORDS.has(word) ||
      word === 'namespace' ||
      word === 'template' ||
      word === 'operator' ||
      BUILT_IN_TYPES.has(word) ||
      SPECIFIERS.has(word)
    )
      return undefined;
    else at = readTerm(tokens, at, terms);
  }
  const plain = terms.filter(({ word }) => !mayBeMacro(word));
  const isFunction = terms.length > 1 && terms[terms.length - 1].call >= 0 && (plain.length > 0 || terms[0].call < 0);
  if (isFunction && tokens.type(at) === '{') return undefined;
  if (plain.length > 1 && plain.some(({ call }) => call >= 0)) return undefined;
  if (tokens.type(at) === ':') at = afterBases(tokens, at);
  if (tokens.type(at) !== '{') return undefined;
  return { name: plain.findLast(({ call }) => call < 0) ?? terms.findLast(({ call }) => call < 0), body: at };
}

export function isAccessLabel(tokens: Tokens, at: number): boolean {
  return (
    ACCESS_WORDS.has(tokens.word(at)) &&
    (tokens.type(at + 1) === ':' ? tokens.type(at + 2) !== 'literal' : ACCESS_WORDS.has(tokens.word(at + 1)))
  );
}

/** C allows most C++ keywords as names, so each must be followed by what it needs. */
function startsOwnConstruct(tokens: Tokens, at: number): boolean {
  const word = tokens.word(at);
  if (word === '') return false;
  if (word === 'namespace' || word === 'using') return /^(word|::|[{[])$/.test(tokens.type(at + 1));
  if (word === 'concept') return tokens.isWord(at + 1) && tokens.type(at + 2) === '=';
  if (word === 'extern') return tokens.type(at + 1) === 'literal' && tokens.type(at + 2) === '{';
  return (
    STATEMENT_WORDS.has(word) ||
    isAccessLabel(tokens, at) ||
    (TYPE_KEYWORDS.has(word) && typeDefinitionAt(tokens, at) !== undefined)
  );
}

/** Whether a line starts a new declaration, after a macro call or a declaration that lacks its semicolon. */
function startsAnother(tokens: Tokens, at: number, terms: Term[]): boolean {
  const word = tokens.word(at);
  const last = terms.at(-1);
  if (!last)
    return word === 'typedef'
      ? tokens.word(at - 1) !== '__extension__'
      : word === 'template' && tokens.type(at - 1) !== '>';
  if (word === 'typedef' || word === 'template' || (word === 'static' && !isCapitals(last.word))) return true;
  if (last.word === '' && BUILT_IN_TYPES.has(word)) return true;
  if (FUNCTION_QUALIFIERS.has(word) && last.call >= 0)
    return /^(const|volatile)$/.test(word) && tokens.isWord(at + 1) && !FUNCTION_QUALIFIERS.has(tokens.word(at + 1));
  // In the GNU style a function's name starts a line, below its type.
  const isName = /^([(;=,[]|::)$/.test(tokens.type(at + 1)) && !BUILT_IN_TYPES.has(word) && !ATTRIBUTES.has(word);
  if (terms.every((term) => isCapitals(term.word)))
    return !isName || (isCapitals(word) && (tokens.type(at + 1) === '(' || last.call >= 0));
  if (terms.some((term) => term.call >= 0 && !mayBeMacro(term.word))) return true;
  return (
    last.word !== '' &&
    !(
      isName &&
      (terms.length === 1 || mayBeMacro(last.word) || tokens.type(at + 1) === '(' || tokens.type(at + 1) === '::')
    ) &&
    !ATTRIBUTES.has(word) &&
    !/^[*&>]$/.test(tokens.type(at - 1))
  );
}

function isPastParameters(terms: Term[]): boolean {
  return terms.some(({ call }) => call >= 0);
}

/** Adds the term at `start`, and gives the token after it. */
function readTerm(tokens: Tokens, start: number, terms: Term[]): number {
  const term: Term = { first: start, last: start, word: '', qualifiers: [], call: -1, isCertain: false };
  terms.push(term);
  const opening = tokens.word(start);
  if (BUILT_IN_TYPES.has(opening)) return start + 1;
  if (TYPE_OPERATORS.has(opening)) return tokens.type(start + 1) === '(' ? tokens.next(start + 1) : start + 1;
  const isElaborated = TYPE_KEYWORDS.has(opening) && tokens.isWord(start + 1);
  if (isElaborated && tokens.startsLine(start + 1) && /^(word|\*)$/.test(tokens.type(start + 2))) return start + 1;
  let at = isElaborated ? start + (opening === 'enum' && TYPE_KEYWORDS.has(tokens.word(start + 1)) ? 2 : 1) : start;
  if (
    isElaborated &&
    isCapitals(tokens.word(at)) &&
    opening === 'class' &&
    tokens.isWord(at + 1) &&
    tokens.type(at + 2) === ';'
  )
    at++;
  if (tokens.type(at) === '::') at++;
  for (;;) {
    if (tokens.word(at) === 'template' && tokens.type(at - 1) === '::') at++;
    term.first = at;
    if (tokens.type(at) === '~') [term.isCertain, at] = [tokens.type(at + 2) === '(', at + 1];
    if (!tokens.isWord(at)) return at;
    term.word = isElaborated ? '' : tokens.word(at);
    const operatorCall = term.word === 'operator' ? operatorParameters(tokens, at) : -1;
    if (operatorCall >= 0) {
      Object.assign(term, { last: operatorCall - 1, call: operatorCall, isCertain: true });
      return tokens.next(operatorCall);
    }
    term.last = at++;
    if (tokens.type(at) === '<') at = afterAngles(tokens, at, true);
    if (
      tokens.type(at) !== '::' ||
      (!tokens.touchesPrevious(at) && tokens.touchesPrevious(at + 1) && tokens.type(at - 1) !== '>')
    )
      break;
    term.qualifiers.push(term.word);
    at++;
  }
  if (tokens.type(at) !== '(' || isDeclaratorGroup(tokens, at) || isElaborated) return at;
  // A macro may wrap the name with its parameters, as in `int NO_THROW(name(int a))`.
  const isWrapper =
    terms.length > 1 &&
    isCapitals(term.word) &&
    tokens.isWord(at + 1) &&
    tokens.type(at + 2) === '(' &&
    tokens.next(at + 2) === tokens.next(at) - 1 &&
    terms[terms.length - 2].call < 0 &&
    !isCapitals(tokens.word(at + 1)) &&
    hasTypedParameter(tokens, at + 2);
  if (isWrapper) Object.assign(term, { first: at + 1, last: at + 1, word: tokens.word(at + 1) });
  term.call = isWrapper ? at + 2 : at;
  return tokens.next(at);
}

function operatorParameters(tokens: Tokens, keyword: number): number {
  if (/^[;)]$/.test(tokens.type(keyword + 1))) return -1;
  const start = tokens.type(keyword + 1) === '(' && tokens.type(keyword + 3) === '(' ? keyword + 3 : keyword + 1;
  for (
    let at = start;
    at < start + MOST_TERMS &&
    (tokens.type(at) === '(' || !tokens.isLevelWith(at, keyword)) &&
    !/^[;{}]$/.test(tokens.type(at));
    at++
  ) {
    if (tokens.type(at) === '(') return at;
  }
  return -1;
}

/** Whether parentheses hold the declared name, and not parameters or arguments. */
function isDeclaratorGroup(tokens: Tokens, open: number): boolean {
  const after = tokens.next(open);
  if (tokens.type(after) === '(')
    return !startsPointer(tokens, after) && (startsPointer(tokens, open) || tokens.type(tokens.next(after)) !== '(');
  if (tokens.type(after) === '[') return tokens.type(after + 1) !== '[';
  return startsPointer(tokens, open) && !isCapitals(tokens.word(open - 1));
}

function afterBases(tokens: Tokens, colon: number): number {
  let at = colon + 1;
  for (let steps = 0; steps < 10 * MOST_TERMS && /^(word|::|[,.(<[])$/.test(tokens.type(at)); steps++) {
    const word = tokens.word(at);
    const startsDeclaration =
      tokens.startsLine(at) &&
      (BUILT_IN_TYPES.has(word) ? tokens.type(at + 2) === '(' : word === 'namespace' || word === 'template');
    if (startsDeclaration || TYPE_KEYWORDS.has(word)) break;
    at = tokens.type(at) === '<' ? afterAngles(tokens, at, true) : tokens.next(at);
  }
  return at;
}

/** The token after a constraint such as `A<T> && (B<T> || C<T>)`. */
function afterConstraint(tokens: Tokens, start: number): number {
  let at = start;
  for (;;) {
    if (tokens.word(at) === 'requires') at = tokens.next(tokens.type(at + 1) === '(' ? tokens.next(at + 1) : at + 1);
    else at = tokens.next(at);
    if (tokens.type(at) === '<') at = afterAngles(tokens, at, true);
    if (!/^([&|]|::)$/.test(tokens.type(at))) return at;
    while (/^([&|!]|::)$/.test(tokens.type(at))) at++;
  }
}
