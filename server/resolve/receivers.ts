// What stands before the `.`, `->` or `::` of a member.
import { accessorBefore, readExpression, readReceiver, selectorOf } from '../extract/scopes/expressions';
import type { Analysis } from './analysis';
import type { Source } from './source';
import type { MaybeValue } from './values';

export function hasReceiver({ code }: Source, token: number): boolean {
  return accessorBefore(code, token) >= 0 || selectorOf(code, code.parent(token)) === token;
}

/** The value before the accessor that a token follows. */
export function receiverAt(analysis: Analysis, source: Source, token: number): MaybeValue {
  const { code } = source;
  const accessor = accessorBefore(code, token);
  if (accessor < 0) return analysis.evaluate(source, readExpression(code, code.parent(token) + 1, token));
  const isFromRoot =
    /^(::|\\)$/.test(code.at(accessor)) &&
    !(code.touchesPrevious(accessor) && (code.isName(accessor - 1) || code.closes(accessor - 1)));
  if (isFromRoot && source.dialect.hasRootQualifier) return { form: 'namespace', paths: [''] };
  return analysis.evaluate(source, readReceiver(code, accessor));
}
