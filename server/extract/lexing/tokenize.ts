import { pairBrackets } from './brackets';
import { Lexer, type Syntax } from './lexer';
import type { Tokens } from './tokens';

const MOST_SUSPECTS = 4;

/**
 * The tokens of a text, with brackets paired. A string that lacks its closing quote turns all the code after it inside
 * out, so a faulty text is tried again with each likely culprit ended at its line, and the best reading wins.
 */
export function tokenize(text: string, syntax: Syntax): Tokens {
  const first = new Lexer(text, syntax).run();
  let best = first;
  let fewestFaults = pairAndCountFaults(first);
  for (const start of fewestFaults > 0 ? suspectStrings(first) : []) {
    const retry = new Lexer(text, syntax, start).run();
    const faults = pairAndCountFaults(retry);
    if (faults < fewestFaults) [best, fewestFaults] = [retry, faults];
    if (fewestFaults === 0) break;
  }
  return best.tokens;
}

/** Cutting a string can cost a bracket on its line, so an endless string weighs more than a few brackets. */
function pairAndCountFaults(lexer: Lexer): number {
  lexer.syntax.markBrackets?.(lexer.tokens);
  return pairBrackets(lexer.tokens) + 4 * lexer.unterminated;
}

/** Strings of several lines whose closing quote looks like an opening one: text follows it at once. */
function suspectStrings({ text, longStrings }: Lexer): number[] {
  const looksLikeOpening = (end: number): boolean =>
    /[^\s,;)\].}]/.test(text[end] ?? ' ') || /[^\s] +["'`]+$|[(=[]["'`]+$/.test(text.slice(Math.max(0, end - 6), end));
  return longStrings
    .filter(([, end]) => looksLikeOpening(end))
    .slice(0, MOST_SUSPECTS)
    .map(([start]) => start);
}
