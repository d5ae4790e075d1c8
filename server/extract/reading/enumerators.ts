import type { Tokens } from '../lexing/tokens';
import { afterAngles } from './angles';

export interface Enumerator {
  name: number;
  /** The token after it and its value. */
  to: number;
}

/**
 * The entries of an enum's body, up to a semicolon or `to`. A line level with the entry before it starts a new one even
 * without a comma. `afterAttribute` passes over one annotation, or gives its argument back.
 */
export function enumerators(
  tokens: Tokens,
  from: number,
  to: number,
  afterAttribute: (at: number) => number,
): Enumerator[] {
  const entries: Enumerator[] = [];
  let at = from;
  while (at < to && tokens.type(at) !== ';') {
    const name = at;
    at = afterAttribute(name);
    if (at !== name) continue;
    at = tokens.next(at);
    if (!tokens.isWord(name)) continue;
    while (at < to && !endsEntry(tokens, at, name))
      at = tokens.type(at) === '<' ? afterAngles(tokens, at) : tokens.next(at);
    entries.push({ name, to: Math.min(at, to) });
  }
  return entries;
}

function endsEntry(tokens: Tokens, at: number, name: number): boolean {
  const type = tokens.type(at);
  if (type === ',' || type === ';' || type === '}') return true;
  const carriesValueOn = /^[|&+]$/.test(tokens.type(at - 1)) && tokens.type(at + 1) !== '=';
  return tokens.isLevelWith(at, name) && /^(word|[@#[])$/.test(type) && !carriesValueOn;
}
