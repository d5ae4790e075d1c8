// What a name may mean when the text does not show it: its namesakes that fit how it is used.
import { isCallable } from '../extract/kind';
import type { Analysis } from './analysis';
import { isLabel } from './labels';
import { canBe, narrowByArguments, prefer, suitsForm } from './overloads';
import { lastName, type Target } from './project';
import { hasReceiver } from './receivers';
import type { Site } from './sites';
import { plainUse, useAt, type Use } from './use';

/** The likeliest of the declarations that a site can mean, in no order. */
export function guessAt(analysis: Analysis, site: Site): Target[] {
  const { source, token } = site;
  const { dialect, file } = source;
  const [use, isMember] = [useOf(site), isMemberSite(site)];
  let targets = namesakesOf(analysis, use, isMember);
  if (token < 0) return targets;
  targets = prefer(targets, (target) => target.isMember === isMember);
  // Where values have no fixed type, a field may well hold a function.
  if (!(isMember && dialect.isDynamic)) targets = prefer(targets, (target) => suitsForm(target, use));
  if (use.form === 'value' && !dialect.isDynamic) targets = prefer(targets, ({ kind }) => !isCallable(kind));
  // Where a folder shares its names, a private one may be from another file.
  const isSealed = !dialect.isDynamic && dialect.topLevel !== 'folder';
  targets = prefer(targets, (target) => !target.isPrivate || !isSealed || target.file.address === file.address);
  return prefer(narrowByArguments(analysis, targets, use), ({ isPrototype }) => !isPrototype);
}

/** The declarations of a name that fit its use, with or without a receiver. */
export function namesakesOf(analysis: Analysis, use: Use, isMember: boolean): Target[] {
  const { source, name } = use;
  const { prefix } = source.dialect;
  const names = prefix && name.startsWith(prefix) ? [name, name.slice(1)] : [name];
  return names
    .flatMap((each) => analysis.declarationsOf(each, source))
    .filter((target) => fitsUse(target, use, isMember));
}

/** Whether the form of a site allows it to mean a declaration of its name. */
export function mayBeMeant(site: Site, target: Target): boolean {
  return fitsUse(target, useOf(site), isMemberSite(site));
}

/** How much the text at a site speaks for each guess: the receiver is named after its type, or the file names that type. */
export function hintsFor({ source, token }: Site, targets: readonly Target[]): number[] {
  if (token < 0 || !hasReceiver(source, token)) return targets.map(() => 0);
  const receiver = source.code
    .at(token - 2)
    .replaceAll('_', '')
    .toLowerCase();
  return targets.map(({ container }) => {
    const owner = lastName(container);
    if (owner === '') return 0;
    const isNamedAlike =
      receiver.length > 2 && (owner.toLowerCase().endsWith(receiver) || receiver.endsWith(owner.toLowerCase()));
    return 2 * Number(isNamedAlike) + Number(source.words.has(owner));
  });
}

function fitsUse(target: Target, use: Use, isMember: boolean): boolean {
  const { code, dialect } = use.source;
  if (target.isLocal || !canBe(target, use)) return false;
  // Without a receiver, a member can be meant only where the language implies one.
  if (!isMember) return !target.isMember || dialect.hasImplicitSelf || dialect.ignoresCase;
  const mayFollowModule = dialect.isDynamic || code.at(use.token - 1) === '::' || dialect.topLevel === 'namespace';
  return target.isMember || mayFollowModule;
}

function useOf({ source, name, token }: Site): Use {
  return token < 0 ? plainUse(source, name, token) : useAt(source, token);
}

function isMemberSite({ source, token, start, tag }: Site): boolean {
  if (token >= 0) return hasReceiver(source, token) || isLabel(source, token);
  return tag !== undefined || /[.>]/.test(source.text[start - 1]);
}
