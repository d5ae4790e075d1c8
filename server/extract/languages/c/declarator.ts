import type { Tokens } from '../../lexing/tokens';
import { hasTypedParameter, type Term } from './term';
import { isCapitals, mayBeMacro } from './words';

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

/** Arguments, unlike parameters, may start with a literal or an operator. */
function hasParameters(tokens: Tokens, { word, call }: Term): boolean {
  if (call < 0 || word === '') return false;
  const to = tokens.next(call);
  for (let at = call + 1; at < to; at = tokens.find(',', at, to) + 1) {
    if (!/^(word|::|[).[])$/.test(tokens.type(at)) || /^(nullptr|NULL|true|false)$/.test(tokens.word(at)))
      // Among template arguments, a literal may follow a comma.
      return tokens.find('<', call + 1, at) < at;
    if (tokens.isWord(at) && /^(->|\+)$/.test(tokens.type(at + 1))) return false;
  }
  return true;
}

/** Whether a term is a macro after the name, as in `int count GUARDED_BY(lock)`, rather than the name itself. */
function isDecoration(tokens: Tokens, terms: Term[], index: number, hasType: boolean): boolean {
  const { word, qualifiers, call, first } = terms[index];
  if (!mayBeMacro(word) || qualifiers.length > 0 || (call >= 0 && hasTypedParameter(tokens, call))) return false;
  const isArray = ({ last }: Term): boolean => tokens.type(last + 1) === '[';
  let nameIndex = index - 1;
  while (nameIndex > 0 && mayBeMacro(terms[nameIndex].word) && !isArray(terms[nameIndex])) nameIndex--;
  const name = terms[nameIndex] as Term | undefined;

  // With only a type before them, the first of the macro-like words is the name.
  if (!name?.word) return call >= 0 && nameIndex < index - 1;
  const isType = /^[*&<]$/.test(tokens.type(name.last + 1)) || /^[*&]$/.test(tokens.type(first - 1));
  if (isType) return false;
  if (isArray(name)) return true;
  if (call >= 0 && isCapitals(word) && tokens.type(call + 1) !== ')') return nameIndex > 0 || hasType;
  return !mayBeMacro(name.word) && (hasType || terms.slice(0, nameIndex).some((term) => !mayBeMacro(term.word)));
}

/** In `static list_of(item) *items`, the call is a macro for a type. */
function isFollowedByDeclaration(terms: Term[], call: Term): boolean {
  const last = terms[terms.length - 1];
  return last !== call && mayBeMacro(call.word) && last.call < 0 && last.word !== '' && !mayBeMacro(last.word);
}
