// The little of a type or an expression that says what its value is. Whatever is not understood is `undefined`.

export type Term =
  /** What the name at a token stands for, with whatever qualifies it. */
  | { form: 'name'; token: number }
  /** A value of the type that is named at a token. */
  | { form: 'instance'; token: number; typeArguments: MaybeTerm[] }
  /** A value of a type that is named in a string, as Python's `"Order"`. */
  | { form: 'quoted'; token: number }
  /** A literal, or a value of a type that the language writes with marks, as `[]Order`. */
  | { form: 'builtin'; name: BuiltinName; typeArguments: MaybeTerm[] }
  | { form: 'union'; options: MaybeTerm[] }
  /** An object literal, or a type whose fields are written out. */
  | { form: 'object'; open: number; isType: boolean }
  | { form: 'function'; parameters: number; result: MaybeTerm }
  /** `open` is the bracket of the arguments. */
  | { form: 'call'; callee: MaybeTerm; open: number }
  | { form: 'member'; of: MaybeTerm; name: string }
  /** `a[i]`. */
  | { form: 'indexed'; of: MaybeTerm }
  /** What a loop over a collection gives. */
  | { form: 'iterated'; of: MaybeTerm }
  /** The content of an optional, a result, a promise or a pointer. */
  | { form: 'unwrapped'; of: MaybeTerm }
  /** What Python's `with` gives to the name after `as`. */
  | { form: 'entered'; of: MaybeTerm }
  /** One part of a tuple, or of the values of an enum's variant. */
  | { form: 'part'; of: MaybeTerm; position: number }
  /** A parameter of the lambda that starts at a token, whose type follows from where the lambda is passed. */
  | { form: 'parameter'; lambda: number; position: number };

export type MaybeTerm = Term | undefined;

export type BuiltinName = 'array' | 'map' | 'tuple' | 'string' | 'number' | 'boolean' | 'null';

export function builtin(name: BuiltinName, ...typeArguments: MaybeTerm[]): Term {
  return { form: 'builtin', name, typeArguments };
}

/** A term, and the token after it. */
export interface Parsed {
  term: MaybeTerm;
  end: number;
}

/** Brackets that nest deeper than this are not read. */
export const DEEPEST_TERM = 24;
