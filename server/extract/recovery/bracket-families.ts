import type { LayoutFit } from './layout-fit';
import { OPENER_OF } from './indentation';
import { depthChange } from '../lexing/lexer';
import { withoutStrays } from './unpaired-brackets';
import type { Tokens } from '../lexing/tokens';

/** Brackets pair only within their family. The keywords that a language counts as braces are a family too. */
const FAMILIES = ['keyword', '{', '(', '['];

/**
 * Pairs the brackets of a text in which they do not nest, and gives those left without a partner. The families are
 * settled in turn, first those that balance, and no pair may cross a settled one. So a slip in one family leaves the
 * others as they were.
 */
export function pairDespiteStrays(tokens: Tokens, layout: LayoutFit): number[] {
  const brackets: number[] = [];
  for (let at = 0; at < tokens.count; at++) if (depthChange(tokens.type(at)) !== 0) brackets.push(at);
  const families = FAMILIES.map((family) => brackets.filter((at) => familyOf(tokens, at) === family));
  const balanced = families.filter((members) => balances(tokens, members));
  const isPaired = new Uint8Array(tokens.count);
  for (const members of new Set([...balanced, ...families])) {
    for (const region of splitByRegion(tokens, brackets, members, isPaired)) {
      const open: number[] = [];
      for (const at of withoutStrays(tokens, region, layout)) {
        isPaired[at] = 1;
        if (depthChange(tokens.type(at)) > 0) open.push(at);
        else tokens.endGroup(open.pop() ?? at, at + 1);
      }
    }
  }
  return brackets.filter((at) => !isPaired[at]);
}

function familyOf(tokens: Tokens, at: number): string {
  const type = tokens.type(at);
  return tokens.text[tokens.start(at)] === type ? (OPENER_OF[type] ?? type) : 'keyword';
}

function balances(tokens: Tokens, members: number[]): boolean {
  let depth = 0;
  return members.every((at) => (depth += depthChange(tokens.type(at))) >= 0) && depth === 0;
}

/** The members of a family, grouped by the innermost settled pair around them. */
function splitByRegion(tokens: Tokens, brackets: number[], members: number[], isPaired: Uint8Array): number[][] {
  const regions: number[][] = [];
  const open: number[][] = [[]];
  let next = 0;
  for (const at of brackets) {
    if (at === members[next]) open[open.length - 1].push(members[next++]);
    else if (!isPaired[at]) continue;
    else if (depthChange(tokens.type(at)) > 0) open.push([]);
    else regions.push(open.pop() ?? []);
  }
  return [...regions, ...open].filter((region) => region.length > 0);
}
