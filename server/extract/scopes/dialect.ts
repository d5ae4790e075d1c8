import type { Traits } from './traits';

export type Operator = 'index' | 'iterate' | 'call' | 'enter' | 'dereference';

/** How a language writes scopes, types and imports, and where it looks for a name. dialect-tables.ts has one for each. */
export interface Dialect extends Traits {
  /** Languages that differ only in their markup, as Vue and TypeScript, share one. */
  id: string;
  /** The words that are never a variable or a type. */
  keywords: ReadonlySet<string>;
  /** What may stand between a receiver and its member. */
  accessors: ReadonlySet<string>;
  /** `Order a`, `a: Order`, `a Order`, or nowhere. */
  typePlace: 'before' | 'colon' | 'after' | 'none';
  /** The marks that make one type of several, as in `A | B`. */
  typeJoiners: ReadonlySet<string>;

  /** What starts a comment that runs to the line's end. */
  lineComment: string;
  /** Where a string documents a declaration: first in its body, or above it. */
  docString?: 'body' | 'above';
  /** The word that starts a block which adds members and supertypes to a type. */
  extensionWord?: string;
  /** What stands between the name and the value of a named argument. */
  argumentLabel?: string;

  /** What a declaration at the top level belongs to: its file, its folder, or the package or namespace that it names. */
  topLevel: 'file' | 'folder' | 'namespace';
  /** The words for the object or the type in whose code they stand. */
  selfWords: ReadonlySet<string>;
  superWords: ReadonlySet<string>;
  /** Names that the language itself declares, and that a workspace may declare too. */
  builtins: ReadonlySet<string>;
  /** The methods by which a type defines an operator. */
  operatorMethods: Partial<Record<Operator, readonly string[]>>;
  /** The word that ends a lambda's parameters, where no arrow does. */
  lambdaWord?: string;
  /** What a lambda calls its parameter when it declares none. */
  implicitParameter?: string;
  /** A first character that a name may be written with, as in `$binding` and `_ivar`. */
  prefix?: string;
  /** The end of a class's name that is left out in square brackets: `[Route]` is `RouteAttribute`. */
  attributeSuffix?: string;
}
