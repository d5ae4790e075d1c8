import type { Tokens } from '../lexing/tokens';

/** Keeps a long run of comparisons from costing quadratic time. */
const LONGEST_LIST = 1000;

/** The token after the type arguments that open at `open`; the very next token if that '<' is never closed. */
export function afterAngles(tokens: Tokens, open: number, mayHoldDefaults = false): number {
  let depth = 0;
  for (let at = open, steps = 0; at < tokens.count && steps < LONGEST_LIST; at = tokens.next(at), steps++) {
    const type = tokens.type(at);
    if (type === '<') {
      const isOperator =
        at > open &&
        (tokens.type(at - 1) === 'literal' || /^[<=]$/.test(tokens.type(at + 1)) || tokens.type(at - 1) === '<');
      if (!isOperator || !mayHoldDefaults) depth++;
    } else if (type === '>') {
      const isOperator = mayHoldDefaults && tokens.type(at + 1) === '=' && tokens.touchesPrevious(at + 1);
      if (!isOperator && --depth === 0) return at + 1;
    } else if (type === ';' || type === '}' || type === ')') break;
    else if (type === '=' && !mayHoldDefaults) break;
    else if (type === '{' && !/^(>|,|\(|&|\||::)$/.test(tokens.type(tokens.next(at)))) break;
  }
  return open + 1;
}
