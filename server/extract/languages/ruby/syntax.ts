import { lineComment, lineContinuation } from '../../lexing/comments';
import { expectHeredoc, markerLine } from '../../lexing/heredocs';
import { defineSyntax, NO_MATCH, type Lexer } from '../../lexing/lexer';
import { interpolation, readString } from '../../lexing/strings';
import { LITERAL, WORD } from '../../lexing/tokens';
import { markBlocks, OPERATOR_NAME } from './blocks';

export const syntax = defineSyntax(
  {
    '#': lineComment,
    '\\': lineContinuation,
    '=': embeddedDocument,
    "'": (lexer, start) => readString(lexer, start, start + 1, { close: "'", spansLines: true }),
    '"': interpolatedString,
    '`': (lexer, start) => (isMethodName(lexer) ? NO_MATCH : interpolatedString(lexer, start)),
    '/': (lexer, start) => (startsValue(lexer, start) ? interpolatedString(lexer, start) : NO_MATCH),
    '%': percentLiteral,
    '<': heredoc,
    ':': symbol,
    '?': (lexer, start) => Math.max(nameSuffix(lexer, start), character(lexer, start)),
    '!': nameSuffix,
    $: globalVariable,
  },
  { wordMarks: '@', markBrackets: markBlocks },
);

const embedded = interpolation('#{');
const BEFORE_VALUE = /^(if|elsif|unless|while|until|when|in|and|or|not|return|then|else|do|case|yield|puts|raise)$/;
const DOCUMENT_END = /[\r\n]=end\b/g;
const PERCENT_OPENING = /%([qQwWiIrsx]?)([^\w\s\u0080-\uffff])/y;
const HEREDOC_OPENING = /<<([-~]?)(?:(["'`])([^\r\n]{1,200}?)\2|([A-Za-z_]\w*))/y;
const CHARACTER = /\?(?:\\(?:[CM]-\\?)*\S|[^\s\\])(?!\w)/uy;
const CLOSER_OF: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '<': '>' };

function interpolatedString(lexer: Lexer, start: number): number {
  return readString(lexer, start, start + 1, { close: lexer.text[start], spansLines: true, embedded });
}

function embeddedDocument(lexer: Lexer, start: number): number {
  if (!lexer.text.startsWith('=begin', start) || !/[\r\n]/.test(lexer.text[start - 1] ?? '\n')) return NO_MATCH;
  const end = lexer.match(DOCUMENT_END, start);
  return end ? lexer.lineEnd(end.index + 1) : lexer.cutShort(start);
}

function percentLiteral(lexer: Lexer, start: number): number {
  const opening = lexer.match(PERCENT_OPENING, start);
  if (!opening || !startsValue(lexer, start)) return NO_MATCH;
  const [whole, letter, open] = opening;
  const close = CLOSER_OF[open];
  const quoting = {
    close: close ?? open,
    nests: close && open,
    spansLines: true,
    embedded: /[qwis]/.test(letter) ? undefined : embedded,
  };
  return readString(lexer, start, start + whole.length, quoting);
}

function heredoc(lexer: Lexer, start: number): number {
  const opening = lexer.match(HEREDOC_OPENING, start);
  if (!opening || lexer.tokens.word(lexer.tokens.count - 1) === 'class') return NO_MATCH;
  const [whole, indentMark, quote, quotedMarker, bareMarker] = opening;
  if (indentMark === '' && !startsValue(lexer, start)) return NO_MATCH;
  if (indentMark === '' && /^[a-z]/.test(bareMarker ?? '') && !lexer.text.includes(`\n${bareMarker}`, start))
    return NO_MATCH;
  expectHeredoc(lexer, {
    start,
    terminator: markerLine(quotedMarker ?? bareMarker, indentMark !== ''),
    embedded: quote === "'" ? undefined : embedded,
  });
  return lexer.emit(LITERAL, start, start + whole.length);
}

function symbol(lexer: Lexer, start: number): number {
  const { text, tokens } = lexer;
  if (tokens.end(tokens.count - 1) === start && /^(word|literal)$/.test(tokens.type(tokens.count - 1))) return NO_MATCH;
  const nameEnd = lexer.wordEnd(start + 1);
  if (nameEnd > start + 1) {
    const hasSuffix = /^([?!](?!=[^>])|=(?![>~=]))/.test(text.slice(nameEnd, nameEnd + 3));
    // A symbol often names a method, as in `before_save :check`.
    return lexer.emit(LITERAL, start, lexer.looseWord(start + 1, nameEnd + Number(hasSuffix)));
  }
  const operator = lexer.match(OPERATOR_NAME, start + 1);
  return operator ? lexer.emit(LITERAL, start, start + 1 + operator[0].length) : NO_MATCH;
}

/** The question or exclamation mark at the end of a method's name. */
function nameSuffix(lexer: Lexer, start: number): number {
  const isOperator = lexer.text[start + 1] === '=' && !/[=>~]/.test(lexer.text[start + 2] ?? '');
  return /^[^@$]/.test(lexer.wordBefore(start)) && !isOperator
    ? lexer.emit(WORD, lexer.retract(), start + 1)
    : NO_MATCH;
}

function character(lexer: Lexer, start: number): number {
  const literal =
    lexer.tokens.end(lexer.tokens.count - 1) <= start && startsValue(lexer, start) && lexer.match(CHARACTER, start);
  return literal ? lexer.emit(LITERAL, start, start + literal[0].length) : NO_MATCH;
}

/** Punctuation may be the name, as in `$'`. */
function globalVariable(lexer: Lexer, start: number): number {
  const isPunctuation = /[^\s\w]/.test(lexer.text[start + 1] ?? ' ');
  return lexer.emit(WORD, start, Math.max(lexer.wordEnd(start + 1), isPunctuation ? start + 2 : 0));
}

function isMethodName({ tokens }: Lexer): boolean {
  const last = tokens.count - 1;
  return tokens.word(last) === 'def' || (tokens.type(last) === '.' && tokens.type(last - 1) !== '.');
}

/** Whether a mark opens a literal. After a name it does so only if spaced like an argument, as in `split /,/`. */
function startsValue(lexer: Lexer, start: number): boolean {
  const { tokens, text } = lexer;
  const last = tokens.count - 1;
  if (lexer.isAtLineStart) return true;
  if (isMethodName(lexer)) return false;
  if (!tokens.isWord(last)) return !/^(literal|[)\]}])$/.test(tokens.type(last));
  if (BEFORE_VALUE.test(tokens.word(last)) && tokens.type(last - 1) !== '.') return true;
  return tokens.end(last) < start && !/[\s=]/.test(text[start + 1] ?? ' ') && !/^([@$]|end$)/.test(tokens.word(last));
}
