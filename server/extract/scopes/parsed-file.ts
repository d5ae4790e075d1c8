import type { Language } from '../catalog';
import { Collector } from '../collector';
import type { Declaration } from '../declaration';
import { isCallable, isType } from '../kind';
import { Lines } from '../lines';
import { rankingTraitsOf } from '../mentions/traits';
import { PRIVATE_FLAG, PROTOTYPE_FLAG } from '../packed';
import { tokenize } from '../recovery/tokenize';
import { Code, type Span } from './code';
import { ANY_NAME } from './dialect-tables';
import { dialectOf, type DialectWithReaders } from './dialects';
import { withEmbeddedCode } from './embedded';
import { readExtension, type Extension } from './extensions';
import { declareParameters, declareTypeParameters } from './functions';
import { Imports } from './imports';
import { LocalScopes } from './local-scopes';
import { parametersOpen, typeParametersOpen } from './signatures';
import { readTemplateLocals } from './template-locals';

/** A declaration with its tokens. The span is its whole extent. */
export interface PlacedDeclaration extends Declaration, Span {
  /** That of its name; -1 if the name is no word in the code, as a macro's or a component's. */
  token: number;
  /** The offsets of the whole declaration. */
  start: number;
  end: number;
  isPrivate: boolean;
  isPrototype: boolean;
}

/** All that resolving needs of one text. It never throws. Scopes and imports are read when first asked for. */
export class ParsedFile {
  readonly code: Code;
  readonly dialect: DialectWithReaders;
  readonly lines: Lines;
  readonly declarations: PlacedDeclaration[];
  readonly declarationsByName: ReadonlyMap<string, PlacedDeclaration[]>;
  readonly declarationsByToken = new Map<number, PlacedDeclaration>();
  /** The start and end of each name in a string, in markup or in a macro's body. */
  readonly looseWords: readonly number[];
  private statements: { imports: Imports; extensions: Extension[] } | undefined;
  private localScopes: LocalScopes | undefined;
  private outsideBodies: LocalScopes | undefined;
  private functionBodies: Set<number> | undefined;
  private distinctWords: Set<string> | undefined;

  constructor(
    readonly text: string,
    readonly language: Language,
    path: string,
  ) {
    const { grammar } = language;
    const tokens = tokenize(text, grammar.syntax);
    const found = new Collector(text);
    grammar.read(tokens, found, path);
    const declarations = found.declarations(false);
    const traits = rankingTraitsOf(text, declarations, found.findings, grammar.conventions);
    const isObjectiveC = language.id === 'cpp' && /^@(interface|protocol)\b/m.test(text);
    this.dialect = dialectOf(isObjectiveC ? { ...language, id: 'objective-c' } : language);
    const code = (this.code = new Code(withEmbeddedCode(tokens, grammar.syntax), this.dialect));
    this.looseWords = tokens.looseWords;
    tokens.release();
    this.lines = new Lines(text);
    const byName = new Map<string, PlacedDeclaration[]>();
    this.declarations = declarations.map((declaration, i) => {
      const { nameStart, start, end } = found.findings[i];
      const last = code.tokenFrom(nameStart + 1) - 1;
      const isToken = code.isWord(last) && nameStart < code.end(last) && code.at(last).endsWith(declaration.name);
      const placed = Object.assign(declaration, {
        token: isToken ? last : -1,
        from: code.tokenFrom(start),
        to: code.tokenFrom(end),
        start,
        end,
        isPrivate: (traits[i] & PRIVATE_FLAG) !== 0,
        isPrototype: (traits[i] & PROTOTYPE_FLAG) !== 0,
      });
      if (isToken) this.declarationsByToken.set(last, placed);
      const key = this.keyOf(placed.name);
      if (byName.get(key)?.push(placed) === undefined) byName.set(key, [placed]);
      return placed;
    });
    this.declarationsByName = byName;
  }

  get imports(): Imports {
    return (this.statements ??= this.readStatements()).imports;
  }

  get extensions(): readonly Extension[] {
    return (this.statements ??= this.readStatements()).extensions;
  }

  get locals(): LocalScopes {
    return (this.localScopes ??= this.readLocals(new Set()));
  }

  /**
   * At least the locals that are declared or visible at a token. Of most files that a question passes through, only the
   * heads of declarations are needed, and the bodies of their functions are then left unread.
   */
  localsFor(token: number): LocalScopes {
    const { code } = this;
    if (this.localScopes) return this.localScopes;
    const bodies = (this.functionBodies ??= new Set(
      this.declarations.flatMap(({ kind, to }) =>
        isCallable(kind) && code.at(to - 1) === '}' ? code.parent(to - 1) : [],
      ),
    ));
    for (let open = code.parent(token); open >= 0; open = code.parent(open)) if (bodies.has(open)) return this.locals;
    return (this.outsideBodies ??= this.readLocals(bodies));
  }

  /** Every distinct word and mark in the code. */
  get words(): ReadonlySet<string> {
    return (this.distinctWords ??= new Set(this.code.marks));
  }

  named(name: string): readonly PlacedDeclaration[] {
    return this.declarationsByName.get(this.keyOf(name)) ?? [];
  }

  /** Without its line end. */
  lineAt(line: number): string {
    return this.text.slice(this.lines.startOf(line), this.lines.startOf(line + 1)).replace(/[\r\n]+$/, '');
  }

  /** The declarations whose extent holds a token, innermost first. */
  around(token: number): PlacedDeclaration[] {
    return this.declarations
      .filter(({ from, to }) => from <= token && token < to)
      .sort((a, b) => b.from - a.from || a.to - b.to);
  }

  /** Equal for two spellings of one name. */
  keyOf(name: string): string {
    return this.dialect.ignoresCase ? name.toLowerCase() : name;
  }

  private readStatements(): { imports: Imports; extensions: Extension[] } {
    const { code, dialect } = this;
    const imports = new Imports(code);
    const extensions: Extension[] = [];
    for (let at = 0; at < code.count; at++) {
      if (!code.isWord(at)) continue;
      dialect.imports.get(code.at(at))?.(imports, at);
      const extension = readExtension(code, at);
      if (extension) extensions.push(extension);
    }
    return { imports, extensions };
  }

  /** It leaves out what is within the brackets that open at `skipped`. */
  private readLocals(skipped: ReadonlySet<number>): LocalScopes {
    const { code, dialect } = this;
    const scopes = new LocalScopes(code, this.declarationsByToken, this.imports.byToken);
    const readName = dialect.locals.get(ANY_NAME);
    for (const { from, to } of this.extensions)
      if (code.at(from + 1) === '<') declareTypeParameters(scopes, from + 1, { from, to });
    for (let at = 0; at < code.count; at = skipped.has(at) ? code.next(at) : at + 1) {
      const declaration = this.declarationsByToken.get(at);
      if (declaration) this.readDeclaration(scopes, declaration);
      if (dialect.hasTemplateLocals && code.isEmbedding(at)) readTemplateLocals(scopes, at);
      (dialect.locals.get(code.at(at)) ?? (code.isWord(at) ? readName : undefined))?.(scopes, at);
    }
    return scopes;
  }

  /** The parameters of a listed declaration, whose extent its language's reader has already found. */
  private readDeclaration(scopes: LocalScopes, declaration: PlacedDeclaration): void {
    const { code } = this;
    const { token, from, to, kind, isLocal } = declaration;
    if (isLocal)
      scopes.add(token, this.dialect.hasFunctionScope ? scopes.functionAround(token - 1) : scopes.blockAround(token));
    if (!isCallable(kind) && !isType(kind)) return;
    const typeParameters = typeParametersOpen(code, token, from);
    if (typeParameters >= 0 && (this.dialect.hasAngles || code.touchesPrevious(typeParameters)))
      declareTypeParameters(scopes, typeParameters, { from, to });
    if (this.dialect.hasMessages && code.at(token + 1) === ':')
      for (let at = token; at < to && code.at(at) !== '{'; at = code.next(at))
        if (code.at(at - 1) === ')' && code.at(code.previous(at) - 1) === ':')
          scopes.add(at, { from: at, to }, undefined, 'parameter');
    // A Python class has its supertypes there. The other languages here have readers for all their functions.
    if (this.dialect.readsOwnParameters) return;
    const isAssigned = /^[=:]$/.test(code.at(token + 1));
    for (let open = isAssigned ? -1 : parametersOpen(code, token); code.at(open) === '('; open = code.next(open))
      declareParameters(scopes, open, to, -1);
  }
}
