import { pairWithRepairs } from './repair';
import type { Tokens } from './tokens';

const CLOSER_OF = new Int8Array(128);
const CLOSER = -1;
for (const pair of ['()', '[]', '{}']) {
  CLOSER_OF[pair.charCodeAt(0)] = pair.charCodeAt(1);
  CLOSER_OF[pair.charCodeAt(1)] = CLOSER;
}

/** Tells each opening bracket where its group ends. Gives the number of brackets that have no partner. */
export function pairBrackets(tokens: Tokens): number {
  return pairByNesting(tokens) ? 0 : pairWithRepairs(tokens);
}

function pairByNesting(tokens: Tokens): boolean {
  const open: number[] = [];
  for (let at = 0; at < tokens.count; at++) {
    const code = tokens.code(at);
    const role = CLOSER_OF[code];
    if (role > 0) open.push(at);
    else if (role === CLOSER) {
      const opener = open.pop();
      if (opener === undefined || CLOSER_OF[tokens.code(opener)] !== code) return false;
      tokens.endGroup(opener, at + 1);
    }
  }
  return open.length === 0;
}
