import type { Grammar } from '../grammar';
import { WORD, type Tokens } from '../lexing/tokens';

/**
 * Calls `visit` for each name in code, and in no comment or string. `token` is -1 for a word that is not a token, and
 * `respelled` is the name where the text spells it another way.
 */
export function forEachWord(
  tokens: Tokens,
  { conventions }: Grammar,
  visit: (start: number, end: number, token: number, respelled?: string) => void,
): void {
  const { text, looseWords } = tokens;
  const sigil = conventions?.sigil?.charCodeAt(0) ?? 0;
  const bare = (start: number): number => (sigil !== 0 && text.charCodeAt(start) === sigil ? start + 1 : start);
  for (let at = 0; at < tokens.count; at++)
    if (tokens.code(at) === WORD) visit(bare(tokens.start(at)), tokens.end(at), at);
  for (let i = 0; i < looseWords.length; i += 2) {
    const [start, end] = [bare(looseWords[i]), looseWords[i + 1]];
    visit(start, end, -1, conventions?.respell?.(text.slice(start, end)));
  }
}
