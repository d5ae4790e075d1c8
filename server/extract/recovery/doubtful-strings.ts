import type { Lexer } from '../lexing/lexer';

/** A string that does not end on its first line. It may have been opened by accident, or lack its closing quote. */
export interface DoubtfulString {
  start: number;
  /** Whether the lexer has already ended it at its line. */
  isCut: boolean;
  /** How much it looks like code between two strings, in faults. */
  oddness: number;
}

const MOST_QUOTES_ON_A_LINE = 5;
const LONGEST_LINE = 400;
const CODE_LINE = /[\r\n]([ \t]*)(?:end$|\}|(?:def|function|fn|func|class|export|public|private|protected) )/gm;

/** In source order. */
export function doubtfulStringsOf(lexer: Lexer): DoubtfulString[] {
  const { text, longStrings, cutStrings } = lexer;
  const cut = cutStrings.map((start) => ({
    start,
    isCut: true,
    oddness: oddnessOfCut(text.slice(start + 1, lexer.lineEnd(start))),
  }));
  return [
    ...longStrings.map(([start, end]) => ({ start, isCut: false, oddness: oddnessOf(text, start, end) })),
    ...cut.filter(({ oddness }) => oddness > 0),
  ].sort((left, right) => left.start - right.start);
}

/** The quote at `start` and those like it earlier on its line, any of which may be the stray one. */
export function quotesUpTo(text: string, start: number): number[] {
  const quotes: number[] = [];
  if (!/["'`/]/.test(text[start])) return quotes;
  for (let at = start; at >= lineStart(text, start) && quotes.length < MOST_QUOTES_ON_A_LINE; at--) {
    if (text[at] === text[start]) quotes.push(at);
  }
  return quotes;
}

/** A string that was cut does no harm beyond its line, unless it took a bracket or a semicolon with it or is a lone quote. */
function oddnessOfCut(content: string): number {
  return /^\s*($|\/\/|#)|\\$/.test(content) ? 2 : Number(/[()[\]{};]/.test(content));
}

function oddnessOf(text: string, start: number, end: number): number {
  const quote = text[start];
  // A string with a prefix or a marker was opened and closed on purpose.
  if (!/["'`]/.test(quote) || text[end - 1] !== quote) return 0;
  const after = text.slice(end, end + 2);
  const endsInMidText = /^([A-Za-z]|#\{)/.test(after);
  const endsLikeOpening =
    /^[^\s,;)\].}]/.test(after) || /([(=[]|[^\s.] +)["'`]+$/.test(text.slice(Math.max(start + 1, end - 6), end));
  const opensLikeClosing = /^["'`]+[;,)\]]/.test(text.slice(start, start + 4));
  const isMeantForLines = text[start + 1] === quote || quote === '`';
  const holdsCode = !isMeantForLines && holdsOutdentedCode(text, start, end);
  return 2 * Number(endsInMidText) + Number(endsLikeOpening) + Number(opensLikeClosing) + 2 * Number(holdsCode);
}

/** Whether a line of the string ends a block or starts a declaration, left of the line that the string starts on. */
function holdsOutdentedCode(text: string, start: number, end: number): boolean {
  const indent = text.slice(lineStart(text, start), start + 1).search(/[^ \t]/);
  for (const [, lineIndent] of text.slice(start, end).matchAll(CODE_LINE)) if (lineIndent.length <= indent) return true;
  return false;
}

function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > Math.max(0, offset - LONGEST_LINE) && text[at - 1] !== '\n' && text[at - 1] !== '\r') at--;
  return at;
}
