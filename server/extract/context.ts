import type { Language } from './catalog';
import { Lexer } from './lexing/lexer';

/** Whether a caret at `offset` is in a comment or a string, finished or not. An interpolation is code. */
export function isInCommentOrString(text: string, offset: number, language: Language): boolean {
  return new Lexer(text.slice(0, offset), language.grammar.syntax).run().endsInText === true;
}
