import type { SymbolKind } from 'vscode-languageserver-types';

/** The symbol kinds in use, spelled out so that a worker need not load the protocol's library. */
export const Kind = {
  Module: 2,
  Namespace: 3,
  Class: 5,
  Method: 6,
  Property: 7,
  Field: 8,
  Constructor: 9,
  Enum: 10,
  Interface: 11,
  Function: 12,
  Variable: 13,
  Constant: 14,
  EnumMember: 22,
  Struct: 23,
  /** The protocol has no kind for an alias; this is its TypeParameter. */
  TypeAlias: 26,
} as const satisfies Record<string, SymbolKind>;

export type Kind = (typeof Kind)[keyof typeof Kind];

export function isType(kind: SymbolKind): boolean {
  return TYPE_KINDS.has(kind);
}

export function isCallable(kind: SymbolKind): boolean {
  return kind === Kind.Function || kind === Kind.Method || kind === Kind.Constructor;
}

export function isNamespace(kind: SymbolKind): boolean {
  return kind === Kind.Module || kind === Kind.Namespace;
}

const TYPE_KINDS = new Set<SymbolKind>([Kind.Class, Kind.Struct, Kind.Interface, Kind.Enum, Kind.TypeAlias]);
