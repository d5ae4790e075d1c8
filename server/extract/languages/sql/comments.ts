import { lineComment } from '../../lexing/comments';
import { NO_MATCH, type Lexer, type Rule } from '../../lexing/lexer';
import { MYSQL, type Dialect } from './dialect';
import { limitOf, stateOf } from './lexer-state';
import { joinName } from './names';

/** MySQL runs what stands in such a comment, if it is at least the version that the digits give. */
const RUN_COMMENT = /\/\*M?!(\d*)/y;
const COMMENT_MARK = /\/\*|\*\//g;

export function dashComment(lexer: Lexer, start: number): number {
  return lexer.text[start + 1] === '-' ? restOfLine(lexer, start) : NO_MATCH;
}

/** The rule for '#'. */
export function hashSign(dialect: Dialect): Rule {
  return (lexer, start) => {
    const next = lexer.text[start + 1] ?? '';
    const followsWord = lexer.wordBefore(start) !== '';
    // No dialect starts a line of code with a lone `#`, and migration tools write such lines in any.
    if (dialect.hashSign === 'comment' || (lexer.isAtLineStart && /[\s!]/.test(next))) return restOfLine(lexer, start);
    if (dialect.hashSign === 'operator' || next === '>' || (next === '-' && !lexer.isAtLineStart)) return NO_MATCH;
    if (followsWord) return joinName(lexer, start, start + 1);
    return dialect.hashSign === 'unknown' ? restOfLine(lexer, start) : NO_MATCH;
  };
}

/** The rule for '/'. */
export function blockComment(dialect: Dialect): Rule {
  return (lexer, start) => {
    if (lexer.text[start + 1] !== '*') return NO_MATCH;
    const run = lexer.match(RUN_COMMENT, start);
    if (run && (run[1] || dialect === MYSQL)) {
      stateOf(lexer).isInRunComment = true;
      return start + run[0].length;
    }
    const limit = limitOf(lexer);
    const nestedEnd = dialect.hasNestedComments ? nestedCommentEnd(lexer, start) : NO_MATCH;
    if (nestedEnd !== NO_MATCH) return Math.min(nestedEnd, limit);
    const close = lexer.text.indexOf('*/', start + 2);
    if (close >= 0) return Math.min(close + 2, limit);
    return limit < lexer.text.length ? limit : lexer.cutShort(start);
  };
}

/** The rule for '*', which passes over the end of a comment that MySQL runs. */
export function runCommentEnd(lexer: Lexer, start: number): number {
  const state = stateOf(lexer);
  if (!state.isInRunComment || lexer.text[start + 1] !== '/') return NO_MATCH;
  state.isInRunComment = false;
  return start + 2;
}

/** Whether the code at `offset` is the first in a comment that MySQL runs. */
export function startsRunComment(text: string, offset: number): boolean {
  return /\/\*M?!\d*\s*$/.test(text.slice(Math.max(0, offset - 16), offset));
}

function restOfLine(lexer: Lexer, start: number): number {
  const limit = limitOf(lexer);
  return limit < lexer.lineEnd(start) ? limit : lineComment(lexer, start);
}

function nestedCommentEnd(lexer: Lexer, start: number): number {
  return lexer.attempt(start, () => {
    let at = start + 2;
    for (let depth = 1; depth > 0;) {
      const mark = lexer.match(COMMENT_MARK, at);
      if (!mark) return { end: lexer.text.length, hasMatched: false };
      depth += mark[0] === '/*' ? 1 : -1;
      at = mark.index + 2;
    }
    return { end: at, hasMatched: true };
  });
}
