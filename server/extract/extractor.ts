import type { Language } from './catalog';
import { Collector } from './collector';
import type { Declaration } from './declaration';
import { tokenize } from './lexing/tokenize';

/** The declarations of any text, in source order. It never throws. `outline` adds each one's extent. */
export function extractDeclarations(
  text: string,
  language: Language,
  options: { outline?: boolean } = {},
): Declaration[] {
  const found = new Collector(text);
  const tokens = tokenize(text, language.grammar.syntax);
  language.grammar.read(tokens, found);
  tokens.release();
  return found.declarations(options.outline ?? false);
}
