import { typeStartBefore } from '../extract/scopes/types';
import type { ObjectValue } from './values';

const MODIFIER = /^(readonly|async|get|set|static|\*)$/;

/** The tokens that name the entries of an object literal, or the fields of a type that is written out. */
export function keysOf({ source: { code }, open }: Pick<ObjectValue, 'source' | 'open'>): number[] {
  const keys: number[] = [];
  const { to } = code.inside(open);
  if (code.dialect.typePlace === 'before') {
    for (let at = open + 1; at < to; at = code.next(at))
      if (/^[;=,([]$/.test(code.at(at + 1)) && code.isName(at) && typeStartBefore(code, at) >= 0) keys.push(at);
    return keys;
  }
  for (let first = open + 1; first < to;) {
    const end = code.statementEnd(first, ',');
    let key = first;
    while (MODIFIER.test(code.at(key)) && code.isWord(key + 1) && key + 1 < end) key++;
    if (code.isWord(key)) keys.push(key);
    first = /^[,;]$/.test(code.at(end)) ? end + 1 : Math.max(end, first + 1);
  }
  return keys;
}
