import { lineComment, slashComment } from '../../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer, type Rule } from '../../lexing/lexer';
import { quotedName } from '../../lexing/names';
import { readString } from '../../lexing/strings';
import { LITERAL } from '../../lexing/tokens';

/** One syntax serves PostgreSQL, MySQL, SQLite, SQL Server and Oracle. */
export const syntax = defineSyntax({
  '-': (lexer, start) => (lexer.text[start + 1] === '-' ? lineComment(lexer, start) : NO_MATCH),
  '#': (lexer, start) => (lexer.isAtLineStart ? lineComment(lexer, start) : NO_MATCH),
  '/': (lexer, start) => (lexer.text[start + 1] === '*' ? slashComment(lexer, start) : NO_MATCH),
  "'": string,
  '"': quotedName('"'),
  '`': quotedName('`'),
  '[': bracketedName,
  $: dollarQuote,
  '(': insertedRows,
  ';': copiedRows,
});

const DOLLAR_QUOTE = /\$(?:[A-Za-z_]\w*)?\$/y;
const SIGN_OF_MYSQL = /\b(?:INTO|TABLE|EXISTS) `|\bENGINE ?=/i;
const NEXT_ROW = /\s*,\s*\(/y;
const ROW_MARK = /['();]/g;
const END_OF_COPY = /[\r\n]\\\.[ \t]*(?![^\r\n])/g;
const inBrackets = quotedName(']');
const isMysqlByLexer = new WeakMap<Lexer, boolean>();
/** For each lexer within a routine's body, the mark that will close it. */
const openBodies = new WeakMap<Lexer, string>();

function string(lexer: Lexer, start: number): number {
  const hasEscapes = /^e$/i.test(lexer.wordBefore(start));
  const embedded: Rule = (_, at) => escapeEnd(lexer, at, hasEscapes);
  return readString(lexer, start, start + 1, { close: "'", isRaw: true, spansLines: true, embedded });
}

/** A backslash escapes in MySQL and in `E'…'`. Elsewhere it is taken to do so only in mid word, as in `it\'s`. */
function escapeEnd(lexer: Lexer, at: number, hasEscapes: boolean): number {
  const { text } = lexer;
  if (text[at] === "'") return text[at + 1] === "'" ? at + 2 : NO_MATCH;
  if (text[at] !== '\\') return NO_MATCH;
  if (!isMysqlByLexer.has(lexer)) isMysqlByLexer.set(lexer, SIGN_OF_MYSQL.test(text));
  return hasEscapes || isMysqlByLexer.get(lexer) || /^'\w/.test(text.slice(at + 1, at + 3)) ? at + 2 : NO_MATCH;
}

/** SQL Server's `[name]`, unlike the subscript in `tags[1]`. */
function bracketedName(lexer: Lexer, start: number): number {
  const isName = !/[\w)\]]/.test(lexer.text[start - 1] ?? '') && /\p{L}|_/u.test(lexer.text[start + 1] ?? '');
  return isName ? inBrackets(lexer, start) : NO_MATCH;
}

/** After AS or DO, dollar quotes hold code, and each becomes a '$' token. Elsewhere they hold a string. */
function dollarQuote(lexer: Lexer, start: number): number {
  const [mark] = lexer.match(DOLLAR_QUOTE, start) ?? [];
  if (!mark) return NO_MATCH;
  const open = openBodies.get(lexer);
  if (open === mark) openBodies.delete(lexer);
  else if (!open && /^(as|do)$/i.test(lexer.tokens.word(lexer.tokens.count - 1))) openBodies.set(lexer, mark);
  else if (lexer.wordBefore(start) || !lexer.text.includes(mark, start + mark.length)) return start + mark.length;
  else return readString(lexer, start, start + mark.length, { close: mark, isRaw: true, spansLines: true });
  return lexer.emit('$'.charCodeAt(0), start, start + mark.length);
}

/** Several rows after VALUES are data. They become one token, so they cost no memory and mention nothing. */
function insertedRows(lexer: Lexer, start: number): number {
  if (!/^values$/i.test(lexer.tokens.word(lexer.tokens.count - 1))) return NO_MATCH;
  return lexer.attempt(start, () => {
    let at = start;
    let rows = 0;
    for (let depth = 0, mark; (mark = lexer.match(ROW_MARK, at)) && mark[0] !== ';';) {
      at = mark[0] === "'" ? quoteEnd(lexer, mark.index) : mark.index + 1;
      if (mark[0] === '(') depth++;
      if (mark[0] !== ')' || --depth > 0) continue;
      rows++;
      if (!lexer.match(NEXT_ROW, at))
        return { end: rows > 1 ? lexer.emit(LITERAL, start, at) : at, hasMatched: rows > 1 };
    }
    return { end: at, hasMatched: false };
  });
}

function quoteEnd(lexer: Lexer, start: number): number {
  const { text } = lexer;
  for (let at = start + 1; at < text.length;) {
    const escaped = escapeEnd(lexer, at, false);
    if (escaped === NO_MATCH && text[at] === "'") return at + 1;
    at = Math.max(escaped, at + 1);
  }
  return text.length;
}

/** The lines after `COPY … FROM stdin;` are data, up to one that holds `\.`. */
function copiedRows(lexer: Lexer, start: number): number {
  if (!/^stdin$/i.test(lexer.tokens.word(lexer.tokens.count - 1))) return NO_MATCH;
  lexer.emit(';'.charCodeAt(0), start, start + 1);
  const end = lexer.match(END_OF_COPY, start);
  if (!end) lexer.endsInText ??= true;
  return end ? end.index + end[0].length : lexer.text.length;
}
