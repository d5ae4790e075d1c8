import type { Tokens } from '../../lexing/tokens';
import { afterDecorators } from './boundaries';

/** What a member of a class, a type or an object has before its parameters, type or value. */
export interface MemberHead {
  /** The token where a name would stand, and the token after it and any `?` or `!`. */
  name: number;
  after: number;
  isStatic: boolean;
  isAccessor: boolean;
}

const MODIFIERS = new Set(
  'public protected private static readonly abstract override declare async accessor get set'.split(' '),
);

export function memberHeadAt(tokens: Tokens, from: number): MemberHead {
  let [isStatic, isAccessor] = [false, false];
  let name = afterDecorators(tokens, from);
  for (; isModifier(tokens, name, MODIFIERS); name = afterDecorators(tokens, name + 1)) {
    isStatic ||= tokens.word(name) === 'static';
    isAccessor ||= tokens.word(name) === 'get' || tokens.word(name) === 'set';
  }
  if (tokens.type(name) === '*' || isVariance(tokens, name)) name++;
  let after = tokens.next(name);
  if (tokens.type(name) === '[' && tokens.type(after) === '-') after++;
  if (tokens.type(after) === '?' || tokens.type(after) === '!') after++;
  return { name, after, isStatic, isAccessor };
}

/** The same words are names when no name follows them. */
export function isModifier(tokens: Tokens, at: number, modifiers: ReadonlySet<string>): boolean {
  const next = tokens.type(at + 1);
  const isBeforeName =
    next === 'word' || next === 'literal' || next === '[' || next === '*' || next === '@' || isVariance(tokens, at + 1);
  return (
    isBeforeName &&
    modifiers.has(tokens.word(at)) &&
    (!tokens.startsLine(at + 1) || tokens.indent(at + 1) > tokens.indent(at))
  );
}

/** Flow marks a member as read-only with `+`, and as write-only with `-`. */
function isVariance(tokens: Tokens, at: number): boolean {
  const type = tokens.type(at);
  return (type === '+' || type === '-') && /^[:?]$/.test(tokens.type(at + 2)) && tokens.touchesPrevious(at + 1);
}
