// C#'s extension methods: static ones whose first parameter is marked `this`, and that are called as if its type had them.
import { Kind } from '../extract/kind';
import { parametersOpen } from '../extract/scopes/signatures';
import type { Analysis } from './analysis';
import type { Target } from './project';

/** Telling takes a parse of the method's file, so these names of classes pick the likely ones. */
const LIKELY_CONTAINER = /Ext|Helper|Util/;
/** A name with fewer declarations than this is looked at in any class. */
const FEW_NAMESAKES = 12;

/** The type after `this` in a method's parameters. For a type parameter, its constraints too. */
export function extendedBy(analysis: Analysis, method: Target): string[] {
  const isWorthReading =
    LIKELY_CONTAINER.test(method.container) ||
    analysis.project.declarationsOf(method.name, false).length < FEW_NAMESAKES;
  const source = isWorthReading ? analysis.source(method.file) : undefined;
  const open = source ? parametersOpen(source.code, source.tokenOf(method)) : -1;
  if (open < 0 || source?.code.at(open + 1) !== 'this') return [];
  const { code } = source;
  const names = [code.at(open + 2)];
  let isConstraint = false;
  for (let at = code.next(open); !/^([{;]|=>|)$/.test(code.at(at)); at = code.next(at)) {
    if (code.at(at) === 'where') isConstraint = code.at(at + 1) === names[0];
    else if (isConstraint && code.isName(at)) names.push(code.at(at));
  }
  return names;
}

/** Those for this very type, in classes with a likely name. */
export function extensionMethodsOf(analysis: Analysis, type: Target): Target[] {
  const { project } = analysis;
  return project
    .filesWith(type.name, type.file.family)
    .flatMap((file) => project.declarationsIn(file, (container) => LIKELY_CONTAINER.test(container)))
    .filter(
      (method) => method.kind === Kind.Method && !method.isPrivate && extendedBy(analysis, method).includes(type.name),
    );
}
