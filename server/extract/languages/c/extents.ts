// Where a function's body starts, and where a value ends.
import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { holdsOnlyNames } from './parameters';
import { FUNCTION_QUALIFIERS } from './words';

const LONGEST_PARAMETER_DECLARATIONS = 200;

/** The brace that opens a function's body, or -1. */
export function bodyOf(tokens: Tokens, parameters: number, headEnd: number, from: number, limit: number): number {
  const oldStyleBody = bodyAfterParameterDeclarations(tokens, parameters);
  if (oldStyleBody >= 0) return oldStyleBody;
  let isInInitializers = false;
  for (let at = headEnd; at < limit; at = tokens.type(at) === '<' ? afterAngles(tokens, at, true) : tokens.next(at)) {
    const type = tokens.type(at);
    isInInitializers ||= type === ':';
    if (type === '{' && !(isInInitializers && /^(word|>)$/.test(tokens.type(at - 1)))) return at;
    if (type === ';' || type === '=' || type === '}' || (type === ',' && !isInInitializers)) break;
    const goesOn = isInInitializers
      ? /^[,:]$/.test(tokens.type(at - 1)) && /^[({]$/.test(tokens.type(at + 1))
      : /^(requires|noexcept|try)$/.test(tokens.word(at));
    if (/^(word|::|[[~])$/.test(type) && tokens.isLevelWith(at, from) && !goesOn) break;
  }
  return -1;
}

/** The oldest style names the parameters in parentheses, and declares them between those and the body. */
function bodyAfterParameterDeclarations(tokens: Tokens, parameters: number): number {
  const after = tokens.next(parameters);
  if (!tokens.isWord(after) || !holdsOnlyNames(tokens, parameters)) return -1;
  const limit = Math.min(after + LONGEST_PARAMETER_DECLARATIONS, tokens.count);
  const body = tokens.find('{', after, limit);
  return body < limit && tokens.type(body - 1) === ';' ? body : -1;
}

/** The comma or semicolon after a value; if it is half typed, the line that starts the next declaration. */
export function valueEnd(tokens: Tokens, start: number, from: number, limit: number): number {
  let at = start;
  while (
    at < limit &&
    !/^[,;}]$/.test(tokens.type(at)) &&
    !(tokens.isLevelWith(at, from) && /^(word|::|[~[])$/.test(tokens.type(at)))
  ) {
    // Template arguments, which follow a name with no space between, may hold comparisons.
    const mayCompare = tokens.isWord(at - 1) && tokens.touchesPrevious(at);
    at = tokens.type(at) === '<' ? afterAngles(tokens, at, mayCompare) : tokens.next(at);
  }
  return Math.min(at, limit);
}

export function holdsMethod(tokens: Tokens, body: number): boolean {
  for (let at = body + 1, to = tokens.next(body); at < to; at = tokens.next(at))
    if (tokens.type(at) === '{' && (tokens.type(at - 1) === ')' || FUNCTION_QUALIFIERS.has(tokens.word(at - 1))))
      return true;
  return false;
}
