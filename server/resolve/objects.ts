import { Kind } from '../extract/kind';
import { isEmbedded } from '../extract/scopes/signatures';
import { typeStartBefore } from '../extract/scopes/types';
import type { Target } from './project';
import type { Source } from './source';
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

export function targetOfKey(source: Source, key: number): Target {
  return source.targetAt(key, { kind: Kind.Property, isMember: true, isLocal: false });
}

/** Whether a token declares a field of a Go struct that has no name, or stands within a function. */
export function isFieldOfUnlistedStruct(source: Source, token: number): boolean {
  const { code, dialect } = source;
  const open = code.parent(token);
  const isInStruct = dialect.hasPrefixTypes && code.at(open - 1) === 'struct';
  return isInStruct && !isEmbedded(code, token) && keysOf({ source, open }).includes(token);
}
