// What a lambda gives, where its text shows that plainly.
import type { Code, Span } from './code';
import { readExpression, readLastValue } from './expressions';
import type { MaybeTerm } from './terms';

/** The result of the lambda that is the first argument at `open`, or that the brace at `open` starts. */
export function resultOfLambda(code: Code, open: number): MaybeTerm {
  if (code.at(open) === '{') return readLastValue(code, afterParameters(code, code.inside(open)) ?? code.inside(open));
  const argument = code.split(code.inside(open)).at(0);
  const body = argument && afterParameters(code, argument);
  if (!body) return undefined;
  if (code.at(body.from) !== '{') return readExpression(code, body.from, body.to);
  const block = code.inside(body.from);
  if (code.dialect.givesLastValue) return readLastValue(code, block);
  return readExpression(code, code.find('return', block.from, block.to) + 1, block.to);
}

/** Nothing if the span has no parameters in any of the forms `a =>`, `a ->`, `a in` and `|a|`. */
function afterParameters(code: Code, { from, to }: Span): Span | undefined {
  const first = code.at(from) === 'move' ? from + 1 : from;
  const ends = code.dialect.lambdaWord ? [code.dialect.lambdaWord] : ['=>', '->'];
  const last =
    code.at(first) === '|' ? code.find('|', first + 1, to) : Math.min(...ends.map((end) => code.find(end, from, to)));
  return last < to ? { from: last + 1, to } : undefined;
}
