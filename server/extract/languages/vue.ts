import type { Grammar } from '../grammar';
import { NO_MATCH } from '../lexing/lexer';
import { skipInterpolation } from '../lexing/strings';
import { componentGrammar } from '../markup/scripts';
import { typescript } from './javascript';

export const vue: Grammar = componentGrammar({
  expressions: typescript.syntax,
  template: {
    hasKebabTags: true,
    embedded: (lexer, at) => (lexer.text.startsWith('{{', at) ? skipInterpolation(lexer, at + 2, '}') : NO_MATCH),
    readAttribute(lexer, name, end) {
      // `:title` without a value is short for `:title="title"`.
      if (/^:\w+$/.test(name) && lexer.text[end] !== '=') lexer.looseWord(end - name.length + 1);
      return /^([:@#]|v-|ref$)/.test(name);
    },
  },
});
