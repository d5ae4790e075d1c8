import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { BUILT_IN_TYPES, isCapitals, SPECIFIERS, TYPE_KEYWORDS, TYPE_OPERATORS } from './words';

/** A type or a name in the head of a declaration. */
export interface Term {
  /** The name's tokens. There are several in `~Mesh` and `operator ==`. */
  first: number;
  last: number;
  /** The last word of the name; '' for a term that can only be a type, such as `int` or `struct point`. */
  word: string;
  /** The `a` and `b` of `a::b::name`. */
  qualifiers: string[];
  /** The parenthesis that follows the name, or -1. */
  call: number;
  /** Whether its form rules out anything but the declared name, as with an operator or `(*name)`. */
  isCertain: boolean;
}

const LONGEST_OPERATOR_NAME = 40;

/** Adds the term at `start` to `terms`, and gives the token after it. */
export function readTerm(tokens: Tokens, start: number, terms: Term[]): number {
  const term: Term = { first: start, last: start, word: '', qualifiers: [], call: -1, isCertain: false };
  terms.push(term);
  const opening = tokens.word(start);
  if (BUILT_IN_TYPES.has(opening)) return start + 1;
  if (TYPE_OPERATORS.has(opening)) return tokens.type(start + 1) === '(' ? tokens.next(start + 1) : start + 1;
  if (TYPE_KEYWORDS.has(opening) && tokens.isWord(start + 1)) return afterTaggedType(tokens, start);
  const after = readQualifiedName(tokens, start, term);
  if (term.call >= 0 || tokens.type(after) !== '(' || holdsDeclarator(tokens, after)) return after;
  term.call = after;
  const followsType = terms.at(-2)?.call === -1;
  if (followsType && isCapitals(term.word) && holdsWholeFunction(tokens, after)) {
    Object.assign(term, { first: after + 1, last: after + 1, word: tokens.word(after + 1), call: after + 2 });
  }
  return tokens.next(after);
}

/** Whether parentheses hold the declared name, and not parameters or arguments. */
export function holdsDeclarator(tokens: Tokens, open: number): boolean {
  const after = tokens.next(open);
  if (tokens.type(after) === '[') return tokens.type(after + 1) !== '[';
  if (tokens.type(after) !== '(') return startsPointer(tokens, open) && !isCapitals(tokens.word(open - 1));
  // Of several pairs in a row, as in `API(int) (name)(void)`, it is the last but one.
  if (startsPointer(tokens, after)) return false;
  return startsPointer(tokens, open) || tokens.type(tokens.next(after)) !== '(';
}

/** The name within a parenthesised declarator, such as `(*name)`, `(CALL *name[2])` or `(*name(int a))`. */
export function termInParentheses(tokens: Tokens, open: number): Term | undefined {
  const to = tokens.next(open);
  let name = -1;
  let isPointer = false;
  for (let at = open + 1; at < to && !/^[[)]$/.test(tokens.type(at)); at++) {
    const type = tokens.type(at);
    if (type === ',') return undefined;
    if (type === '(' && name === at - 1 && !startsPointer(tokens, at)) break;
    if (type === 'word' && !SPECIFIERS.has(tokens.word(at))) name = at;
    else if (/^[*&^]$/.test(type)) [isPointer, name] = [true, -1];
  }
  if (name < 0) return undefined;
  const call = tokens.type(name + 1) === '(' ? name + 1 : !isPointer && tokens.type(to) === '(' ? to : -1;
  return { first: name, last: name, word: tokens.word(name), qualifiers: [], call, isCertain: true };
}

/** Whether parentheses hold something that only a parameter list could: `void`, or a type before a name. */
export function hasTypedParameter(tokens: Tokens, open: number): boolean {
  const to = tokens.next(open);
  for (let at = open + 1; at < to; at = tokens.next(at)) {
    if (tokens.isWord(at) && (/^(word|[*&])$/.test(tokens.type(at + 1)) || tokens.word(at) === 'void')) return true;
  }
  return false;
}

/** Fills in `term` from a name such as `a::b<c>::~b`, and gives the token after it. */
function readQualifiedName(tokens: Tokens, start: number, term: Term): number {
  for (let at = tokens.type(start) === '::' ? start + 1 : start; ; at++) {
    if (tokens.word(at) === 'template' && tokens.type(at - 1) === '::') at++;
    term.first = at;
    if (tokens.type(at) === '~') term.isCertain = tokens.type(++at + 1) === '(';
    if (!tokens.isWord(at) || (term.first < at && tokens.startsLine(at))) return at;
    term.word = tokens.word(at);
    term.last = at++;
    if (term.word === 'operator' && readOperator(tokens, term)) return tokens.next(term.call);
    if (tokens.type(at) === '<') at = afterAngles(tokens, at, true);
    // In `Type ::name`, the colons start another name.
    const startsNext =
      tokens.followsBlankLine(at) ||
      (!tokens.touchesPrevious(at) && tokens.touchesPrevious(at + 1) && tokens.type(at - 1) !== '>');
    if (tokens.type(at) !== '::' || startsNext) return at;
    if (tokens.followsBlankLine(at + 1)) return at + 1;
    term.qualifiers.push(term.word);
  }
}

/** Extends a term from the word `operator` up to its parameters. False if it has none, as C may use the word as a name. */
function readOperator(tokens: Tokens, term: Term): boolean {
  const keyword = term.last;
  const isCallOperator = tokens.type(keyword + 1) === '(' && /^[([]$/.test(tokens.type(keyword + 3));
  let call = keyword + (isCallOperator ? 3 : 1);
  while (tokens.type(call) !== '(') {
    if (
      call > keyword + LONGEST_OPERATOR_NAME ||
      /^[;{})]$/.test(tokens.type(call)) ||
      tokens.isLevelWith(call, keyword)
    )
      return false;
    call =
      tokens.type(call) === '<' && call > keyword + 1 && tokens.isWord(call - 1) ? afterAngles(tokens, call) : call + 1;
  }
  while (term.last + 1 < call && !tokens.text.startsWith('[[', tokens.start(term.last + 1))) term.last++;
  Object.assign(term, { call, isCertain: true });
  return true;
}

/** The token after `struct name` and the like. */
function afterTaggedType(tokens: Tokens, keyword: number): number {
  const isHalfTyped = tokens.startsLine(keyword + 1) && /^(word|\*)$/.test(tokens.type(keyword + 2));
  if (isHalfTyped) return keyword + 1;
  const isScopedEnum = tokens.word(keyword) === 'enum' && TYPE_KEYWORDS.has(tokens.word(keyword + 1));
  const isExportedClass =
    tokens.word(keyword) === 'class' &&
    isCapitals(tokens.word(keyword + 1)) &&
    tokens.isWord(keyword + 2) &&
    tokens.type(keyword + 3) === ';';
  const tag: Term = { first: -1, last: -1, word: '', qualifiers: [], call: -1, isCertain: false };
  return readQualifiedName(tokens, keyword + (isScopedEnum || isExportedClass ? 2 : 1), tag);
}

/** Whether a macro's one argument is a name with parameters, as in `int NO_THROW(name(int a))`. */
function holdsWholeFunction(tokens: Tokens, open: number): boolean {
  const isOneCall =
    tokens.isWord(open + 1) && tokens.type(open + 2) === '(' && tokens.next(open + 2) === tokens.next(open) - 1;
  return isOneCall && !isCapitals(tokens.word(open + 1)) && hasTypedParameter(tokens, open + 2);
}

function startsPointer(tokens: Tokens, open: number): boolean {
  return tokens.type(open) === '(' && /^[*^]$/.test(tokens.type(open + 1));
}
