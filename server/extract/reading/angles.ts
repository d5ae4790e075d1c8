import type { Tokens } from '../lexing/tokens';

/** Keeps a long run of comparisons from costing quadratic time. */
const LONGEST_LIST = 1000;
const DEEPEST_LIST = 32;

/** The token after the type arguments that open at `open`; the very next token if that '<' is never closed. */
export function afterAngles(tokens: Tokens, open: number, mayHoldDefaults = false): number {
  let depth = 0;
  for (
    let at = open, steps = 0;
    at < tokens.count && steps < LONGEST_LIST && depth < DEEPEST_LIST;
    at = tokens.next(at), steps++
  ) {
    const type = tokens.type(at);
    if (type === '<') {
      if (at === open || !mayHoldDefaults || !isLessThan(tokens, at)) depth++;
    } else if (type === '>') {
      const isOperator = mayHoldDefaults && tokens.type(at + 1) === '=' && tokens.touchesPrevious(at + 1);
      if (!isOperator && --depth === 0) return at + 1;
    } else if (type === ';' || type === '}' || type === ')') break;
    else if (type === '=' && !mayHoldDefaults) break;
    else if (type === '{' && isBody(tokens, at)) break;
    else if (type === 'word' && startsAnotherStatement(tokens, at, open)) break;
  }
  return open + 1;
}

/** Among type arguments, hardly any word follows a closing bracket. */
function startsAnotherStatement(tokens: Tokens, word: number, open: number): boolean {
  return tokens.isLevelWith(word, open) && /^[)\]}]$/.test(tokens.type(word - 1)) && tokens.word(word) !== 'extends';
}

/** Whether a '<' among the arguments of a C++ template is a comparison or a shift. */
function isLessThan(tokens: Tokens, at: number): boolean {
  if (tokens.type(at - 1) === 'literal' || (tokens.type(at + 1) === '=' && tokens.touchesPrevious(at + 1))) return true;
  const isShift = (first: number): boolean =>
    tokens.text.startsWith('<< ', tokens.start(first)) ||
    (tokens.type(first) === '<' && tokens.type(first - 1) === 'literal');
  return (
    isShift(at) ||
    (isShift(at - 1) && tokens.touchesPrevious(at)) ||
    tokens.text.startsWith(' < ', tokens.start(at) - 1)
  );
}

/** Braces among type arguments hold an object type or a constant, and stand between operators. */
function isBody(tokens: Tokens, brace: number): boolean {
  const followsOperator =
    /^([<,|&:?=]|=>)$/.test(tokens.type(brace - 1)) || /^(extends|keyof|readonly)$/.test(tokens.word(brace - 1));
  return !followsOperator && !/^([>,(&|]|::)$/.test(tokens.type(tokens.next(brace)));
}
