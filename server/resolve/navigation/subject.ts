// What a search for references is about, and whether a name in code refers to it.
import { isCallable, isNamespace, isType, Kind } from '../../extract/kind';
import type { Analysis } from '../analysis';
import { ownerOf } from '../enclosing';
import { guessAt, mayBeMeant } from '../guess';
import { identityOf, isSameTarget, type FilePlace, type ProjectFile, type Target } from '../project';
import { componentAt, meaningOfSite, siteAtPlace } from '../resolution';
import type { Site } from '../sites';
import { moduleTarget } from '../source';
import { isCall, isUnlistedPrototype, useAt } from '../use';
import type { Meaning } from '../values';
import { shorthandProperty } from './onward';
import { isSameEntity, overrides } from './relations';

/** A name in code that refers to the subject, or may. */
export interface Reference extends FilePlace {
  length: number;
  role: 'declaration' | 'import' | 'call' | 'other';
  /** The innermost function around it, or else the innermost declaration, or else its file. */
  holder: Target;
}

export class Subject {
  /** The names by which it is declared. */
  readonly names: ReadonlySet<string>;
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    /** Where the question was asked. */
    readonly file: ProjectFile,
    name: string,
    /** Every candidate of a guess. None, for a library's name. */
    readonly targets: readonly Target[],
    /** The library's module or type that it is a member of, if that is known. */
    private readonly origin?: string,
  ) {
    this.names = new Set(targets.length === 0 ? [name] : targets.map((target) => target.name || name));
  }

  /** Nothing if no name in code is at the place. */
  static at(analysis: Analysis, place: FilePlace): Subject | undefined {
    const component = componentAt(analysis, place);
    if (component) return new Subject(place.file, component.name, [component]);
    const site = siteAtPlace(analysis, place);
    if (!site) return undefined;
    const meaning = meaningOfSite(analysis, site);
    return new Subject(
      place.file,
      site.name,
      meaning?.targets ?? guessAt(analysis, site),
      meaning && originOf(meaning),
    );
  }

  /** Whether a declaration is the subject, or a method that a call of the subject may stand for. */
  includes(analysis: Analysis, other: Target): boolean {
    const key = `${other.name} ${identityOf(other)}`;
    const verdict = this.verdicts.get(key) ?? this.targets.some((target) => areRelated(analysis, target, other));
    this.verdicts.set(key, verdict);
    return verdict;
  }

  /** Nothing if the site is shown to mean something else. Under an alias, it must be shown to mean the subject. */
  referenceAt(analysis: Analysis, site: Site, isAlias: boolean): Reference | undefined {
    const meaning = meaningOfSite(analysis, site);
    if (!meaning) return !isAlias && this.mayBeMeantAt(site) ? referenceOf(site, []) : undefined;
    if (this.targets.length === 0) {
      const origin = originOf(meaning);
      const isMeant = meaning.targets.length === 0 && (!origin || !this.origin || origin === this.origin);
      return isMeant ? referenceOf(site, []) : undefined;
    }
    const isIncluded = (target: Target): boolean => this.includes(analysis, target);
    if (meaning.targets.some(isIncluded)) return referenceOf(site, meaning.targets);
    return shorthandProperty(analysis, site).some(isIncluded) ? referenceOf(site, []) : undefined;
  }

  private mayBeMeantAt(site: Site): boolean {
    return this.targets.length === 0 || this.targets.some((target) => mayBeMeant(site, target));
  }
}

function areRelated(analysis: Analysis, subject: Target, other: Target): boolean {
  if (subject.name !== other.name) return false;
  if (isType(subject.kind) && other.kind === Kind.Constructor) {
    const owner = ownerOf(analysis, other);
    return owner?.form === 'instance' && isSameEntity(analysis, subject, owner.type);
  }
  return (
    isSameEntity(analysis, subject, other) || overrides(analysis, other, subject) || overrides(analysis, subject, other)
  );
}

function originOf({ receiver }: Meaning): string | undefined {
  if (receiver?.form === 'package') return receiver.path;
  return receiver?.form === 'namespace' && !receiver.isDoubtful ? receiver.paths.at(-1) : undefined;
}

function referenceOf(site: Site, targets: readonly Target[]): Reference {
  const { source, start, end, token } = site;
  const place = { file: source.file, ...source.placeOf(start) };
  const around = source.around(token < 0 ? source.code.tokenFrom(start) : token);
  const holder = around.find(({ kind }) => isCallable(kind)) ?? around.find(({ kind }) => !isNamespace(kind));
  let role: Reference['role'] = 'other';
  // PHP's `$name` declares `name`, so the two end at one place.
  const endsHere = (target: Target): boolean =>
    isSameTarget(target, { ...place, column: place.column + end - start - target.name.length });
  if (targets.some((target) => target.name !== '' && endsHere(target))) role = 'declaration';
  else if (isUnlistedPrototype(source, token)) role = 'declaration';
  else if (source.imports.byToken.has(token)) role = 'import';
  else if (token >= 0 && isCall(useAt(source, token))) role = 'call';
  return { ...place, length: end - start, role, holder: holder ? source.targetOf(holder) : moduleTarget(source.file) };
}
