import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { readTerm, type Term } from './term';
import { ATTRIBUTES, BUILT_IN_TYPES, mayBeMacro, SPECIFIERS, TYPE_KEYWORDS } from './words';

/** A `struct`, `class`, `union` or `enum` with a body. */
export interface TypeDefinition {
  name?: Term;
  body: number;
}

const NEVER_A_NAME = new Set([...TYPE_KEYWORDS, ...BUILT_IN_TYPES, ...SPECIFIERS, 'namespace', 'template', 'operator']);
const MOST_TERMS = 8;
const LONGEST_BASE_LIST = 400;

/** The definition that the keyword at `keyword` starts; nothing if it only refers to a type. */
export function typeDefinitionAt(tokens: Tokens, keyword: number): TypeDefinition | undefined {
  if (!TYPE_KEYWORDS.has(tokens.word(keyword))) return undefined;
  const isScopedEnum =
    tokens.word(keyword) === 'enum' &&
    /^(class|struct)$/.test(tokens.word(keyword + 1)) &&
    !tokens.startsLine(keyword + 1);
  const terms: Term[] = [];
  let at = keyword + (isScopedEnum ? 2 : 1);
  while (terms.length < MOST_TERMS) {
    const word = tokens.word(at);
    if (tokens.type(at) === '[' && tokens.type(at + 1) === '[') at = tokens.next(at);
    else if (ATTRIBUTES.has(word)) at = tokens.next(at + 1);
    else if (terms.length > 0 && (word === 'final' || word === 'sealed')) at++;
    else if (word === '' && tokens.type(at) !== '::') break;
    else if (NEVER_A_NAME.has(word)) return undefined;
    else at = readTerm(tokens, at, terms);
  }
  if (isFunctionHead(terms, tokens.type(at))) return undefined;
  if (tokens.type(at) === ':') at = afterBases(tokens, at);
  if (tokens.type(at) !== '{') return undefined;
  // Macros may stand on either side of the name, which may itself be in capitals.
  const names = terms.filter(({ call }) => call < 0);
  return { name: names.findLast(({ word }) => !mayBeMacro(word)) ?? names.at(-1), body: at };
}

/** Whether the terms after the keyword are a return type and a function, as in `struct point origin(void) {`. */
function isFunctionHead(terms: Term[], follower: string): boolean {
  const plain = terms.filter(({ word }) => !mayBeMacro(word));
  if (plain.length > 1 && plain.some(({ call }) => call >= 0)) return true;
  const endsInCall = terms.length > 1 && terms[terms.length - 1].call >= 0;
  return endsInCall && follower === '{' && (plain.length > 0 || terms[0].call < 0);
}

/** A half-typed list of bases ends where another declaration starts. */
function afterBases(tokens: Tokens, colon: number): number {
  let at = colon + 1;
  for (let steps = 0; steps < LONGEST_BASE_LIST && /^(word|::|[,.(<[])$/.test(tokens.type(at)); steps++) {
    const word = tokens.word(at);
    const isFunction = BUILT_IN_TYPES.has(word) && tokens.type(at + 2) === '(';
    if (
      TYPE_KEYWORDS.has(word) ||
      (tokens.startsLine(at) && (isFunction || word === 'namespace' || word === 'template'))
    )
      break;
    at = tokens.type(at) === '<' ? afterAngles(tokens, at, true) : tokens.next(at);
  }
  return at;
}
