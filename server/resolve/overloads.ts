// Chooses among declarations of one name, by how the name is used.
import { isCallable, isNamespace, isType, Kind } from '../extract/kind';
import type { Span } from '../extract/scopes/code';
import { readExpression } from '../extract/scopes/expressions';
import { parametersOpen, readParameters, resultType, type Parameter } from '../extract/scopes/signatures';
import type { Analysis } from './analysis';
import { includedStems } from './includes';
import { endsWithPath, folderOf, stemOf } from './paths';
import { isSameTarget, type Target } from './project';
import type { Source } from './source';
import { lineageOf, ownMembers } from './types';
import type { Use } from './use';
import { instance, type MaybeValue, type Meaning } from './values';

/** Telling more namesakes apart would mean reading too many files. */
const MOST_FILES_READ = 8;

/** The declarations that the use can mean, or the likeliest of them. */
export function choose(analysis: Analysis, declared: readonly Target[], use: Use): Target[] {
  const { source } = use;
  const isOwn = ({ file }: Target): boolean => file.address === source.file.address;
  const isHidden = (target: Target): boolean => isFileScoped(source, target) && !isOwn(target);
  let targets = declared.filter((target) => !isHidden(target) && canBe(target, use));
  if (targets.length < 2) return targets;
  targets = narrowByArguments(
    analysis,
    prefer(targets, (target) => suitsForm(target, use)),
    use,
  );
  targets = prefer(targets, ({ isPrototype }) => !isPrototype);
  targets = prefer(targets, isOwn);
  if (source.dialect.hasPrototypes && targets.length > 1) {
    for (const stems of includedStems(analysis, source))
      targets = prefer(targets, ({ file }) => stems.some((stem) => endsWithPath(stemOf(file.path), stem)));
  }
  return source.dialect.topLevel === 'file'
    ? targets
    : prefer(targets, ({ file, kind }) => !isNamespace(kind) && folderOf(file.path) === folderOf(source.file.path));
}

/** Those that pass the test, or all if none does. */
export function prefer<Item>(items: Item[], test: (item: Item) => boolean): Item[] {
  const passing = items.length > 1 ? items.filter(test) : items;
  return passing.length > 0 ? passing : items;
}

/** False where the language keeps two kinds of name apart. */
export function canBe({ kind, isMember }: Target, { form, source: { dialect } }: Use): boolean {
  if (form === 'macro') return !isMember && kind === Kind.Function;
  if (form === 'qualifier') return !isCallable(kind) && kind !== Kind.Field;
  if (form === 'type' && dialect.keepsTypesApart) return isType(kind);
  if (!dialect.keepsMethodsApart) return true;
  if (form === 'call') return dialect.callsOnlyMethods ? isCallable(kind) : kind !== Kind.Field && !isNamespace(kind);
  return form === 'any' || kind !== Kind.Method;
}

export function suitsForm({ kind }: Target, { form }: Use): boolean {
  if (form === 'call' || form === 'macro') return isCallable(kind);
  if (form === 'type' || form === 'new' || form === 'qualifier')
    return (isType(kind) || isNamespace(kind)) && kind !== Kind.TypeAlias;
  return kind !== Kind.Constructor;
}

/** Where a language has constructors of several forms, making an object refers to the one that fits. */
export function withConstructor(analysis: Analysis, meaning: Meaning, use: Use): Meaning {
  const [type] = meaning.targets;
  const { source } = use;
  if (!type || !isType(type.kind) || use.form !== 'new' || !source.dialect.hasConstructorOverloads) return meaning;
  const constructors = ownMembers(analysis, type, type.name).filter(
    (each) => each.kind === Kind.Constructor && fitsArguments(analysis, each, use),
  );
  if (constructors.length === 0) return meaning;
  return { ...meaning, targets: choose(analysis, constructors, use), value: { ...instance(type), isType: true } };
}

export function narrowByArguments(analysis: Analysis, targets: Target[], use: Use): Target[] {
  if (use.open < 0 || targets.length < 2 || new Set(targets.map(({ file }) => file.address)).size > MOST_FILES_READ)
    return targets;
  const fitting = prefer(targets, (target) => fitsArguments(analysis, target, use));
  if (fitting.length < 2 || !use.source.dialect.hasOverloads) return fitting;
  const scores = fitting.map((target) => scoreOf(analysis, target, use));
  return fitting.filter((_, i) => scores[i] === Math.max(...scores));
}

/** False if a call has too few or too many arguments for a function, or one of a type that it cannot take. */
export function fitsArguments(analysis: Analysis, target: Target, use: Use): boolean {
  const signature = use.open < 0 ? undefined : signatureOf(analysis, target);
  const { code, dialect } = use.source;
  if (code.at(use.open) === '[') return selectorAt(use.source, use.token) === selectorOfTarget(analysis, target);
  if (!signature) return true;
  const { source, parameters } = signature;
  const given = argumentsOf(use);
  // A lambda after the parentheses is one more argument.
  const extra = Number(dialect.hasTrailingLambdas && code.at(code.next(use.open)) === '{');
  const hasReceiver =
    parameters.length > 0 &&
    /^(self|cls|this)$/.test(
      source.code.at(
        parameters[0].from === parameters[0].name || source.code.at(parameters[0].from) === 'this'
          ? parameters[0].from
          : parameters[0].name,
      ),
    );
  // C++ gives defaults in the prototype alone.
  const mayHaveDefaults =
    dialect.hasPrototypes && !target.isPrototype && source.code.at(source.tokenOf(target) - 1) === '::';
  const required = mayHaveDefaults
    ? 0
    : parameters.filter(({ isOptional, isVariadic }) => !isOptional && !isVariadic).length - Number(hasReceiver);
  if (given.length + extra < required && !given.some(({ from }) => /^[*.]$/.test(code.at(from)))) return false;
  if (given.length + extra > parameters.length && !parameters.some(({ isVariadic }) => isVariadic)) return false;
  return !dialect.hasExactArguments || scoreOf(analysis, target, use) > MISMATCH / 2;
}

/** Where the index lists a function's signatures as one symbol: the target, moved to the first that takes the arguments. */
export function fittingSignature(analysis: Analysis, target: Target, use: Use): Target {
  const source = use.source.dialect.listsOverloadsOnce ? analysis.source(target.file) : undefined;
  const declaration = source?.declarationOf(target);
  if (!source || !declaration || !source.code.opens(declaration.token + 1)) return target;
  const { code } = source;
  const signatures: Target[] = [];
  for (let at = declaration.token; at >= 0 && at < declaration.to; at = code.next(at))
    if (code.at(at) === target.name && parametersOpen(code, at) >= 0 && resultType(code, at))
      signatures.push({ ...target, ...source.placeOf(code.start(at)) });
  const fits = (each: Target): boolean =>
    fitsArguments(analysis, each, use) && scoreOf(analysis, each, use) > MISMATCH / 2;
  return (signatures.length > 1 ? signatures.find(fits) : undefined) ?? target;
}

export function signatureOf(
  analysis: Analysis,
  target: Target,
): { source: Source; parameters: Parameter[] } | undefined {
  const source = isCallable(target.kind) ? analysis.source(target.file) : undefined;
  const token = source?.tokenOf(target) ?? -1;
  const open = source && token >= 0 ? parametersOpen(source.code, token) : -1;
  return source && open >= 0 ? { source, parameters: readParameters(source.code, open) } : undefined;
}

export function argumentsOf({ source: { code }, open }: Use): Span[] {
  return code.split(code.inside(open));
}

const MISMATCH = -100;
const PRIMITIVES: [string, RegExp][] = [
  ['string', /^([Ss]tring|CharSequence|str)$/],
  ['number', /^(number|[Ii]nt|[Ll]ong|[Ss]hort|[Bb]yte|[Ff]loat|[Dd]ouble|Integer|[Cc]har|size_t|u?int\d+_t)$/],
  ['boolean', /^([Bb]ool|[Bb]oolean)$/],
];

/** How well the types of the arguments match those of the parameters. */
function scoreOf(analysis: Analysis, target: Target, use: Use): number {
  const signature = signatureOf(analysis, target);
  if (!signature) return 0;
  const { source, parameters } = signature;
  const given = argumentsOf(use);
  let score = Number(given.length === parameters.length && !parameters.at(-1)?.isVariadic);
  given.forEach(({ from, to }, i) => {
    if (i >= parameters.length) return;
    const { code } = use.source;
    // Swift's overloads differ in their labels.
    const isLabelled = code.at(from + 1) === use.source.dialect.argumentLabel;
    if (isLabelled)
      return void (score += parameters.some((each) =>
        [each.from, each.name].some((token) => source.code.at(token) === code.at(from)),
      )
        ? 2
        : MISMATCH);
    const isCharacter = code.textOf(from).startsWith("'") && to === from + 1 && !code.dialect.isDynamic;
    const value = isCharacter
      ? ({ form: 'library', name: 'char', typeArguments: [] } satisfies MaybeValue)
      : analysis.evaluate(use.source, readExpression(code, from, to));
    const wanted = analysis.evaluate(source, parameters[i].type);
    const element =
      parameters[i].isVariadic && wanted?.form === 'library'
        ? matchOf(analysis, value, wanted.typeArguments[0])
        : MISMATCH;
    score += Math.max(matchOf(analysis, value, wanted), element);
  });
  return score;
}

function matchOf(analysis: Analysis, value: MaybeValue, wanted: MaybeValue): number {
  if (value?.form === 'instance' && wanted?.form === 'instance') {
    const types = [value, ...lineageOf(analysis, value)];
    const distance = types.findIndex((each) => each?.form === 'instance' && isSameTarget(each.type, wanted.type));
    return distance >= 0 ? 3 + 1 / (1 + distance) : types.includes(undefined) ? 0 : MISMATCH;
  }
  const [given, taken] = [value, wanted].map((each) =>
    each?.form === 'library'
      ? (PRIMITIVES.find(([, names]) => names.test(each.name))?.[0] ?? (each.name === 'array' ? 'array' : undefined))
      : undefined,
  );
  if (value?.form === 'library' && wanted?.form === 'library') {
    if (value.name.toLowerCase() === wanted.name.toLowerCase() || (value.name === 'number' && wanted.name === 'int'))
      return 4;
    return given && taken ? (given === taken ? 3 : MISMATCH) : 0;
  }
  return (given && wanted?.form === 'instance') || (taken && value?.form === 'instance') ? MISMATCH : 0;
}

/** An Objective-C selector, as `save:toURL:`, in a message or in a method's head. */
function selectorAt({ code }: Source, first: number): string {
  let selector = code.at(first);
  for (let at = first + 1; !/^[\]{;]?$/.test(code.at(at)); at = code.next(at))
    if (code.at(at) === ':' && code.touchesPrevious(at)) selector += at === first + 1 ? ':' : `${code.at(at - 1)}:`;
  return selector;
}

function selectorOfTarget(analysis: Analysis, target: Target): string | undefined {
  const source = analysis.source(target.file);
  return source && selectorAt(source, source.tokenOf(target));
}

/** Whether no other file can name a declaration, as a `static` function outside a header. */
export function isFileScoped({ dialect }: Source, { isPrivate, isMember, file }: Target): boolean {
  return dialect.hasPrototypes && isPrivate && !isMember && /\.(c|cc|cpp|cxx|mm?)$/.test(file.path);
}
