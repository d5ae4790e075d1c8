// What counts against a declaration. A public type in the project's own code has none of it.
import { SymbolKind } from 'vscode-languageserver-types';
import type { RankReason } from '../../shared/protocol';
import * as packed from '../extract/packed';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { WEIGHTS } from './weights';

/** What a declaration's traits cost it, and its claim to the name's mentions beside a public type's. */
export interface Worth {
  points: number;
  share: number;
}

type Test = (traits: number) => boolean;

const kindIn =
  (...kinds: number[]): Test =>
  (traits) =>
    kinds.includes(traits & packed.KIND_MASK);
const has =
  (flag: number): Test =>
  (traits) =>
    (traits & flag) !== 0;
const { Constant, Constructor, EnumMember, Field, Method, Module, Namespace, Package, Property, Variable } = SymbolKind;
const [isValue, isMember] = [kindIn(Field, Property, Variable, Constant, EnumMember), has(packed.MEMBER_FLAG)];
const isInner = has(packed.MEMBER_FLAG | packed.PRIVATE_FLAG);

const TRAITS: Record<keyof typeof WEIGHTS.trait, [label: string, holds: Test]> = {
  function: ['a function', kindIn(SymbolKind.Function, Method)],
  value: ['a constant or a variable', (traits) => isValue(traits) && !isInner(traits)],
  field: ['a field or a private value', (traits) => isValue(traits) && isInner(traits)],
  module: ['a module or namespace', kindIn(Module, Namespace, Package)],
  initializer: ['a constructor', kindIn(Constructor)],
  member: ['a member', isMember],
  local: ['inside a function', has(packed.LOCAL_FLAG)],
  private: ['private', has(packed.PRIVATE_FLAG)],
  prototype: ['announces a definition', has(packed.PROTOTYPE_FLAG)],
  internal: ['in an internal package', has(packed.INTERNAL_FLAG)],
  test: ['in a test file', has(packed.TEST_FLAG)],
  generated: ['in generated or minified code', has(packed.GENERATED_FLAG)],
  thirdParty: ['in third-party code or a type stub', has(packed.THIRD_PARTY_FLAG)],
};

/** The kind and all of the flags above are in the low 16 bits. */
const worths = new Array<Worth | undefined>(2 ** 16).fill(undefined);

export function traitsOf(index: SymbolIndex, row: Row): number {
  return index.rows.traits(row) | index.fileOf(row).traits;
}

/** Whether it is neither a test's nor generated. */
export function isOwnCode(index: SymbolIndex, row: Row): boolean {
  return (traitsOf(index, row) & (packed.TEST_FLAG | packed.GENERATED_FLAG)) === 0;
}

export function worthOf(traits: number): Worth {
  return (worths[traits & 0xffff] ??= held(traits).reduce(
    (sum, { points, share }) => ({ points: sum.points + points, share: sum.share * share }),
    { points: 0, share: 1 },
  ));
}

export function explainTraits(traits: number): RankReason[] {
  return held(traits).map(({ label, points }) => ({ label, points }));
}

function held(traits: number): (Worth & RankReason)[] {
  return Object.entries(TRAITS).flatMap(([trait, [label, holds]]) =>
    holds(traits) ? [{ label, ...WEIGHTS.trait[trait as keyof typeof TRAITS] }] : [],
  );
}
