// What an expression is known to be. Whatever cannot be told is `undefined`.
import type { MaybeTerm } from '../extract/scopes/terms';
import type { ProjectFile, Target } from './project';
import type { Source } from './source';

export type Value = Instance | LibraryValue | Scope | FunctionValue | Union | ObjectValue;
export type MaybeValue = Value | undefined;

/** A value of one of the workspace's types, or with `isType` that type itself. */
export interface Instance {
  form: 'instance';
  type: Target;
  typeArguments: MaybeValue[];
  isType?: boolean;
  /** Whether only its supertypes are searched, as after `super()`. */
  isSuper?: boolean;
}

/** A value of a library's type, whose name may be unknown. Its type arguments may be the workspace's. */
export interface LibraryValue {
  form: 'library';
  name: string;
  typeArguments: MaybeValue[];
}

/** What a qualifier can stand for. */
export type Scope =
  /** A file, or a module within one. */
  | { form: 'module'; file: ProjectFile; container: string }
  /** A namespace, by the full paths that it may have. `isDoubtful` if it may as well be a variable that was not found. */
  | { form: 'namespace'; paths: string[]; isDoubtful?: boolean }
  /** A Go or npm package, as it is imported. */
  | { form: 'package'; path: string }
  /** A Python package that has no file of its own. */
  | { form: 'folder'; root: string; path: string };

export interface FunctionValue {
  form: 'function';
  source: Source;
  /** The bracket that opens them. */
  parameters: number;
  result: MaybeTerm;
  substitution: Substitution;
  /** Absent for a function's type. */
  declared?: Target;
}

export interface Union {
  form: 'union';
  options: MaybeValue[];
}

/** An object literal, or a value of a type whose fields are written out. */
export interface ObjectValue {
  form: 'object';
  source: Source;
  open: number;
  isType: boolean;
  substitution: Substitution;
}

/** The values of type parameters, by name. `SELF` has the receiver. */
export type Substitution = ReadonlyMap<string, MaybeValue>;
export const NO_SUBSTITUTION: Substitution = new Map();
export const SELF = 'Self';

/** What a name was shown to mean. Without targets, it leads out of the workspace or to a namespace. */
export interface Meaning {
  /** Several, if they declare one thing, or are overloads or members of a union that cannot be told apart. */
  targets: Target[];
  /** Given where it does not follow from the targets. */
  value?: Value;
  /** What the name is a member of. */
  receiver?: Value;
  substitution?: Substitution;
}

export function library(name = '', ...typeArguments: MaybeValue[]): LibraryValue {
  return { form: 'library', name, typeArguments };
}

export function instance(type: Target, typeArguments: MaybeValue[] = []): Instance {
  return { form: 'instance', type, typeArguments };
}

const MOST_OPTIONS = 40;

/** An optional value counts as the value. */
export function unionOf(values: readonly MaybeValue[]): MaybeValue {
  const options = values
    .flatMap((value) => (value?.form === 'union' ? value.options : [value]))
    .filter((value) => !(value?.form === 'library' && /^(null|None|undefined|void|never)$/.test(value.name)));
  return options.length > 1 ? { form: 'union', options: options.slice(0, MOST_OPTIONS) } : options[0];
}

export function optionsOf(value: MaybeValue): MaybeValue[] {
  return value?.form === 'union' ? value.options : [value];
}

/** Whether nothing of the workspace can come out of a value. */
export function isWhollyOutside(value: MaybeValue): boolean {
  if (value?.form === 'library') return value.typeArguments.every(isWhollyOutside);
  return value?.form === 'union' ? value.options.every(isWhollyOutside) : value?.form === 'namespace';
}

/** Whether a value is, or is known to hold, one of the workspace's types. */
export function holdsInstance(value: MaybeValue): boolean {
  return value?.form === 'instance' || (value?.form === 'library' && value.typeArguments.some(holdsInstance));
}
