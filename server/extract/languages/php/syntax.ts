import { slashComment } from '../../lexing/comments';
import { skipHeredoc } from '../../lexing/heredocs';
import { defineSyntax, NO_MATCH, type Lexer } from '../../lexing/lexer';
import { quoted, skipInterpolation } from '../../lexing/strings';
import { LITERAL } from '../../lexing/tokens';

export const syntax = defineSyntax(
  {
    '/': (lexer, start) => (lexer.text[start + 1] === '/' ? lineComment(lexer, start) : slashComment(lexer, start)),
    '#': (lexer, start) => (lexer.text[start + 1] === '[' ? NO_MATCH : lineComment(lexer, start)),
    "'": quoted({ close: "'", spansLines: true }),
    '"': quoted({ close: '"', spansLines: true, embedded }),
    '`': quoted({ close: '`', spansLines: true, embedded }),
    '<': heredoc,
    '?': closingTag,
  },
  { wordMarks: '$', preamble: skipMarkup },
);

const OPENING_TAG = /<\?(?:php\b|=|(?=\s))/gi;
const COMMENT_END = /[\r\n]|\?>/g;
const HEREDOC_OPENING = /<<<[ \t]*(["']?)([\w\u0080-\uffff]+)\1(?=[\r\n])/y;

/** What stands outside the PHP tags is output, and so counts as text. */
function skipMarkup(lexer: Lexer, start: number): number {
  const tag = lexer.match(OPENING_TAG, start);
  if (!tag) lexer.endsInText ??= true;
  return tag ? tag.index + tag[0].length : lexer.text.length;
}

function closingTag(lexer: Lexer, start: number): number {
  return lexer.text[start + 1] === '>' ? skipMarkup(lexer, lexer.emit(';'.charCodeAt(0), start, start + 2)) : NO_MATCH;
}

function lineComment(lexer: Lexer, start: number): number {
  const end = lexer.match(COMMENT_END, start);
  if (!end) lexer.endsInText ??= true;
  return end?.index ?? lexer.text.length;
}

function embedded(lexer: Lexer, at: number): number {
  if (lexer.text[at] === '$') {
    const end = lexer.looseWord(at + 1);
    return end > at + 1 && lexer.text.startsWith('->', end) ? lexer.looseWord(end + 2) : end;
  }
  return lexer.text[at] === '{' && lexer.text[at + 1] === '$' ? skipInterpolation(lexer, at + 1, '}') : NO_MATCH;
}

function heredoc(lexer: Lexer, start: number): number {
  const opening = lexer.match(HEREDOC_OPENING, start);
  if (!opening) return NO_MATCH;
  const [whole, quote, marker] = opening;
  const terminator = new RegExp(`[ \\t]*${marker}(?![\\w\\u0080-\\uffff])`, 'y');
  return lexer.emit(
    LITERAL,
    start,
    skipHeredoc(lexer, start + whole.length, { start, terminator, embedded: quote === "'" ? undefined : embedded }),
  );
}
