// What a name may mean when the text does not show it: its namesakes that fit how it is used.
import { isCallable } from '../extract/kind';
import type { Analysis } from './analysis';
import { isLabel } from './labels';
import { canBe, narrowByArguments, prefer, suitsForm } from './overloads';
import { lastName, type Target } from './project';
import { hasReceiver } from './receivers';
import type { Site } from './sites';
import { plainUse, useAt, type Use } from './use';

/** Every declaration that the site can mean, in no order. */
export function candidatesAt(analysis: Analysis, site: Site): Target[] {
  const { source, name, token, start } = site;
  const use = token < 0 ? plainUse(source, name, token) : useAt(source, token);
  const isMember =
    token < 0
      ? site.tag !== undefined || /[.>]/.test(source.text[start - 1])
      : hasReceiver(source, token) || isLabel(source, token);
  return namesakesOf(analysis, use, isMember);
}

/** The declarations of a name that fit its use, with or without a receiver. */
export function namesakesOf(analysis: Analysis, use: Use, isMember: boolean): Target[] {
  const { source, name, token } = use;
  const { dialect } = source;
  const names = dialect.prefix && name.startsWith(dialect.prefix) ? [name, name.slice(1)] : [name];
  const declared = names
    .flatMap((each) => analysis.declarationsOf(each, source))
    .filter((target) => !target.isLocal && canBe(target, use));
  // Without a receiver, a member can be meant only where the language implies one.
  if (!isMember) return declared.filter((target) => !target.isMember || dialect.hasImplicitSelf || dialect.ignoresCase);
  const mayBeModule = dialect.isDynamic || source.code.at(token - 1) === '::' || dialect.topLevel === 'namespace';
  return declared.filter((target) => target.isMember || mayBeModule);
}

/** The likeliest of those. */
export function guessAt(analysis: Analysis, site: Site): Target[] {
  const { source, token } = site;
  let targets = candidatesAt(analysis, site);
  if (token < 0) return targets;
  const use = useAt(source, token);
  const isMember = hasReceiver(source, token) || isLabel(source, token);
  targets = prefer(targets, (target) => target.isMember === isMember);
  targets = prefer(targets, (target) => suitsForm(target, use));
  if (use.form === 'value' && !source.dialect.isDynamic) targets = prefer(targets, ({ kind }) => !isCallable(kind));
  const isSealed = !source.dialect.isDynamic && source.dialect.id !== 'go';
  targets = prefer(targets, ({ isPrivate, file }) => !isPrivate || !isSealed || file.address === source.file.address);
  return prefer(narrowByArguments(analysis, targets, use), ({ isPrototype }) => !isPrototype);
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
