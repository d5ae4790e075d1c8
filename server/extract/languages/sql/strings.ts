import { NO_MATCH, type Lexer, type Rule } from '../../lexing/lexer';
import { readString } from '../../lexing/strings';
import { LITERAL } from '../../lexing/tokens';
import { lastWord, limitOf, stateOf } from './lexer-state';

const DOLLAR_QUOTE = /\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$/uy;
const CLOSERS: Record<string, string | undefined> = { '[': ']', '(': ')', '{': '}', '<': '>' };

/** The rule for a string in single or double quotes. */
export function quotedString(backslashEscapes: boolean): Rule {
  return (lexer, start) => {
    const prefix = lexer.wordBefore(start);
    if (/^n?q$/i.test(prefix) && lexer.text[start] === "'") return alternativeQuote(lexer, start);
    const close = lexer.text[start];
    const hasEscapes = backslashEscapes || /^e$/i.test(prefix);
    const limit = limitOf(lexer);
    if (limit < lexer.text.length) return lexer.emit(LITERAL, start, quoteEnd(lexer.text, start, hasEscapes, limit));
    const embedded: Rule = (_, at) => escapeEnd(lexer.text, at, close, hasEscapes);
    return readString(lexer, start, start + 1, { close, isRaw: true, spansLines: true, embedded });
  };
}

/** The offset after the quote that closes the one at `start`, or `limit` if none comes before that. */
export function quoteEnd(text: string, start: number, hasEscapes: boolean, limit: number): number {
  const close = text[start];
  for (let at = start + 1; at < limit;) {
    const escaped = escapeEnd(text, at, close, hasEscapes);
    if (escaped === NO_MATCH && text[at] === close) return at + 1;
    at = Math.max(escaped, at + 1);
  }
  return limit;
}

/** After AS or DO, dollar quotes hold code, and each becomes a '$' token. Elsewhere they hold a string. */
export function dollarQuote(lexer: Lexer, start: number): number {
  const { text } = lexer;
  const state = stateOf(lexer);
  const [mark] = lexer.match(DOLLAR_QUOTE, start) ?? [];
  if (!mark) return NO_MATCH;
  const content = start + mark.length;
  if (state.body?.mark === mark) state.body = undefined;
  else {
    const close = lexer.attempt(content, () => {
      const end = text.indexOf(mark, content);
      return end < 0 ? { end: text.length, hasMatched: false } : { end, hasMatched: true };
    });
    if (state.body || !/^(as|do)$/.test(lastWord(lexer))) {
      const isClosed = close >= 0 && close < limitOf(lexer);
      return isClosed ? readString(lexer, start, content, { close: mark, isRaw: true, spansLines: true }) : content;
    }
    // A mark after AS opens the next routine's body, so this one is still being typed.
    if (close >= 0 && /\bAS\s+$/i.test(text.slice(Math.max(content, close - 16), close))) return content;
    state.body = { mark, end: close < 0 ? text.length : close };
  }
  return lexer.emit('$'.charCodeAt(0), start, content);
}

/** Oracle's `q'[it's]'`, which ends at the partner of its first character and a quote. */
function alternativeQuote(lexer: Lexer, start: number): number {
  const opener = lexer.text[start + 1] ?? '';
  const close = `${CLOSERS[opener] ?? opener}'`;
  const content = Math.min(start + 2, lexer.text.length);
  return readString(lexer, lexer.retract(), content, { close, isRaw: true, spansLines: true });
}

/** A doubled quote is always an escape. */
function escapeEnd(text: string, at: number, quote: string, hasEscapes: boolean): number {
  const isEscape = text[at] === quote ? text[at + 1] === quote : hasEscapes && text[at] === '\\';
  return isEscape ? at + 2 : NO_MATCH;
}
