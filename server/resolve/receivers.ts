// What stands before the `.`, `->` or `::` of a member.
import { accessorBefore, readExpression, readReceiver, selectorOf } from '../extract/scopes/expressions';
import type { MaybeTerm } from '../extract/scopes/terms';
import { readType } from '../extract/scopes/types';
import type { Analysis } from './analysis';
import { expectedAt, typeOfLiteral, valueSwitchedOn } from './expected';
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
  if (
    source.dialect.hasImpliedReceivers &&
    code.at(accessor) === '.' &&
    /^([{(,[:=]|[=!]=|case|let|var|return)$/.test(code.at(accessor - 1)) &&
    !code.isName(accessor - 1)
  )
    return impliedReceiver(analysis, source, accessor);
  return analysis.evaluate(source, readReceiver(code, accessor));
}

/** The type of `.red` in Swift, and of the struct around `.x = 1` in C. */
function impliedReceiver(analysis: Analysis, source: Source, dot: number): MaybeValue {
  const { code, dialect } = source;
  if (dialect.hasStructLiterals) return typeOfLiteral(analysis, source, code.parent(dot));
  // `if case .a = value`.
  const afterPattern = code.at(dot + 2) === '(' ? code.next(dot + 2) : dot + 2;
  if (/^(case|let|var)$/.test(code.at(dot - 1)) && code.at(afterPattern) === '=')
    return analysis.evaluate(
      source,
      readExpression(code, afterPattern + 1, code.find('{', dot, code.statementEnd(dot, ','))),
    );
  return code.at(code.statementStart(dot)) === 'case'
    ? valueSwitchedOn(analysis, source, dot)
    : expectedAt(analysis, source, dot);
}

/** How many tokens before a member a test of its receiver's type is looked for. */
const FARTHEST_TEST = 300;

/** The types in `a is T`, `a instanceof T` and `isinstance(a, T)` before the member of a local `a`, nearest first. */
export function typesTestedFor({ code, locals }: Source, member: number): MaybeTerm[] {
  const receiver = accessorBefore(code, member) - 1;
  const local =
    code.isWord(receiver) && accessorBefore(code, receiver) < 0 ? locals.find(code.at(receiver), receiver) : undefined;
  const types: MaybeTerm[] = [];
  for (let at = receiver - 1; local && at >= Math.max(local.from, receiver - FARTHEST_TEST); at--) {
    // A branch of Go's `switch a := b.(type)` or of Kotlin's `when (a)`.
    const isBranch =
      code.startsLine(at) &&
      (code.at(at) === 'is' || (code.at(at) === 'case' && code.at(local.token - 1) === 'switch'));
    if (isBranch) return [...types, readType(code, at + 1).term];
    if (code.at(at) !== code.at(receiver)) continue;
    const sign = code.at(at + 1) === '!' ? at + 2 : at + 1;
    if (/^(is|instanceof)$/.test(code.at(sign)) || code.at(at - 2) === 'isinstance')
      types.push(readType(code, sign + 1).term);
  }
  return types;
}
