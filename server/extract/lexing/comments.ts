import { NO_MATCH, type Lexer } from './lexer';

export function lineComment(lexer: Lexer, start: number): number {
  const end = lexer.lineEnd(start);
  if (end === lexer.text.length) lexer.endsInText ??= true;
  return end;
}

/** The rule for '/' in a language with the two comment forms of C. */
export function slashComment(lexer: Lexer, start: number): number {
  const second = lexer.text[start + 1];
  if (second === '/') return lineComment(lexer, start);
  if (second !== '*') return NO_MATCH;
  const close = lexer.text.indexOf('*/', start + 2);
  return close < 0 ? lexer.cutShort(start) : close + 2;
}

/** The rule for a backslash, which joins two lines when it ends the first. */
export function lineContinuation(lexer: Lexer, start: number): number {
  const next = lexer.text[start + 1];
  return next === '\n' || next === '\r' ? lexer.afterLineEnd(start + 1) : NO_MATCH;
}

const COMMENT_MARK = /\/\*|\*\//g;

/** The rule for '/' where one block comment may hold another. */
export function nestingComment(lexer: Lexer, start: number): number {
  if (lexer.text[start + 1] !== '*') return slashComment(lexer, start);
  let at = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = lexer.match(COMMENT_MARK, at);
    if (!mark) return lexer.cutShort(start);
    depth += mark[0] === '/*' ? 1 : -1;
    at = mark.index + 2;
  }
  return at;
}
