import type { Lexer } from '../../lexing/lexer';

/** What earlier text has changed about how the rest is lexed. */
export interface LexerState {
  /** What a `DELIMITER` line has put in the place of the semicolon. */
  delimiter?: string;
  /** The dollar-quoted code that the lexer is in. `end` is where its closing mark stands, if it has one. */
  body?: { mark: string; end: number };
  /** Whether the lexer is in a comment that MySQL runs as code. */
  isInRunComment?: boolean;
}

const states = new WeakMap<Lexer, LexerState>();

export function stateOf(lexer: Lexer): LexerState {
  const state = states.get(lexer) ?? {};
  if (!states.has(lexer)) states.set(lexer, state);
  return state;
}

/** The offset that no string or comment can pass: dollar-quoted code may be in any language, and ends at its mark. */
export function limitOf(lexer: Lexer): number {
  return stateOf(lexer).body?.end ?? lexer.text.length;
}

/** The last token in lower case, if it is a word. */
export function lastWord({ tokens }: Lexer): string {
  return tokens.word(tokens.count - 1).toLowerCase();
}
