import { lineComment, slashComment } from './comments';
import { NO_MATCH, type Lexer } from './lexer';

const NAME = /#[ \t]*(\w*)(?:[ \t]|\\\r?\n)*/y;
const NAMES_A_FILE = /^(include|include_next|import)$/;
const QUOTED = /"(?:[^"\\\r\n]|\\[^\r\n]){0,2000}"|'(?:[^'\\\r\n]|\\[^\r\n]){1,8}'/y;

/** The rule for '#' in a language with a preprocessor. It records the line as a directive, and adds no tokens. */
export function directive(lexer: Lexer, start: number): number {
  const head = lexer.isAtLineStart && lexer.match(NAME, start);
  if (!head) return NO_MATCH;
  const argumentStart = start + head[0].length;
  const isProse = /^(region|endregion|error|warning)$/.test(head[1]);
  const end = isProse ? proseEnd(lexer, start) : logicalLineEnd(lexer, argumentStart, !NAMES_A_FILE.test(head[1]));
  lexer.tokens.directives.push({ name: head[1], start, argumentStart, end, nextToken: lexer.tokens.count });
  return end;
}

function proseEnd(lexer: Lexer, start: number): number {
  let end = lineComment(lexer, start);
  const mayGoOn = !lexer.text.slice(start, end).includes('region');
  while (mayGoOn && lexer.text[end - 1] === '\\' && end < lexer.text.length)
    end = lineComment(lexer, lexer.afterLineEnd(end));
  return end;
}

function logicalLineEnd(lexer: Lexer, from: number, isCode: boolean): number {
  const { text } = lexer;
  let isInOpenString = false;
  let at = from;
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') {
    if (text[at] === '\\') at = lexer.afterLineEnd(at + 1);
    else if (text[at] === '/' && !isInOpenString) at = Math.max(slashComment(lexer, at), at + 1);
    else if (text[at] === '"' || text[at] === "'") {
      const literal: RegExpExecArray | null = isInOpenString ? null : lexer.match(QUOTED, at);
      if (!literal && text[at] === '"') isInOpenString = !isInOpenString;
      at += literal ? literal[0].length : 1;
    } else at = isCode && !isInOpenString ? Math.max(lexer.looseWord(at), at + 1) : at + 1;
  }
  if (at === text.length && isInOpenString) lexer.endsInText ??= true;
  return at;
}
