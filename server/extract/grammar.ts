import type { Collector } from './collector';
import type { Syntax } from './lexing/lexer';
import type { Tokens } from './lexing/tokens';
import type { Conventions } from './mentions/conventions';

/** What a module in languages/ exports. */
export interface Grammar {
  /** Where comments and strings start and end. */
  syntax: Syntax;
  /** Finds the declarations. `path` is the file's, and may be empty. */
  read: (tokens: Tokens, found: Collector, path: string) => void;
  /** Its imports, packages and visibility. */
  conventions?: Conventions;
}
