// Where go-to-definition leads from a name that is itself a declaration.
import { isNamespace, Kind } from '../../extract/kind';
import type { Analysis } from '../analysis';
import { typeOfLiteral } from '../expected';
import { isSameTarget, lastName, type FilePlace, type Target } from '../project';
import { resolveSite, siteAtPlace, type Resolution } from '../resolution';
import { sitesNamed, type Site } from '../sites';
import { isUnlistedPrototype, plainUse } from '../use';
import { isSameEntity } from './relations';

/** Like `resolvePlace`, but from a declaration it leads to the other place that declares the name, if there is one. */
export function definitionAt(analysis: Analysis, place: FilePlace): Resolution | undefined {
  const site = siteAtPlace(analysis, place);
  if (!site) return undefined;
  const resolution = resolveSite(analysis, site);
  const here = { file: place.file, ...site.source.placeOf(site.start) };
  const own = resolution.targets.find((target) => isSameTarget(target, here));
  const onward = own ? [...counterpartsOf(analysis, own), ...shorthandProperty(analysis, site)] : [];
  const targets = resolution.certainty === 'outside' ? packageImport(analysis, site) : onward;
  return targets.length > 0 ? { certainty: 'certain', targets } : resolution;
}

/** The prototypes of a body, or the bodies of a prototype. */
export function counterpartsOf(analysis: Analysis, target: Target): Target[] {
  const source = analysis.source(target.file);
  if (!source?.dialect.hasPrototypes || target.isLocal || isNamespace(target.kind)) return [];
  const isCounterpart = (other: Target): boolean =>
    !isSameTarget(other, target) &&
    lastName(other.container) === lastName(target.container) &&
    isSameEntity(analysis, target, other);
  // The index leaves out a prototype whose body is in the same file.
  const unlisted = sitesNamed(source, (name) => name === target.name)
    .filter(({ token }) => isUnlistedPrototype(source, token))
    .filter(({ token }) => analysis.meaningAt(source, token)?.targets.some((each) => isSameTarget(each, target)))
    .map(({ start }) => ({ ...target, ...source.placeOf(start), isPrototype: true }));
  if (unlisted.length > 0) return unlisted.slice(0, 1);
  // A function that many programs define, as `main`, has no prototype among its namesakes.
  const isOpposite = ({ isPrototype, isMember }: Target): boolean => isPrototype !== target.isPrototype || isMember;
  return analysis.declarationsOf(target.name, source).filter(isOpposite).filter(isCounterpart);
}

/** The property that a name stands for as well, in `{ name }`. */
export function shorthandProperty(analysis: Analysis, { source, token, name }: Site): Target[] {
  const { code, dialect, locals } = source;
  const open = code.parent(token);
  const isEntry = code.at(open) === '{' && /^[{,]$/.test(code.at(token - 1)) && /^[,}=]$/.test(code.at(token + 1));
  if (!isEntry || !dialect.hasShorthandEntries || source.imports.byToken.has(token)) return [];
  const bound = locals.byToken.get(token)?.assignments[0].term;
  const whole = bound?.form === 'member' ? analysis.evaluate(source, bound.of) : typeOfLiteral(analysis, source, open);
  return analysis.lookUpMember(whole, plainUse(source, name, token, 'value'))?.targets ?? [];
}

/** A package has no one place to go to, so the name that a file gives it leads to the import. */
function packageImport(analysis: Analysis, { source, token, name }: Site): Target[] {
  if (token < 0 || analysis.meaningAt(source, token)?.value?.form !== 'package') return [];
  const alias = [...source.imports.byToken.keys()].find((at) => source.code.at(at) === name);
  return alias === undefined ? [] : [source.targetAt(alias, { kind: Kind.Module })];
}
