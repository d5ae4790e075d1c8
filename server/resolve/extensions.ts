// The members that the workspace adds to a type from outside it, in each of the ways that languages have for that.
import { Kind } from '../extract/kind';
import type { Analysis } from './analysis';
import { extensionsInReach, typeExtendedBy } from './extension-functions';
import { extendedBy } from './extension-methods';
import { choose } from './overloads';
import { lastName, type Target } from './project';
import type { Use } from './use';

/**
 * The workspace's extension methods for the first of these types that has any. The list is empty if some may apply, and
 * absent if none can.
 */
export function extensionsFor(analysis: Analysis, typeNames: readonly string[], use: Use): Target[] | undefined {
  const { source, name } = use;
  const { hasExtensions } = source.dialect;
  if (!hasExtensions || (source.dialect.extendsByTrait && use.form !== 'call')) return undefined;
  const nearest = (all: Target[], extended: (target: Target) => (string | undefined)[]): Target[] | undefined => {
    // A literal's type is in lower case.
    const ofType = (type: string): Target[] =>
      all.filter((each) => extended(each).some((other) => other?.toLowerCase() === type.toLowerCase()));
    return all.length === 0
      ? undefined
      : choose(analysis, typeNames.map(ofType).find(({ length }) => length > 0) ?? [], use);
  };
  if (source.dialect.extendsByReceiver)
    return nearest(extensionsInReach(analysis, use), (each) => [typeExtendedBy(analysis, each)]);
  const members = analysis.declarationsOf(name, source).filter(({ isMember }) => isMember);
  if (source.dialect.extendsByParameter) {
    const extensions = members.filter(
      (member) => use.form === 'call' && member.kind === Kind.Method && extendedBy(analysis, member).length > 0,
    );
    return nearest(extensions, (each) => extendedBy(analysis, each));
  }
  const typesNamed = (container: string): Target[] =>
    analysis
      .declarationsOf(lastName(container), source)
      .filter(({ isMember, kind }) => !isMember || kind === Kind.Class);
  const isExtension = ({ container }: Target): boolean => container !== '' && typesNamed(container).length === 0;
  if (source.dialect.extendsByTrait) {
    // A trait's methods can be called only where the trait is known.
    const isKnown = (trait: Target): boolean =>
      source.named(trait.name).length > 0 || source.imports.all.some(({ alias }) => alias === trait.name);
    const ofTraits = members.filter(({ container }) =>
      typesNamed(container).some((type) => type.kind === Kind.Interface && isKnown(type)),
    );
    return ofTraits.length > 0 ? choose(analysis, ofTraits, use) : undefined;
  }
  return nearest(members.filter(isExtension), ({ container }) => [lastName(container)]);
}
