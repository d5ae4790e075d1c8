import type { Language } from './catalog';
import { Lexer } from './lexing/lexer';

/** Whether a caret at `offset` is in a comment or a string, finished or not. An interpolation is code. */
export function isInCommentOrString(text: string, offset: number, language: Language): boolean {
  const lexer = new Lexer(text.slice(0, offset), language.grammar.syntax).run();
  lexer.tokens.release();
  return lexer.endsInText === true;
}
