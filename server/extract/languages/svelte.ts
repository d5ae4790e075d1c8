import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { NO_MATCH } from '../lexing/lexer';
import { skipInterpolation } from '../lexing/strings';
import { addMatches } from '../markup/component';
import { componentGrammar } from '../markup/scripts';
import { TOP_LEVEL } from '../scope';
import { typescript } from './javascript';

/** A brace, with the keyword of a block such as `{#each` or `{/if`. */
const TAG_OPENING = /\{(?:[#:/@][a-z]+)?/y;
const SNIPPET = /\{#snippet[ \t]+([\p{L}_$][\p{L}\p{N}_$]*)/gu;

const component = componentGrammar({
  expressions: typescript.syntax,
  template: {
    embedsInQuotes: true,
    embedded: (lexer, at) =>
      lexer.text[at] === '{' && lexer.match(TAG_OPENING, at)
        ? skipInterpolation(lexer, TAG_OPENING.lastIndex, '}')
        : NO_MATCH,
    readAttribute(lexer, name, end) {
      const namesFunction = /^(use|transition|in|out|animate):/.test(name);
      const isShorthand = /^(bind|class|style):/.test(name) && lexer.text[end] !== '=';
      if (namesFunction || isShorthand) lexer.looseWord(end - name.length + name.indexOf(':') + 1);
      return false;
    },
  },
});

export const svelte: Grammar = {
  syntax: component.syntax,
  read(tokens, found, path) {
    component.read(tokens, found, path);
    addMatches(tokens, found, SNIPPET, Kind.Function, TOP_LEVEL);
  },
  // `$count` is the value of the store `count`.
  conventions: { ...component.conventions, sigil: '$' },
};
