import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { BUILT_IN_TYPES, mayBeMacro, SPECIFIERS, TYPE_KEYWORDS } from './words';

/**
 * The types in the parentheses at `open`, spelled so that a prototype and its definition agree: one word for each, and a
 * mark if it is a pointer or a reference. Nothing if `mayBeOldStyle` and the parentheses hold only names.
 */
export function parameterTypes(tokens: Tokens, open: number, mayBeOldStyle: boolean): string | undefined {
  const close = tokens.next(open) - 1;
  if (tokens.word(open + 1) === 'void' && close === open + 2) return '';
  if (mayBeOldStyle && tokens.isWord(close + 1) && holdsOnlyNames(tokens, open)) return undefined;
  const types: string[] = [];
  for (let from = open + 1, to = from; from < close; from = ++to) {
    while (to < close && tokens.type(to) !== ',') to = afterPart(tokens, to);
    types.push(typeOf(tokens, from, to));
  }
  return types.join();
}

/** The oldest style only names the parameters in the parentheses. */
export function holdsOnlyNames(tokens: Tokens, open: number): boolean {
  let at = open + 1;
  while (tokens.isWord(at) && tokens.type(at + 1) === ',') at += 2;
  return tokens.isWord(at) && tokens.type(at + 1) === ')';
}

function typeOf(tokens: Tokens, from: number, to: number): string {
  const words: string[] = [];
  let marks = '';
  for (let at = from; at < to && tokens.type(at) !== '='; at = afterPart(tokens, at)) {
    const [type, word] = [tokens.type(at), tokens.word(at)];
    if (type === '&') marks += type;
    else if (/^[*[(]$/.test(type) && !(type === '(' && mayBeMacro(tokens.word(at - 1)))) marks = '*';
    else if (word !== '' && tokens.type(at + 1) !== '::' && !SPECIFIERS.has(word) && !TYPE_KEYWORDS.has(word))
      words.push(word);
  }
  const builtIn = words.filter((word) => BUILT_IN_TYPES.has(word));
  return (builtIn.length > 0 ? builtIn.join(' ') : (words[0] ?? '')) + marks;
}

function afterPart(tokens: Tokens, at: number): number {
  return tokens.type(at) === '<' ? afterAngles(tokens, at) : tokens.next(at);
}
