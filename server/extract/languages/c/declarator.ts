import type { Tokens } from '../../lexing/tokens';
import { isCapitals, mayBeMacro, SPECIFIERS } from './words';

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

export interface Declarator {
  term: Term;
  /** The parenthesis that opens a function's parameters; -1 for a variable. */
  parameters: number;
}

/**
 * Picks the declared name from a head, which macros may have filled with other names and calls. `hasType` says that a
 * type came earlier. `className` is that of the class that the head stands in.
 */
export function declaratorOf(
  tokens: Tokens,
  terms: Term[],
  hasType: boolean,
  className: string,
): Declarator | undefined {
  const certain = terms.find((term) => term.isCertain || isConstructor(tokens, term, className));
  if (certain) return { term: certain, parameters: certain.call };
  const isTyped = (index: number): boolean => hasType || index > 0;
  const plainCall = terms.find(
    (term, index) => isTyped(index) && !mayBeMacro(term.word) && hasParameters(tokens, term),
  );
  const call =
    plainCall ??
    terms.find(
      (term, index) => isTyped(index) && hasParameters(tokens, term) && !isDecoration(tokens, terms, index, hasType),
    );
  if (call && !isFollowedByDeclaration(terms, call)) return { term: call, parameters: call.call };

  let index = terms.length - 1;
  while (index > 0 && isDecoration(tokens, terms, index, hasType)) index--;
  const term = terms[index];
  if (!term?.word || !isTyped(index)) return undefined;
  if (term.call >= 0 && (isCapitals(term.word) || terms[index - 1]?.call >= 0)) return undefined;
  // Old headers wrap parameters in a macro: `int name OF((int a))`.
  const wrapper = terms.at(index + 1)?.call ?? -1;
  const isWrapped =
    wrapper >= 0 &&
    tokens.type(wrapper + 1) === '(' &&
    /^_*(P|OF|PARAMS|ARGS|PROTO|ANSI_ARGS_)$/.test(terms[index + 1].word);
  return { term, parameters: isWrapped ? wrapper + 1 : -1 };
}

export function isConstructor(tokens: Tokens, term: Term, className: string): boolean {
  return term.first === term.last && term.word === (term.qualifiers.at(-1) ?? className) && hasParameters(tokens, term);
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

export function startsPointer(tokens: Tokens, open: number): boolean {
  return tokens.type(open) === '(' && /^[*^]$/.test(tokens.type(open + 1));
}

/** Arguments, unlike parameters, may start with a literal or an operator. */
function hasParameters(tokens: Tokens, { word, call }: Term): boolean {
  if (call < 0 || word === '') return false;
  const to = tokens.next(call);
  for (let at = call + 1; at < to; at = tokens.find(',', at, to) + 1) {
    if (!/^(word|::|[).[])$/.test(tokens.type(at)) || /^(nullptr|NULL|true|false)$/.test(tokens.word(at)))
      return at > call + 1 && tokens.find('<', call + 1, at) < at;
    if (tokens.isWord(at) && /^(->|\+)$/.test(tokens.type(at + 1))) return false;
  }
  return true;
}

/** Whether a term is a macro after the name, as in `int count GUARDED_BY(lock)`, rather than the name itself. */
function isDecoration(tokens: Tokens, terms: Term[], index: number, hasType: boolean): boolean {
  if (!mayBeMacro(terms[index].word) || terms[index].qualifiers.length > 0) return false;
  let name = index - 1;
  while (
    name > 0 &&
    index - name < 8 &&
    mayBeMacro(terms[name].word) &&
    (terms[name].call >= 0 || tokens.type(terms[name].last + 1) !== '[')
  )
    name--;
  if (name < 0 || terms[name].word === '')
    return terms[index].call >= 0 && index > 0 && name < index - 1 && !hasTypedParameter(tokens, terms[index].call);
  if (/^[*&<]$/.test(tokens.type(terms[name].last + 1)) || /^[*&]$/.test(tokens.type(terms[index].first - 1)))
    return false;
  if (terms[index].call >= 0 && hasTypedParameter(tokens, terms[index].call)) return false;
  if (tokens.type(terms[name].last + 1) === '[') return true;
  if (terms[index].call >= 0 && isCapitals(terms[index].word) && tokens.type(terms[index].call + 1) !== ')')
    return name > 0 || hasType;
  return (
    !mayBeMacro(terms[name].word) &&
    (hasType || terms.slice(Math.max(0, name - 8), name).some(({ word }) => !mayBeMacro(word)))
  );
}

export function hasTypedParameter(tokens: Tokens, open: number): boolean {
  const to = tokens.next(open);
  for (let at = open + 1; at < to; at = tokens.next(at)) {
    if (tokens.isWord(at) && (/^(word|[*&])$/.test(tokens.type(at + 1)) || tokens.word(at) === 'void')) return true;
  }
  return false;
}

/** In `static list_of(item) *items`, the call is a macro for a type. */
function isFollowedByDeclaration(terms: Term[], call: Term): boolean {
  const last = terms[terms.length - 1];
  return last !== call && mayBeMacro(call.word) && last.call < 0 && last.word !== '' && !mayBeMacro(last.word);
}
