// Where the parts of a statement end, in a language whose semicolons are optional. `from` is the first token of the
// statement or member, against whose indent later lines are measured.
import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';

const INFIX_WORDS = new Set('as satisfies extends implements in instanceof is'.split(' '));
const PREFIX_WORDS = new Set([...INFIX_WORDS, ...'new typeof keyof await infer readonly unique'.split(' ')]);
const LONGEST_RETURN_TYPE = 100;

/** The comma, semicolon or closing bracket after an expression, or the token that starts the next statement. */
export function expressionEnd(tokens: Tokens, start: number, from: number, limit: number): number {
  let at = start;
  while (at < limit && !isBoundary(tokens, at, from)) at = afterOperand(tokens, at);
  return Math.min(at, limit);
}

/** The same for a type, which also ends at an equals sign and at the brace that opens a body. */
export function typeEnd(tokens: Tokens, start: number, from: number, limit: number): number {
  let at = start;
  for (
    ;
    at < limit && !isBoundary(tokens, at, from);
    at = tokens.type(at) === '<' ? afterAngles(tokens, at, true) : tokens.next(at)
  ) {
    if (tokens.type(at) === '=' || (tokens.type(at) === '{' && endsOperand(tokens, at - 1))) break;
  }
  return Math.min(at, limit);
}

export interface Signature {
  /** The opening brackets of the parameters and of the body; -1 for what is absent. */
  parameters: number;
  body: number;
  /** The token after it all. */
  to: number;
}

/** Reads what follows a function's name. */
export function signatureAt(tokens: Tokens, start: number, from: number, limit: number): Signature {
  const parameters = tokens.type(start) === '<' ? afterAngles(tokens, start, true) : start;
  if (tokens.type(parameters) !== '(')
    return { parameters: -1, body: -1, to: expressionEnd(tokens, parameters, from, limit) };
  let at = tokens.next(parameters);
  if (tokens.type(at) === ':' || tokens.word(at) === 'renders') at = typeEnd(tokens, at + 1, from, limit);
  const body = tokens.type(at) === '{' ? at : -1;
  return { parameters, body, to: Math.min(body < 0 ? at : tokens.next(body), limit) };
}

/** The arrow after the parentheses at `open` and any return type; -1 if they are no arrow function's parameters. */
export function afterParameters(tokens: Tokens, open: number, limit: number): number {
  let at = tokens.next(open);
  const mayBeTyped =
    tokens.type(at) === ':' &&
    tokens.type(open - 1) !== '?' &&
    (!tokens.isWord(open - 1) || /^(async|return|default)$/.test(tokens.word(open - 1)));
  for (
    let steps = 0;
    mayBeTyped && at < limit && steps < LONGEST_RETURN_TYPE && !/^(=>|,)$/.test(tokens.type(at));
    steps++
  )
    at = afterOperand(tokens, at);
  return tokens.type(at) === '=>' ? at : -1;
}

/** The brace that opens the body of a class, an interface, an enum or a namespace; if it has none, where its head ends. */
export function bodyStart(tokens: Tokens, start: number, from: number, limit: number): number {
  let at = start;
  for (; at < limit; at = tokens.type(at) === '<' ? afterAngles(tokens, at, true) : tokens.next(at)) {
    const type = tokens.type(at);
    const isListedType =
      (tokens.type(at - 1) === ',' || INFIX_WORDS.has(tokens.word(at - 1))) && tokens.type(at + 1) !== 'word';
    if (
      type === '{' ||
      (type !== ',' && !isListedType && tokens.isLevelWith(at, from) && isBoundary(tokens, at, from)) ||
      type === ';' ||
      type === '}'
    )
      break;
  }
  return Math.min(at, limit);
}

/** The token after any decorators at `start`. */
export function afterDecorators(tokens: Tokens, start: number): number {
  let at = start;
  while (tokens.type(at) === '@') {
    at = tokens.startsLine(at + 1) ? at + 1 : tokens.next(at + 1);
    while (!tokens.startsLine(at) && (tokens.type(at - 1) === '.' || /^[.(<]$/.test(tokens.type(at))))
      at = afterOperand(tokens, at);
  }
  return at;
}

/** Steps over one token, a pair of brackets, or a list of type arguments, which a comparison is not spaced like. */
export function afterOperand(tokens: Tokens, at: number): number {
  if (tokens.type(at) !== '<') return tokens.next(at);
  const isComparison =
    tokens.type(at + 1) === '=' ||
    tokens.type(at - 1) === '<' ||
    (!tokens.touchesPrevious(at) && endsOperand(tokens, at - 1) && tokens.word(at - 1) !== 'async');
  if (isComparison) return at + 1;
  const after = afterAngles(tokens, at, true);
  return tokens.isWord(after) && tokens.touchesPrevious(after) && endsOperand(tokens, at - 1) ? at + 1 : after;
}

function isBoundary(tokens: Tokens, at: number, from: number): boolean {
  const type = tokens.type(at);
  if (type === ',' || type === ';' || type === '}' || type === ')' || type === ']') return true;
  if (at === from) return false;
  if (!tokens.startsLine(at))
    return type === 'word' && tokens.type(at - 1) === '}' && !INFIX_WORDS.has(tokens.word(at));
  if (type === 'word' || type === '@') {
    const isInfix =
      INFIX_WORDS.has(tokens.word(at)) &&
      !/^[:?]$/.test(tokens.type(at + 1)) &&
      !(tokens.type(at + 1) === '(' && tokens.touchesPrevious(at + 1));
    return !isInfix && (tokens.isLevelWith(at, from) || (endsOperand(tokens, at - 1) && tokens.type(at - 1) !== '>'));
  }
  const mayStart = type === 'literal' || type === '(' || type === '[' || type === '<' || type === '*' || type === '!';
  const isKey = type === 'literal' && tokens.type(at + 1) === ':' && tokens.type(at - 1) === ':';
  return mayStart && tokens.isLevelWith(at, from) && (isKey || !/^([=?:|&+]|=>)$/.test(tokens.type(at - 1)));
}

export function endsOperand(tokens: Tokens, at: number): boolean {
  const type = tokens.type(at);
  if (type === 'word') return !PREFIX_WORDS.has(tokens.word(at)) || tokens.type(at - 1) === '.';
  return type === 'literal' || type === ')' || type === ']' || type === '}' || type === '>';
}
