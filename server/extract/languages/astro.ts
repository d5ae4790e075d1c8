import type { Grammar } from '../grammar';
import { interpolation } from '../lexing/strings';
import { componentGrammar } from '../markup/scripts';
import { tsx } from './javascript';

export const astro: Grammar = componentGrammar({
  hasFrontMatter: true,
  expressions: tsx.syntax,
  template: { embedded: interpolation('{') },
});
