// Names that are more than letters and digits: in quotes, with `$` or `#` in them, or with a placeholder.
import { NO_MATCH, type Lexer, type Rule } from '../../lexing/lexer';
import { LITERAL, WORD } from '../../lexing/tokens';
import type { Dialect } from './dialect';
import { lastWord, limitOf } from './lexer-state';

const LONGEST_QUOTED_NAME = 300;
/** What a tool fills in: `${name}` for Flyway and Liquibase, `$(name)` for sqlcmd, `{{ name }}` for templates. */
const PLACEHOLDER = /\$\{[\w:.-]+\}|\$\(\w+\)|\{\{ *[\w.]+ *\}\}/y;
/** These forms have other meanings too, so they count only as a schema: `&name.`, `:name` and `@name@`. */
const SCHEMA_PLACEHOLDER = /(?:&&?\w+\.?|:\w+|:"\w+"|@\w+@)(?=\.)/y;

export function isPlaceholder(name: string): boolean {
  PLACEHOLDER.lastIndex = 0;
  return PLACEHOLDER.exec(name)?.[0] === name;
}

/** The rule for a name in quotes, where a doubled `close` stands for one. The token is the name without the quotes. */
export function quotedName(close: string, backslashEscapes = false): Rule {
  return (lexer, start) => {
    const { text } = lexer;
    const limit = Math.min(start + LONGEST_QUOTED_NAME, limitOf(lexer));
    for (let at = start + 1; at < limit && text[at] !== '\n' && text[at] !== '\r'; at++) {
      if (text[at] === close && text[at + 1] !== close)
        return at > start + 1 ? lexer.emit(WORD, start + 1, at) + 1 : lexer.emit(LITERAL, start, at + 1);
      if (text[at] === close || (backslashEscapes && text[at] === '\\' && /["\\]/.test(text[at + 1] ?? ''))) at++;
    }
    return NO_MATCH;
  };
}

/** The rule for `[name]`, unlike the subscript in `tags[1]` and the elements in `ARRAY ['a']`. */
export function bracketedName({ hasBracketedNames }: Dialect): Rule {
  const inBrackets = quotedName(']');
  return (lexer, start) => {
    const { text } = lexer;
    const mayBeArray =
      /[\w)[\]]/.test(text[start - 1] ?? '') || /['"[\s]/.test(text[start + 1] ?? '') || lastWord(lexer) === 'array';
    return hasBracketedNames || !mayBeArray ? inBrackets(lexer, start) : NO_MATCH;
  };
}

export function placeholder(lexer: Lexer, start: number): number {
  const found = lexer.match(PLACEHOLDER, start) ?? (!lexer.wordBefore(start) && lexer.match(SCHEMA_PLACEHOLDER, start));
  return found ? joinName(lexer, start, start + found[0].length) : NO_MATCH;
}

/** Makes one word of the marks from `start` to `end` and the letters on both sides of them. */
export function joinName(lexer: Lexer, start: number, end: number): number {
  return lexer.emit(WORD, lexer.wordBefore(start) ? lexer.retract() : start, lexer.wordEnd(end));
}
