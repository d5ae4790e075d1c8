// What a lambda in braces knows without declaring it.
import type { Code } from '../extract/scopes/code';
import { readExpression, readReceiver } from '../extract/scopes/expressions';
import type { Analysis } from './analysis';
import type { Use } from './use';
import type { Meaning } from './values';

const CONTROL_WORD = /^(if|else|for|while|when|switch|guard|try|catch|finally|do)$/;

/** `it` or `$0`. It is declared nowhere, so it has a value alone. */
export function lookUpImplicitParameter(analysis: Analysis, { source, token }: Use): Meaning | undefined {
  const { code } = source;
  const isLambda = (open: number): boolean =>
    !CONTROL_WORD.test(code.at(calleeOf(code, open))) && !CONTROL_WORD.test(code.at(code.statementStart(open)));
  const lambda = bracesAround(code, token).find(isLambda);
  const value =
    lambda === undefined ? undefined : analysis.evaluate(source, { form: 'parameter', lambda, position: 0 });
  return value && { targets: [], value };
}

/** A member of `a`, within `a.apply { … }`, `a.run { … }` or `with(a) { … }`. */
export function lookUpInLambdaReceivers(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, token } = use;
  const { code } = source;
  for (const open of source.dialect.hasReceiverLambdas ? bracesAround(code, token) : []) {
    const callee = calleeOf(code, open);
    const isMethod = /^(apply|run)$/.test(code.at(callee)) && code.at(callee - 1) === '.';
    const term = isMethod
      ? readReceiver(code, callee - 1)
      : code.at(callee) === 'with'
        ? readExpression(code, callee + 2)
        : undefined;
    const meaning = analysis.lookUpMember(analysis.evaluate(source, term), use);
    if (meaning?.targets.length) return meaning;
  }
  return undefined;
}

/** Innermost first. */
function bracesAround(code: Code, token: number): number[] {
  const braces: number[] = [];
  for (let open = code.parent(token); open >= 0; open = code.parent(open)) if (code.at(open) === '{') braces.push(open);
  return braces;
}

/** The word before a brace, and before any arguments. */
function calleeOf(code: Code, open: number): number {
  return (code.at(open - 1) === ')' ? code.previous(open) : open) - 1;
}
