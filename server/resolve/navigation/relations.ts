// When two declarations are one thing, and when one overrides the other.
import { isCallable, isType, Kind } from '../../extract/kind';
import type { Analysis } from '../analysis';
import { extensionAround, ownerOf } from '../enclosing';
import { fullPathOf } from '../full-paths';
import { findInType } from '../members';
import { isFileScoped, signatureOf } from '../overloads';
import { isSameTarget, lastName, pathOf, type Target } from '../project';
import { lineageOf } from '../types';
import { plainUse } from '../use';
import { instance, type MaybeValue } from '../values';

/** Whether both declare one thing: a prototype and its body, a getter and its setter, or the parts of a class. */
export function isSameEntity(analysis: Analysis, a: Target, b: Target): boolean {
  if (isSameTarget(a, b)) return true;
  const source = a.name === b.name && !a.isLocal && !b.isLocal ? analysis.source(a.file) : undefined;
  if (!source || isType(a.kind) !== isType(b.kind)) return false;
  const { dialect } = source;
  if (a.file.address === b.file.address) {
    const areListed = [a, b].every((each) => source.declarationsByToken.has(source.tokenOf(each)));
    if (!areListed || a.container !== b.container) return false;
  } else if (dialect.topLevel === 'file' || isFileScoped(source, a) || isFileScoped(source, b)) return false;
  else if (fullPathOf(source, a) !== fullPathOf(source, b) && !hasSameOwner(analysis, a, b)) return false;
  return !dialect.hasOverloads || takeSameParameters(analysis, a, b) || isAnnouncedLoosely(analysis, a, b);
}

/** Whether a call of `base` may run `member`. */
export function overrides(analysis: Analysis, member: Target, base: Target): boolean {
  const canOverride = ({ isMember, kind }: Target): boolean => isMember && kind !== Kind.Constructor && !isType(kind);
  if (member.name !== base.name || !canOverride(member) || !canOverride(base) || isSameTarget(member, base))
    return false;
  const [owner, baseOwner] = [ownerOf(analysis, member), ownerOf(analysis, base)];
  const source = analysis.source(member.file);
  if (!source || baseOwner?.form !== 'instance') return false;
  if (source.dialect.hasOverloads && !takeSameParameters(analysis, member, base)) return false;
  const isBase = (value: MaybeValue): boolean =>
    value?.form === 'instance' && isSameEntity(analysis, value.type, baseOwner.type);
  const block = extensionAround(source, source.tokenOf(member));
  if (block?.isAnonymous && isBase(owner)) return true;
  if (block?.supertypes.some((term) => isBase(analysis.evaluate(source, term)))) return true;
  if (owner?.form !== 'instance') return false;
  return lineageOf(analysis, owner).some(isBase) || hasMethodsOf(analysis, owner.type, baseOwner.type);
}

/** Whether a type implements an interface by having its methods, in a language where that is enough. */
export function hasMethodsOf(analysis: Analysis, type: Target, required: Target): boolean {
  const source = analysis.source(type.file);
  if (!source?.dialect.hasStructuralInterfaces || required.kind !== Kind.Interface || isSameTarget(type, required))
    return false;
  const methods = methodsOfInterface(analysis, required);
  const has = (method: Target): boolean => {
    const found = findInType(analysis, instance(type), plainUse(source, method.name, -1))?.targets[0];
    return found !== undefined && isCallable(found.kind) && takeSameParameters(analysis, found, method);
  };
  return methods.length > 0 && methods.every(has);
}

/** Its own, and those of the interfaces that it embeds. */
export function methodsOfInterface(analysis: Analysis, type: Target): Target[] {
  return [instance(type), ...lineageOf(analysis, instance(type))].flatMap((each) => {
    const source = each?.form === 'instance' ? analysis.source(each.type.file) : undefined;
    if (!source || each?.form !== 'instance') return [];
    const methods = source.declarations.filter(
      ({ container, kind }) => container === pathOf(each.type) && isCallable(kind),
    );
    return methods.map((method) => source.targetOf(method));
  });
}

function hasSameOwner(analysis: Analysis, a: Target, b: Target): boolean {
  if (a.container === '' || lastName(a.container) !== lastName(b.container)) return false;
  const [left, right] = [ownerOf(analysis, a), ownerOf(analysis, b)];
  return left?.form === 'instance' && right?.form === 'instance' && isSameTarget(left.type, right.type);
}

/** A lone prototype may spell its parameters' types another way than its body does. */
function isAnnouncedLoosely(analysis: Analysis, a: Target, b: Target): boolean {
  const prototype = a.isPrototype === b.isPrototype ? undefined : a.isPrototype ? a : b;
  const namesakes = prototype && analysis.source(prototype.file)?.named(a.name);
  return namesakes?.filter(({ container }) => container === prototype?.container).length === 1;
}

/** Types are compared by their last names. A type parameter matches any. */
function takeSameParameters(analysis: Analysis, a: Target, b: Target): boolean {
  const [left, right] = [parameterTypeNames(analysis, a), parameterTypeNames(analysis, b)];
  if (!left || !right) return true;
  return left.length === right.length && left.every((name, i) => !name || !right[i] || name === right[i]);
}

function parameterTypeNames(analysis: Analysis, target: Target): (string | undefined)[] | undefined {
  const signature = signatureOf(analysis, target);
  return signature?.parameters.map(({ type }) => {
    if (type?.form !== 'instance') return undefined;
    const { code, locals } = signature.source;
    return locals.find(code.at(type.token), type.token)?.role === 'type parameter' ? undefined : code.at(type.token);
  });
}
