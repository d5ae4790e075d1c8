// What is true of some languages and not of others. Code asks for a trait, and never for a language.

/** How code is written. Each is false unless a language's table says otherwise. */
export const SYNTAX_TRAITS = {
  // Statements and blocks.
  /** A line's end does not end a statement. */
  needsSemicolons: false,
  /** Only brackets carry a statement over a line's end. */
  endsAtEveryLine: false,
  /** A colon and indentation make a block. */
  hasIndentedBlocks: false,
  /** Indentation may stand for braces. */
  hasOptionalBraces: false,
  /** The head of an `if` or a loop has no parentheses. */
  hasBareConditions: false,
  /** `name:` marks a statement for `goto`, `break` or `continue`. */
  hasJumpLabels: false,
  /** Statements, and so locals, may stand outside any function. */
  hasTopLevelStatements: false,

  // Types.
  /** Type arguments stand in `<>`, and not in `[]`. */
  hasAngles: false,
  /** `f(): Result`. */
  hasResultAfterColon: false,
  /** `[]T` and `map[K]V`, which also start literals. */
  hasPrefixTypes: false,
  /** `A extends B ? C : D` and `A['b']`. */
  hasComputedTypes: false,
  /** `@var T`, `@param {T} a` and the like. */
  hasTypesInComments: false,
  /** `&'a T`. */
  hasLifetimes: false,
  /** A type is an ordinary expression: `Optional["T"]`, `class A(Base)`. */
  hasTypesAsValues: false,
  /** A type alone on a line of a struct is a field, and lends its members. */
  hasEmbeddedFields: false,
  /** `use` or `include` in a class's body adds a supertype. */
  hasMixins: false,
  /** `new Base() { … }`. */
  hasAnonymousClasses: false,

  // Functions.
  /** A function may be announced apart from its body. */
  hasPrototypes: false,
  /** A parameter of one word is a type without a name. */
  needsParameterTypes: false,
  /** Optional parameters stand in brackets: `f(a, {b})`. */
  groupsParameters: false,
  /** The readers in `locals` find every function's parameters, so what follows a listed name is not read for them. */
  readsOwnParameters: false,
  /** A block gives the value of its last expression. */
  givesLastValue: false,
  /** `(a) { … }`. */
  hasBareLambdas: false,
  /** A lambda after a call's parentheses is one more argument. */
  hasTrailingLambdas: false,
  /** In the lambda of `a.apply { … }` or `with(a) { … }`, the members of `a` need no receiver. */
  hasReceiverLambdas: false,
  /** Ruby's `do |a| … end`, which shares its variables with the method around it. */
  hasBlockArguments: false,

  // Variables.
  /** `let a = 1, b = 2`. */
  hasDeclaratorLists: false,
  /** In a pattern, a capitalised name is compared, and not declared. */
  hasRefutablePatterns: false,
  /** Declaring a name again in one scope assigns to the same variable. */
  reassigns: false,
  /** A variable belongs to its whole function, and not to a block. */
  hasFunctionScope: false,
  /** A variable is in scope before its declaration, and a `var` in its whole function. */
  hoistsVariables: false,
  /** What the head of an `if` declares is in scope in its `else` too. */
  headReachesElse: false,
  /** Markup may declare variables, as with `v-for`. */
  hasTemplateLocals: false,
  /** A default or an annotation never means a parameter of its own function. */
  evaluatesHeadOutside: false,

  // Expressions.
  /** `Point{x: 1}`. */
  hasStructLiterals: false,
  /** A struct literal's brace follows a space, so only the capital tells it from a block. */
  hasSpacedLiterals: false,
  /** `{ x: 1 }`. */
  hasObjectLiterals: false,
  /** `{ x }` for `{ x: x }`. */
  hasShorthandEntries: false,
  /** `new Point { X = 1 }`. */
  hasObjectInitializers: false,
  /** Braces make a dictionary. */
  hasMapLiterals: false,
  /** `{ x = 1 }`, which may gain members later. */
  hasTables: false,
  /** A word that touches a string, as in `f"…"`, is part of it, and no call. */
  hasStringPrefixes: false,
  /** `[receiver selector:argument]`. */
  hasMessages: false,
  /** `name!(…)`. */
  hasMacroCalls: false,
  /** `::` names a method, and is no qualifier. */
  hasMethodReferences: false,
  /** A path that starts with its separator starts at the root of all namespaces. */
  hasRootQualifier: false,
  /** `value?` takes the content of a result. */
  hasTryOperator: false,
  /** `.red`, where the type that is expected gives the receiver. */
  hasImpliedReceivers: false,
  /** `case RED:` for a value of any enum. */
  hasBareEnumLabels: false,
  /** `a..b` is a member of `a`. */
  hasCascades: false,
};

/** Where a name is looked up, and what an expression gives. */
export const LOOKUP_TRAITS = {
  // Modules.
  /** A name can only be reached through an import, its own package or a qualifier. */
  needsImports: false,
  /** Other files can import from a file whatever it imports. */
  passesImportsOn: false,
  /** One file's imports may hold for others. */
  hasSharedImports: false,
  /** An import's path may start in any namespace around it. */
  hasRelativeImports: false,
  /** It may also start at any object that is in scope, as one that was imported before. */
  importsFromScope: false,
  /** A package does not see the names of the package around it. */
  hasFlatPackages: false,
  /** Files form a tree of modules, with `crate`, `self` and `super`. */
  hasModuleTree: false,
  /** A `module` block stands for the outputs of the folder that it names. */
  hasModuleBlocks: false,
  /** There are no classes, so the word for self means the module. */
  hasOnlyModules: false,
  /** A file may export the members of an object. */
  exportsObject: false,

  // Names.
  /** `orders` is `ORDERS`. */
  ignoresCase: false,
  /** Where a type must stand, no other kind of name hides it. */
  keepsTypesApart: false,
  /** A method and a field may share a name. */
  keepsMethodsApart: false,
  /** A variable is never called, so it hides no method. */
  callsOnlyMethods: false,
  /** Naming a method calls it. */
  callsWithoutBrackets: false,
  /** The values of an enum are known in the type around it. */
  hasUnscopedEnums: false,

  // Members.
  /** A value may have members that its written type lacks. */
  isDynamic: false,
  /** A type's code names its members without a receiver. */
  hasImplicitSelf: false,
  /** A class's own body sees the members above, and its methods do not. */
  hasClassBodyScope: false,
  /** A method's first parameter is its receiver. */
  hasSelfParameter: false,
  /** `self.a = …` declares a field, also one that a superclass has. */
  declaresFieldsByAssigning: false,
  /** A type's members may be declared outside its body. */
  hasOpenTypes: false,
  /** One type may be declared in several files. */
  hasPartialTypes: false,
  /** The workspace may add members to a library's type. */
  hasExtensions: false,
  /** It adds them by `this` before a first parameter. */
  extendsByParameter: false,
  /** It adds them by a type before a function's name, and such a function must be in reach like any other. */
  extendsByReceiver: false,
  /** It adds them by traits, which may also be derived. */
  extendsByTrait: false,
  /** A module is mixed into classes, so it counts as a type. */
  mixesInModules: false,
  /** `type A B` makes a type with methods of its own. */
  hasNamedTypes: false,
  /** A type implements an interface just by having its methods. */
  hasStructuralInterfaces: false,
  /** An enum's variant may hold values. */
  hasVariantValues: false,

  // Calls.
  /** Functions of one name are told apart by their parameters. */
  hasOverloads: false,
  /** The signatures of one function are one symbol, at the first of them. */
  listsOverloadsOnce: false,
  /** A method hides all inherited ones of its name. */
  hidesInheritedOverloads: false,
  /** No argument is converted to an unrelated type, so a mismatch rules an overload out. */
  hasExactArguments: false,
  /** Making an object refers to the constructor that fits. */
  hasConstructorOverloads: false,

  /** `Order.new`. */
  makesObjectsByMethod: false,
  /** Any function may be a class. */
  hasFunctionConstructors: false,

  // The standard library.
  /** `->` reaches through pointers and iterators, and a pointer may be indexed. */
  hasPointers: false,
  /** A dot reaches through `Box`, `Rc` and the like. */
  dereferences: false,
  /** A collection gives an element in an `Option`. */
  wrapsInOption: false,
  /** A loop over a collection gives an index and an element. */
  loopsOverIndexes: false,
  /** A loop over a map gives its keys. */
  loopsOverKeys: false,
  /** A map hands its values to a callback, and not its entries. */
  passesMapValues: false,
  /** `value, ok := …`. */
  hasSecondResult: false,
  /** A capitalised name that is called need not be a type. */
  capitalisesFunctions: false,
  /** A library's function seldom hands back what it is given. */
  hasPlainLibraryResults: false,
};

export type Traits = typeof SYNTAX_TRAITS & typeof LOOKUP_TRAITS;
