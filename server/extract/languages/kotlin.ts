import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { nestingComment } from '../lexing/comments';
import { defineSyntax } from '../lexing/lexer';
import { quotedName } from '../lexing/names';
import { dollarInterpolation, onceOrThriceQuoted, quoted } from '../lexing/strings';
import { saysPrivate } from '../mentions/conventions';
import { pathImport } from '../mentions/imports';
import { afterAngles } from '../reading/angles';
import { enumerators } from '../reading/enumerators';
import { KeywordReader, type Statement } from '../reading/keyword-reader';
import { scopeInFunction, scopeInside, type Scope } from '../scope';

export const kotlin: Grammar = {
  syntax: defineSyntax({
    '/': nestingComment,
    '"': onceOrThriceQuoted({ embedded: dollarInterpolation }, { isRaw: true }),
    "'": quoted({ close: "'" }),
    '`': quotedName('`'),
  }),
  read: (tokens, found) => new KotlinReader(tokens, found).read(),
  conventions: { imports: { import: pathImport }, packageKeyword: 'package', isPrivate: saysPrivate },
};

const KEYWORDS = new Set('class interface object fun constructor val var typealias'.split(' '));
const MODIFIERS = new Set(
  `public protected private internal abstract final open sealed override lateinit const data enum annotation inner value
  companion inline infix operator suspend tailrec external expect actual`.split(/\s+/),
);

class KotlinReader extends KeywordReader {
  protected readonly keywords = KEYWORDS;
  protected readonly modifiers = MODIFIERS;

  protected override isModifier(at: number): boolean {
    return super.isModifier(at) || (this.tokens.word(at) === 'fun' && this.tokens.word(at + 1) === 'interface');
  }

  protected override declares(keyword: string, at: number): boolean {
    const { tokens } = this;
    if (keyword === 'constructor') return tokens.type(at + 1) === '(';
    if (keyword === 'object' && tokens.word(at - 1) === 'companion') return true;
    return /^(fun|val|var)$/.test(keyword) ? this.callableAt(at) !== undefined : this.isName(at + 1);
  }

  /** A class's own constructor may stand on the line after its name. */
  protected override startsStatement(line: number, first: number, isInBlock: boolean): boolean {
    const { tokens } = this;
    if (tokens.word(first) !== 'class') return super.startsStatement(line, first, isInBlock);
    const own = this.afterModifiers(this.afterTypeParameters(first + 2));
    return !(tokens.word(own) === 'constructor' && line <= own) && super.startsStatement(line, first, isInBlock);
  }

  protected readDeclaration(keyword: string, statement: Statement): void {
    const { keyword: at, to, scope } = statement;
    if (keyword === 'constructor') {
      if (scope.holdsMembers) this.addFunction(this.named(at, Kind.Constructor, statement), at + 1, to);
    } else if (keyword === 'typealias') this.found.add(this.named(at + 1, Kind.TypeAlias, statement));
    else if (/^(fun|val|var)$/.test(keyword)) this.readCallable(keyword, statement);
    else this.readType(keyword, statement);
  }

  /** An extension at the top level is listed under the type that it extends. */
  private readCallable(keyword: string, statement: Statement): void {
    const { name, receiver } = this.callableAt(statement.keyword) ?? { name: statement.keyword, receiver: '' };
    const isTopLevel = statement.scope.depth === 0;
    const scope = receiver && isTopLevel ? scopeInside(statement.scope, receiver, Kind.Class) : statement.scope;
    const placed = { ...statement, scope };
    if (keyword === 'fun') return this.addFunction(this.named(name, Kind.Function, placed), name + 1, statement.to);
    this.addValues([name], this.hasModifier('const', statement) || (keyword === 'val' && !scope.holdsMembers), placed);
  }

  /** Reads `fun <T> List<T>.name` and `val (() -> Unit).name`. Nothing for a function or a pattern without a name. */
  private callableAt(keyword: number): { name: number; receiver: string } | undefined {
    const { tokens } = this;
    let receiver = '';
    let at = this.afterTypeParameters(keyword + 1);
    if (tokens.startsLine(at) && at === keyword + 1) return undefined;
    if (tokens.type(at) === '@') at = this.afterModifiers(at);
    while (tokens.isWord(at) || tokens.type(at) === '(') {
      let dot = this.afterTypeParameters(tokens.next(at));
      if (tokens.type(dot) === '?') dot++;
      if (tokens.type(dot) !== '.' || tokens.startsLine(dot + 1)) break;
      receiver = tokens.word(at) === 'Companion' ? receiver : tokens.word(at);
      at = dot + 1;
    }
    return tokens.isWord(at) ? { name: at, receiver } : undefined;
  }

  /** A companion without a name adds nothing to the path, as its members are reached through the class. */
  private readType(keyword: string, statement: Statement): void {
    const { tokens } = this;
    const { keyword: at, to } = statement;
    const kind =
      keyword === 'interface' ? Kind.Interface : this.hasModifier('enum', statement) ? Kind.Enum : Kind.Class;
    const inside = this.isName(at + 1)
      ? this.open(this.named(at + 1, kind, statement))
      : scopeInside(statement.scope, '', kind);
    let parameters = this.afterModifiers(this.afterTypeParameters(at + 2));
    if (tokens.word(parameters) === 'constructor') parameters++;
    if (parameters < to && tokens.type(parameters) === '(') this.addParameters(parameters, inside, false);
    const body = tokens.find('{', at, to);
    this.readBlock(at + 2, body, scopeInFunction(inside));
    if (body === to) return;
    const close = tokens.next(body) - 1;
    this.readBlock(kind === Kind.Enum ? this.readEntries(body + 1, close, inside) : body + 1, close, inside);
  }

  /** Gives the token at which the enum's other members start. */
  private readEntries(from: number, to: number, scope: Scope): number {
    const { tokens } = this;
    let end = from;
    for (const entry of enumerators(tokens, from, to, (at) =>
      tokens.type(at) === '@' ? this.afterModifiers(at) : at,
    )) {
      if (this.isName(entry.name + 1)) break;
      const inside = this.open(this.finding(entry.name, Kind.EnumMember, scope, entry.name, entry.to));
      const body = tokens.find('{', entry.name, entry.to);
      if (body < entry.to) this.readBlock(body + 1, tokens.next(body) - 1, inside);
      end = entry.to;
    }
    return end;
  }

  private afterTypeParameters(at: number): number {
    return this.tokens.type(at) === '<' ? afterAngles(this.tokens, at) : at;
  }
}
