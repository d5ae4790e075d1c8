import type { Collector } from '../../collector';
import { Kind } from '../../kind';
import type { Tokens } from '../../lexing/tokens';
import { byConvention, DEEPEST_SCOPE, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { afterDecorators, bodyStart, expressionEnd, signatureAt, typeEnd } from './boundaries';
import type { Place } from './members';
import { NestedReader } from './nested';
import { PatternReader } from './patterns';
import { isFlowFunction, isString, pathAt, valueAt } from './values';

const MODIFIERS = new Set(['export', 'default', 'declare', 'abstract', 'async', 'opaque']);
const RESERVED_WORDS = new Set('function class const let var export import extends implements'.split(' '));

/** Reads the statements of a file and of its namespaces. */
export class StatementReader extends PatternReader {
  constructor(
    tokens: Tokens,
    found: Collector,
    protected readonly isJavaScript: boolean,
  ) {
    super(tokens, found);
  }

  read(): void {
    this.readStatements(0, this.tokens.count, TOP_LEVEL, 0);
    new NestedReader(this.tokens, this.found, this.declared).read();
  }

  protected readWrapped(body: number, scope: Scope): void {
    this.readStatements(body + 1, this.tokens.next(body), scope, Infinity);
  }

  /** Up to the token `localsEnd`, in a block or a module's wrapper, functions count but plain variables are local. */
  private readStatements(from: number, limit: number, scope: Scope, localsEnd: number): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < limit;) {
      const type = tokens.type(at);
      const word = tokens.word(at);
      if (type === '{') localsEnd = Math.max(localsEnd, tokens.next(at++));
      else if (type === ';' || type === '}' || word === 'else' || word === 'try' || word === 'finally') at++;
      else if (word === 'if' || word === 'catch') at = tokens.type(at + 1) === '(' ? tokens.next(at + 1) : at + 1;
      else at = Math.max(this.readStatement(at, limit, scope, at < localsEnd), at + 1);
    }
  }

  /** Gives the token after the statement. */
  private readStatement(from: number, limit: number, scope: Scope, isInBlock: boolean): number {
    const { tokens } = this;
    let at = afterDecorators(tokens, from);
    while (this.isStatementModifier(at)) at = afterDecorators(tokens, at + 1);
    const keyword = tokens.word(at);
    const isNamed = this.isName(at + 1, from);
    if (keyword === 'function' || isFlowFunction(tokens, at)) return this.readFunction(at, from, limit, scope);
    if (keyword === 'class' || (isNamed && (keyword === 'interface' || keyword === 'enum')))
      return this.readTypeWithBody(at, from, limit, scope);
    if (keyword === 'const' || keyword === 'let' || keyword === 'var' || (keyword === 'using' && isNamed))
      return this.readVariables(at, { scope, from, to: limit }, isInBlock);
    if (keyword === 'type' && isNamed && !tokens.startsLine(at + 1)) return this.readAlias(at + 1, from, limit, scope);
    const isNamespace =
      (keyword === 'namespace' || keyword === 'module') &&
      (isNamed || isString(tokens, at + 1)) &&
      !tokens.startsLine(at + 1);
    if (isNamespace || (keyword === 'global' && tokens.type(at + 1) === '{'))
      return this.readNamespace(at, from, limit, scope);
    const place = { scope, from, to: this.chainEnd(at, from, limit) };
    if (tokens.word(at - 1) === 'default' || (keyword === 'export' && tokens.type(at + 1) === '=')) {
      const value = valueAt(tokens, keyword === 'export' ? at + 2 : at, place.to);
      this.readExportedValue(value, place);
      this.readWrappers(value, scope);
    } else if (keyword === 'import' || keyword === 'export')
      return tokens.type(place.to) === ',' ? expressionEnd(tokens, place.to + 1, from, limit) : place.to;
    else this.readExpressionStatement(at, place);
    return place.to;
  }

  /** The targets of `a = b = value` are often written one below the other. */
  private chainEnd(start: number, from: number, limit: number): number {
    const { tokens } = this;
    let last = start;
    for (
      let path = pathAt(tokens, start);
      path.names.length > 0 && tokens.type(path.to) === '=';
      path = pathAt(tokens, path.to + 1)
    )
      last = path.to;
    return expressionEnd(tokens, last, from, limit);
  }

  private isStatementModifier(at: number): boolean {
    const { tokens } = this;
    const word = tokens.word(at);
    if (word === 'default' && tokens.word(at - 1) === 'export')
      return !tokens.isLevelWith(at + 1, at - 1) || tokens.type(at + 1) !== 'word';
    if (word === 'const' || word === 'await') return tokens.word(at + 1) === (word === 'const' ? 'enum' : 'using');
    return MODIFIERS.has(word) && (tokens.isWord(at + 1) || tokens.type(at + 1) === '@') && !tokens.startsLine(at + 1);
  }

  private readFunction(keyword: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const name = tokens.type(keyword + 1) === '*' ? keyword + 2 : keyword + 1;
    const isNamed = this.isName(name, from);
    const { body, to } = signatureAt(tokens, isNamed ? name + 1 : name, from, limit);
    if (isNamed) this.readConstructorFunction(body, this.declare(name, Kind.Function, { scope, from, to }));
    return to;
  }

  private readTypeWithBody(keyword: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const word = tokens.word(keyword);
    const body = bodyStart(tokens, keyword + 1, from, limit);
    const to = tokens.type(body) === '{' ? Math.min(tokens.next(body), limit) : body;
    const kind = word === 'class' ? Kind.Class : word === 'enum' ? Kind.Enum : Kind.Interface;
    const inside = this.declare(this.isName(keyword + 1, from) ? keyword + 1 : -1, kind, { scope, from, to });
    if (kind !== Kind.Enum) this.readClass(keyword + 1, body, inside, kind === Kind.Class ? 'class' : 'type');
    for (let at = body + 1; kind === Kind.Enum && at < to;) {
      const end = Math.max(expressionEnd(tokens, at, at, to), at + 1);
      this.declare(at, Kind.EnumMember, { scope: inside, from: at, to: end });
      at = end;
    }
    return to;
  }

  private readAlias(name: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const equals = typeEnd(tokens, name + 1, from, limit);
    const to = tokens.type(equals) === '=' ? typeEnd(tokens, equals + 1, from, limit) : equals;
    this.readType(equals + 1, to, this.declare(name, Kind.TypeAlias, { scope, from, to }));
    return to;
  }

  /** What `declare global` holds belongs to the file itself. */
  private readNamespace(keyword: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const body = bodyStart(tokens, keyword + 1, from, limit);
    const to = tokens.type(body) === '{' ? Math.min(tokens.next(body), limit) : body;
    let inside = body === keyword + 1 ? scopeInside(scope, '', Kind.Namespace) : scope;
    for (let name = keyword + 1; name < body && inside.depth <= DEEPEST_SCOPE; name += 2) {
      inside = this.declare(name, tokens.isWord(name) ? Kind.Namespace : Kind.Module, { scope: inside, from, to });
    }
    this.readStatements(body + 1, to, inside, 0);
    return to;
  }

  private readVariables(keyword: number, { scope, from, to: limit }: Place, isInBlock: boolean): number {
    const { tokens } = this;
    const kind = tokens.word(keyword) === 'let' || tokens.word(keyword) === 'var' ? Kind.Variable : Kind.Constant;
    for (let name = keyword + 1; ;) {
      const isPattern = tokens.type(name) === '{' || tokens.type(name) === '[';
      if (name >= limit || (!isPattern && !this.isName(name, from))) return name;
      const colon = tokens.type(name + 1) === '!' ? name + 2 : tokens.next(name);
      const equals = tokens.type(colon) === ':' ? typeEnd(tokens, colon + 1, from, limit) : colon;
      const to = tokens.type(equals) === '=' ? expressionEnd(tokens, equals + 1, from, limit) : equals;
      const value = valueAt(tokens, equals + 1, to);
      const isListed = value.form !== 'import' && (!isInBlock || this.isCode(value));
      if (isListed && isPattern) this.readPattern(name, kind, scope);
      else if (isListed) {
        const place = { scope, from: name === keyword + 1 ? from : name, to };
        // Stored uses number a type of the same name without this one.
        if (tokens.word(value.from) === 'import' && tokens.next(value.from + 1) === to)
          place.scope = byConvention(scope);
        const inside = this.declareValue(name, value, kind, place);
        this.readType(colon + 1, equals, inside);
        if (this.isJavaScript) this.readWrappers(value, scopeInside(scope, inside.name, Kind.Namespace));
      }
      if (tokens.type(to) !== ',') return to;
      name = to + 1;
    }
  }

  /** Lists the names that `{ a, b: [c = 1], ...d }` binds. */
  private readPattern(open: number, kind: Kind, scope: Scope): void {
    const { tokens } = this;
    for (let at = open + 1, limit = tokens.next(open); at < limit;) {
      if (tokens.type(at) === '=') at = expressionEnd(tokens, at + 1, at, limit);
      else if (tokens.type(tokens.next(at)) === ':') at = tokens.next(at) + 1;
      else if (tokens.isWord(at)) this.declare(at, kind, { scope, from: at, to: ++at });
      else at++;
    }
  }

  /** After a half-typed keyword, the next line's first word is not its name. */
  private isName(at: number, from: number): boolean {
    const { tokens } = this;
    if (!tokens.isWord(at) || RESERVED_WORDS.has(tokens.word(at))) return false;
    return !tokens.isLevelWith(at, from) || /^[=,;(]$/.test(tokens.type(at + 1));
  }
}
