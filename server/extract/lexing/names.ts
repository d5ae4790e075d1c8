import { NO_MATCH, type Lexer, type Rule } from './lexer';
import { WORD } from './tokens';

const LONGEST_QUOTED_NAME = 300;

/** The rule for a name in quotes, such as Kotlin's `is empty` in backticks. The token is the name without them. */
export function quotedName(close: string): Rule {
  return (lexer, start) => {
    const rest = lexer.text.slice(start + 1, start + LONGEST_QUOTED_NAME);
    const length = rest.indexOf(close);
    if (length < 1 || /[\r\n]/.test(rest.slice(0, length))) return NO_MATCH;
    return lexer.emit(WORD, start + 1, start + 1 + length) + 1;
  };
}

/** The rule for the question or exclamation mark at the end of a function's name. */
export function nameSuffix(lexer: Lexer, start: number): number {
  const isOperator = lexer.text[start + 1] === '=' && !/[=>~]/.test(lexer.text[start + 2] ?? '');
  return /^[^@$]/.test(lexer.wordBefore(start)) && !isOperator
    ? lexer.emit(WORD, lexer.retract(), start + 1)
    : NO_MATCH;
}
