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

/** Cutting a string can cost a bracket on its line, so a faulty string weighs more than a few brackets. */
function pairAndCountFaults({ tokens, syntax, text, longStrings, unterminated }: Lexer): number {
  syntax.markBrackets?.(tokens);
  const endInMidText = longStrings.filter(
    ([, end]) => /^"([A-Za-z]|#\{)/.test(text.slice(end - 1, end + 2)) && text[end - 2] !== ')',
  );
  return pairBrackets(tokens) + 4 * unterminated + 3 * endInMidText.length;
}

/** Strings of several lines, and first those whose closing quote looks like an opening one. */
function suspectStrings({ text, longStrings, unterminated }: Lexer): number[] {
  const looksLikeOpening = (end: number): boolean =>
    /[^\s,;)\].}]/.test(text[end] ?? ' ') || /([(=[]|[^\s.] +)["'`]+$/.test(text.slice(Math.max(0, end - 6), end));
  const likely = longStrings.filter(([, end]) => looksLikeOpening(end));
  // Tripled quotes are opened on purpose.
  const mayBeAccident = (start: number): boolean => unterminated > 0 || text[start] !== text[start + 1];
  const others = longStrings.filter(([start, end]) => !looksLikeOpening(end) && mayBeAccident(start));
  return [...likely.slice(0, MOST_SUSPECTS), ...others.slice(0, MOST_SUSPECTS)].map(([start]) => start);
}
