import { lineComment, slashComment } from '../../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer, type Rule, type Syntax } from '../../lexing/lexer';
import { interpolation, quoted, readString } from '../../lexing/strings';
import { LITERAL } from '../../lexing/tokens';
import { skipElement } from './jsx';

export function javaScriptSyntax(hasJsx: boolean): Syntax {
  const rules: Record<string, Rule> = {
    '/': slash,
    '"': quote,
    "'": quote,
    '`': quoted({ close: '`', spansLines: true, embedded: interpolation('${') }),
  };
  if (hasJsx) rules['<'] = element;
  return defineSyntax(rules, {
    wordMarks: '$#',
    preamble: (lexer) => (lexer.text.startsWith('#!') ? lineComment(lexer, 0) : 0),
  });
}

const BEFORE_VALUE = new Set(
  'return typeof case in of default else do void delete throw new yield await instanceof'.split(' '),
);
const BEFORE_STRING = /^(from|import|export|module|as|extends|is|satisfies|get|set|static|async)$/;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\r\n]|\\[^\r\n]|\[(?:[^\\\]\r\n]|\\[^\r\n]){0,20000}\]){1,20000}\//y;

/** An apostrophe within a word belongs to the text of an unfinished JSX element. */
function quote(lexer: Lexer, start: number): number {
  const word = lexer.wordBefore(start);
  if (word !== '' && !BEFORE_VALUE.has(word) && !BEFORE_STRING.test(word)) return NO_MATCH;
  return readString(lexer, start, start + 1, { close: lexer.text[start] });
}

function slash(lexer: Lexer, start: number): number {
  const commentEnd = slashComment(lexer, start);
  if (commentEnd !== NO_MATCH) return commentEnd;
  const expression = startsValue(lexer, start) && lexer.match(REGULAR_EXPRESSION, start);
  return expression ? lexer.emit(LITERAL, start, lexer.wordEnd(start + expression[0].length)) : NO_MATCH;
}

function element(lexer: Lexer, start: number): number {
  const isTag = lexer.text[start + 1] === '>' || lexer.wordEnd(start + 1) > start + 1;
  const end = isTag && startsValue(lexer, start) ? lexer.attempt(start, skipElement) : NO_MATCH;
  return end === NO_MATCH ? NO_MATCH : lexer.emit(LITERAL, start, end);
}

/** Whether a slash or an angle bracket opens a literal, which it does where an operator could not stand. */
function startsValue(lexer: Lexer, start: number): boolean {
  const { tokens, text } = lexer;
  const last = tokens.count - 1;
  const type = tokens.type(last);
  if (type === 'word') return BEFORE_VALUE.has(tokens.word(last)) && tokens.type(last - 1) !== '.';
  if (type === '}') return lexer.isAtLineStart && text[start + 1] !== ' ';
  if (type === ')') return text[start] === '/' && text[start + 1] !== ' ' && closesCondition(lexer);
  if (type === '+' || type === '-') return tokens.type(last - 1) !== type;
  if (type === '!')
    return (
      !tokens.touchesPrevious(last) ||
      BEFORE_VALUE.has(tokens.word(last - 1)) ||
      !/^(word|[)\]])$/.test(tokens.type(last - 1))
    );
  return type !== 'literal' && type !== ']' && type !== '<' && type !== '>';
}

/** Whether the last token is the parenthesis after the condition of an `if` or a loop. */
function closesCondition({ tokens }: Lexer): boolean {
  let depth = 0;
  for (let at = tokens.count - 1; at >= Math.max(0, tokens.count - 100); at--) {
    if (tokens.type(at) === ')') depth++;
    else if (tokens.type(at) === '(' && --depth === 0) return /^(if|while|for)$/.test(tokens.word(at - 1));
  }
  return false;
}
