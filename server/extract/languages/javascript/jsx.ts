import { slashComment } from '../../lexing/comments';
import type { Attempt, Lexer } from '../../lexing/lexer';
import { skipInterpolation } from '../../lexing/strings';

/** Passes over a JSX element. It fails on what merely starts like one, such as `<T>(value: T) => T`. */
export function skipElement(lexer: Lexer, start: number): Attempt {
  const { text } = lexer;
  let depth = 0;
  let at = start;
  while (at < text.length && text[at] !== '>' && text[at] !== '}') {
    if (text[at] === '{') at = skipInterpolation(lexer, at + 1, '}');
    else if (text[at] !== '<') at++;
    else {
      const tag = skipTag(lexer, at);
      if (!tag.hasMatched) return tag;
      if (text[at + 1] === '/') depth--;
      else if (text[tag.end - 2] !== '/') depth++;
      if (depth === 0) return tag;
      at = tag.end;
    }
  }
  return { end: at, hasMatched: false };
}

/** A name in lower case is an element of the page, not a component. */
function skipTagName(lexer: Lexer, start: number): number {
  const { text } = lexer;
  if (/[a-z]/.test(text[start] ?? 'a') && text[lexer.wordEnd(start)] !== '.') return start;
  let end = lexer.looseWord(start);
  while (text[end] === '.') end = lexer.looseWord(end + 1);
  return end;
}

function skipTag(lexer: Lexer, start: number): Attempt {
  const { text } = lexer;
  let typeArgumentDepth = 0;
  let at = skipTagName(lexer, start + (text[start + 1] === '/' ? 2 : 1));
  while (at < text.length) {
    const character = text[at];
    if (character === '{') at = skipInterpolation(lexer, at + 1, '}');
    else if (character === '"' || character === "'") at = text.indexOf(character, at + 1) + 1 || text.length;
    else if (character === '/' && at > start + 1) at = Math.max(slashComment(lexer, at), at + 1);
    else if (character === '>' && typeArgumentDepth === 0) return { end: at + 1, hasMatched: true };
    else if (character === '}' || (typeArgumentDepth === 0 && ',;()'.includes(character))) break;
    else {
      if (character === '<') typeArgumentDepth++;
      else if (character === '>' && text[at - 1] !== '=') typeArgumentDepth--;
      at++;
    }
  }
  return { end: at, hasMatched: false };
}
