// The labels that `goto`, `break` and `continue` name.
import type { Analysis } from './analysis';
import type { Source } from './source';
import type { Use } from './use';
import type { Meaning } from './values';

/** Nothing unless the name is a label, at a jump or where it is declared. */
export function lookUpJumpLabel(analysis: Analysis, { source, token, name }: Use): Meaning | undefined {
  if (!source.dialect.hasJumpLabels || (!isJumpTo(source, token) && !isLabelAt(source, token))) return undefined;
  const { code } = source;
  const jumps = analysis.cached(source, 'jumps', () => code.marks.flatMap((_, at) => (isJumpTo(source, at) ? at : [])));
  const named = jumps.filter((at) => code.at(at) === name);
  if (named.length === 0) return undefined;
  const { from, to } = source.locals.functionAround(token);
  if (!named.some((at) => from <= at && at < to)) return undefined;
  const labels: number[] = [];
  for (let at = from; at < to; at++) if (code.at(at) === name && isLabelAt(source, at)) labels.push(at);
  // Two loops of one function may have the same label.
  const label = labels.findLast((at) => at <= token) ?? labels.at(0);
  return label === undefined ? undefined : { targets: [source.targetAt(label)] };
}

function isJumpTo({ code }: Source, token: number): boolean {
  const keyword = code.at(token - 1);
  const isJump = keyword === 'goto' || keyword === 'break' || keyword === 'continue';
  return isJump && code.isName(token) && !code.startsLine(token);
}

function isLabelAt({ code }: Source, token: number): boolean {
  const startsStatement = code.at(token - 1) !== ',' && (code.startsLine(token) || /^[;{}]$/.test(code.at(token - 1)));
  return code.at(token + 1) === ':' && code.at(token + 2) !== '=' && startsStatement;
}
