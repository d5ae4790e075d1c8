import type { Grammar } from '../grammar';
import { slashComment } from '../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer } from '../lexing/lexer';
import { interpolation, quoted, readString } from '../lexing/strings';
import { LITERAL } from '../lexing/tokens';

/** JavaScript and TypeScript. Their declarations are read in ../typescript. */
export const javascript: Grammar = {
  syntax: defineSyntax(
    {
      '/': slash,
      '"': quote,
      "'": quote,
      '`': quoted({ close: '`', spansLines: true, embedded: interpolation('${') }),
    },
    { wordMarks: '$' },
  ),
};

const BEFORE_VALUE =
  /^(return|typeof|case|in|of|from|import|export|default|module|as|extends|else|do|void|delete|throw|new|yield|await|instanceof|is|satisfies)$/;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.){0,500}\]){1,2000}\//y;

function quote(lexer: Lexer, start: number): number {
  const word = lexer.wordBefore(start);
  const isApostropheInMarkup = word !== '' && !BEFORE_VALUE.test(word);
  return isApostropheInMarkup ? NO_MATCH : readString(lexer, start, start + 1, { close: lexer.text[start] });
}

function slash(lexer: Lexer, start: number): number {
  const commentEnd = slashComment(lexer, start);
  if (commentEnd !== NO_MATCH) return commentEnd;
  const { tokens } = lexer;
  const previous = tokens.type(tokens.count - 1);
  const expectsValue =
    previous === 'word' ? BEFORE_VALUE.test(tokens.word(tokens.count - 1)) : !/^(literal|[)\]}<])$/.test(previous);
  const expression = expectsValue && lexer.match(REGULAR_EXPRESSION, start);
  return expression ? lexer.emit(LITERAL, start, start + expression[0].length) : NO_MATCH;
}
