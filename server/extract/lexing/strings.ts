import { NO_MATCH, type Lexer, type Rule } from './lexer';
import { LITERAL } from './tokens';

export interface Quoting {
  close: string;
  /** An opening bracket that nests inside the string, so that `close` must come once more. */
  nests?: string;
  /** Whether a backslash is an ordinary character. */
  isRaw?: boolean;
  spansLines?: boolean;
  /** Offered each offset in the string, to pass over an interpolation or a special escape. */
  embedded?: Rule;
}

/** The rule for a string that one character opens. */
export function quoted(quoting: Quoting): Rule {
  return (lexer, start) => readString(lexer, start, start + 1, quoting);
}

/** The rule for a string in one quote, or in three if it may span lines. `long` holds what differs for the latter. */
export function onceOrThriceQuoted(quoting: Omit<Quoting, 'close'>, long: Omit<Quoting, 'close'> = {}): Rule {
  return (lexer, start) => {
    const mark = lexer.text[start];
    const close = mark.repeat(3);
    if (!lexer.text.startsWith(close, start)) return readString(lexer, start, start + 1, { ...quoting, close: mark });
    const { embedded, ...rest } = { ...quoting, ...long };
    // Of four quotes or more, the last three close the string.
    const inside: Rule = (_, at) =>
      rest.isRaw && lexer.text.startsWith(close + mark, at) ? at + 1 : (embedded?.(lexer, at) ?? NO_MATCH);
    return readString(lexer, start, start + 3, { ...rest, close, spansLines: true, embedded: inside });
  };
}

/** Adds the string that starts at `start`, with its content at `contentStart`, as one token. Gives its end. */
export function readString(lexer: Lexer, start: number, contentStart: number, quoting: Quoting): number {
  const end = start === lexer.cutAt ? lexer.lineEnd(start) : stringEnd(lexer, start, contentStart, quoting);
  return lexer.emit(LITERAL, start, end);
}

/** Passes over code that starts at `start` and the bracket that closes it. */
export function skipInterpolation(lexer: Lexer, start: number, close: string): number {
  return Math.min(lexer.skipCode(start, close) + 1, lexer.text.length);
}

/** The `embedded` rule for code between an opening such as '${' and a closing brace. */
export function interpolation(opening: string): Rule {
  return (lexer, at) =>
    lexer.text.startsWith(opening, at) ? skipInterpolation(lexer, at + opening.length, '}') : NO_MATCH;
}

const BARE_NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;

/** The `embedded` rule for `${code}` and `$name`. */
export function dollarInterpolation(lexer: Lexer, at: number): number {
  if (lexer.text[at] !== '$') return NO_MATCH;
  if (lexer.text[at + 1] === '{') return skipInterpolation(lexer, at + 2, '}');
  if (!lexer.match(BARE_NAME, at + 1)) return NO_MATCH;
  if (BARE_NAME.lastIndex === lexer.text.length) lexer.endsInText ??= false;
  return lexer.looseWord(at + 1, BARE_NAME.lastIndex);
}

/** The `embedded` rule for `{value:format}`, where a doubled brace is text and so is the format. */
export function formatField(lexer: Lexer, at: number): number {
  if (lexer.text[at] !== '{') return NO_MATCH;
  return lexer.text[at + 1] === '{' ? at + 2 : lexer.skipCode(at + 1, '}:');
}

function stringEnd(lexer: Lexer, start: number, contentStart: number, quoting: Quoting): number {
  const { text } = lexer;
  const { close, nests, isRaw, spansLines, embedded } = quoting;
  const closeMark = close[0];
  let depth = 0;
  let isLong = false;
  let at = contentStart;
  while (at < text.length) {
    const skipped = embedded ? embedded(lexer, at) : NO_MATCH;
    const character = text[at];
    if (skipped !== NO_MATCH) at = skipped;
    else if (character === closeMark && text.startsWith(close, at) && depth-- === 0) {
      if (isLong) lexer.longStrings.push([start, at + close.length]);
      return at + close.length;
    } else if (character === '\\' && !isRaw) at = lexer.afterLineEnd(at + 1);
    else {
      if (character === nests) depth++;
      else if (character === '\n' || character === '\r') {
        if (!spansLines) {
          lexer.cutStrings.push(start);
          // An interpolation that lacks its end may have run over other lines.
          if (embedded && at > lexer.lineEnd(start)) return lexer.backToLineEnd(start);
          return text[at - 1] === ';' ? at - 1 : at;
        }
        isLong = true;
      }
      at++;
    }
  }
  lexer.cutStrings.push(start);
  return lexer.cutShort(start);
}
