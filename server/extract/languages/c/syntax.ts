import { lineComment, lineContinuation, slashComment } from '../../lexing/comments';
import { directive } from '../../lexing/directives';
import { defineSyntax, type Lexer } from '../../lexing/lexer';
import { readString } from '../../lexing/strings';
import { LITERAL } from '../../lexing/tokens';

export const syntax = defineSyntax(
  { '/': comment, '#': directive, '\\': lineContinuation, '"': string, "'": character },
  { wordMarks: '$', preamble: skipFortran },
);

const RAW_DELIMITER = /"([^\s()\\]{0,16})\(/y;

/** Fortran's headers also end in `.h`. Two lines of its comments are no way to begin C. */
function skipFortran({ text }: Lexer): number {
  return /^!.*[\r\n]+!/.test(text) ? text.length : 0;
}

/** A backslash at the end of a line comment carries it on to the next line. */
function comment(lexer: Lexer, start: number): number {
  const { text } = lexer;
  let end = slashComment(lexer, start);
  while (text[start + 1] === '/' && text[end - 1] === '\\' && end < text.length)
    end = lineComment(lexer, lexer.afterLineEnd(end));
  return end;
}

function string(lexer: Lexer, start: number): number {
  const raw = /^(u8|[uUL])?R$/.test(lexer.wordBefore(start)) && lexer.match(RAW_DELIMITER, start);
  if (/^(u8|[uUL])?R$|^(u8|[uUL])$/.test(lexer.wordBefore(start))) lexer.retract();
  if (!raw) return readString(lexer, start, start + 1, { close: '"' });
  return readString(lexer, start, start + raw[0].length, { close: `)${raw[1]}"`, isRaw: true, spansLines: true });
}

/** Within a number, an apostrophe separates digits. */
function character(lexer: Lexer, start: number): number {
  const { tokens, text } = lexer;
  const last = tokens.count - 1;
  const isInNumber =
    tokens.end(last) === start && /\d/.test(text[tokens.start(last)]) && /\w/.test(text[start + 1] ?? '0');
  if (isInNumber && last >= 0) return lexer.emit(LITERAL, lexer.retract(), lexer.wordEnd(start + 1));
  return readString(lexer, start, start + 1, { close: "'" });
}
