import { LayoutFit } from './layout-fit';
import { pairDespiteStrays } from './bracket-families';
import { mend } from './mend';
import type { Tokens } from '../lexing/tokens';

const CLOSER_OF = new Int8Array(128);
const CLOSER = -1;
for (const pair of ['()', '[]', '{}']) {
  CLOSER_OF[pair.charCodeAt(0)] = pair.charCodeAt(1);
  CLOSER_OF[pair.charCodeAt(1)] = CLOSER;
}

/** Tells each opening bracket where its group ends. If some have no partner, it gives their number and a mended copy. */
export function pairBrackets(tokens: Tokens): { paired: Tokens; strays: number } {
  if (pairByNesting(tokens)) return { paired: tokens, strays: 0 };
  const layout = new LayoutFit(tokens);
  const strays = pairDespiteStrays(tokens, layout);
  const paired = mend(tokens, strays, layout);
  pairByNesting(paired);
  return { paired, strays: strays.length };
}

/** The same for brackets that all have a partner. Gives false if one has none. */
export function pairByNesting(tokens: Tokens): boolean {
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
