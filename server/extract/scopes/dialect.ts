/** How a language writes scopes, types and imports, and where it looks for a name. dialects.ts has one for each. */
export interface Dialect {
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
  /** Whether a colon and indentation make a block. */
  hasIndentedBlocks?: boolean;
  /** Whether a function may be announced apart from its body. */
  hasPrototypes?: boolean;
  /** `{ x }` for `{ x: x }`. */
  hasShorthandEntries?: boolean;
  /** The word that starts a block which adds members and supertypes to a type. */
  extensionWord?: string;
  /** Whether a type implements an interface just by having its methods. */
  hasStructuralInterfaces?: boolean;
  /** Whether type arguments stand in `<>`, and not in `[]`. */
  hasAngles?: boolean;
  needsSemicolons?: boolean;
  /** Whether only brackets carry a statement over a line's end. */
  endsAtEveryLine?: boolean;
  /** Whether the head of an `if` or a loop has no parentheses. */
  hasBareConditions?: boolean;
  hasResultAfterColon?: boolean;
  /** Whether a parameter of one word is a type without a name. */
  needsParameterTypes?: boolean;
  /** `Point { x: 1 }`. */
  hasStructLiterals?: boolean;
  /** `{ x: 1 }`. */
  hasObjectLiterals?: boolean;
  /** What stands between the name and the value of a named argument. */
  argumentLabel?: string;
  /** Whether declaring a name again in one scope assigns to the same variable. */
  reassigns?: boolean;

  /** What a declaration at the top level belongs to: its file, its folder, or the package or namespace that it names. */
  topLevel: 'file' | 'folder' | 'namespace';
  /** The words for the object or the type in whose code they stand. */
  selfWords: ReadonlySet<string>;
  superWords: ReadonlySet<string>;
  /** Names that the language itself declares, and that a workspace may declare too. */
  builtins: ReadonlySet<string>;
  /** Whether other files can import from a file whatever it imports. */
  passesImportsOn?: boolean;
  /** Whether a type's code names its members without a receiver. */
  hasImplicitSelf?: boolean;
  /** Whether a type's members may be declared outside its body. */
  hasOpenTypes?: boolean;
  /** Whether the workspace may add members to a library's type. */
  hasExtensions?: boolean;
  /** Whether functions of one name are told apart by their parameters. */
  hasOverloads?: boolean;
  /** Whether a value may have members that its written type lacks. */
  isDynamic?: boolean;
  /** Whether a name can only be reached through an import, its own package or a qualifier. */
  needsImports?: boolean;
  ignoresCase?: boolean;
  /** A first character that a name may be written with, as in `$binding` and `_ivar`. */
  prefix?: string;
}
