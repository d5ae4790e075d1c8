import type { Collector } from './collector';
import type { Syntax } from './lexing/lexer';
import type { Tokens } from './lexing/tokens';

/** What a module in languages/ exports. */
export interface Grammar {
  /** Where comments and strings start and end. */
  syntax: Syntax;
  /** Finds the declarations. */
  read: (tokens: Tokens, found: Collector) => void;
}
