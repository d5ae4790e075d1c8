import type { Collector } from '../../collector';
import { Kind } from '../../kind';
import type { Tokens } from '../../lexing/tokens';
import { Reader } from '../../reading/reader';
import { DEEPEST_SCOPE, scopeInExpression, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import {
  afterDecorators,
  afterOperand,
  afterParameters,
  bodyStart,
  endsOperand,
  expressionEnd,
  signatureAt,
  typeEnd,
} from './boundaries';
import { memberHeadAt } from './member-head';
import { isFlowFunction, pathAt, spellingOf, valueAt, wrapsFunction } from './values';

/** Words that come before a statement and are no part of it. */
const LEADING_WORDS = new Set('export declare abstract async opaque else try finally do'.split(' '));
const CONDITION_WORDS = new Set('if for while switch catch with'.split(' '));
/** To assign a function to one of these is to hand it to the platform, which named the property. */
const PLATFORM_PROPERTY = /^(on[a-z]+|current|value|exports|prototype)$/;

/** A stretch of tokens, which stops short of `to`. */
interface Span {
  from: number;
  to: number;
}

/**
 * Reads the bodies and values that the statement reader steps over, for the named functions, classes and methods in
 * them. Plain values and types there are left out.
 */
export class NestedReader extends Reader {
  private depth = 0;
  private openClasses = 0;

  /** `declared` has the scope inside each name that the statement reader took, by its token. */
  constructor(
    tokens: Tokens,
    found: Collector,
    private readonly declared: ReadonlyMap<number, Scope>,
  ) {
    super(tokens, found);
  }

  read(): void {
    for (let at = 0; at < this.tokens.count;)
      at = Math.max(this.readStatement(at, this.tokens.count, TOP_LEVEL), at + 1);
  }

  /** Calls `read` for each part of a group, and gives the token after the group. `read` gives the token after its part. */
  private readGroup(open: number, read: (from: number, limit: number) => number): number {
    const after = this.tokens.next(open);
    if (this.depth > DEEPEST_SCOPE) return after;
    this.depth++;
    for (let at = open + 1; at < after;) at = Math.max(read(at, after), at + 1);
    this.depth--;
    return after;
  }

  private readBlock(open: number, scope: Scope): number {
    return this.readGroup(open, (from, limit) => this.readStatement(from, limit, scope));
  }

  private readStatement(from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const type = tokens.type(from);
    if (type === ';' || type === '{' || type === '}') return from + 1;
    if (type === '@') return afterDecorators(tokens, from);
    const word = tokens.word(from);
    const follower = tokens.type(from + 1);
    if (word === 'case') return tokens.find(':', from, limit) + 1;
    if (word !== '' && follower === ':') return from + 2;
    if (LEADING_WORDS.has(word)) return from + 1;
    if (CONDITION_WORDS.has(word)) return follower === '(' ? tokens.next(from + 1) : from + 1;
    if (word === 'const' || word === 'let' || word === 'var') return this.readVariables(from, limit, scope);
    if (word === 'function' || isFlowFunction(tokens, from)) return this.readFunction(from, limit, scope);
    if (word === 'class') return this.readClass(from, limit, scope);
    if (follower === 'word' || follower === 'literal') {
      if (word === 'type') return typeEnd(tokens, typeEnd(tokens, from + 1, from, limit) + 1, from, limit);
      if (word === 'default' && !tokens.startsLine(from + 1)) return from + 1;
      if (/^(interface|enum|namespace|module)$/.test(word)) {
        const body = bodyStart(tokens, from + 1, from, limit);
        if (tokens.type(body) !== '{') return body;
        const holdsCode = word === 'namespace' || word === 'module';
        return holdsCode ? this.readBlock(body, this.declared.get(body - 1) ?? scope) : tokens.next(body);
      }
    }
    const to = expressionEnd(tokens, from, from, limit);
    if (follower === '.' && this.readAssignment({ from, to }, scope)) return to;
    return this.readExpression(from, to, scope);
  }

  private readVariables(keyword: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    if (tokens.word(keyword + 1) === 'enum') return keyword + 1;
    for (let name = keyword + 1; name < limit;) {
      if (tokens.isLevelWith(name, keyword) && tokens.type(name - 1) !== ',') return name;
      const colon = tokens.next(name);
      const equals = tokens.type(colon) === ':' ? typeEnd(tokens, colon + 1, keyword, limit) : colon;
      const to = tokens.type(equals) === '=' ? expressionEnd(tokens, equals + 1, keyword, limit) : equals;
      if (!tokens.isWord(name)) this.readExpression(equals + 1, to, scope);
      else this.readNamedValue(name, equals + 1, { from: name === keyword + 1 ? keyword : name, to }, scope);
      if (tokens.type(to) !== ',') return to;
      name = to + 1;
    }
    return limit;
  }

  /** Reads `owner.name = value`. False if the statement is something else, or gives the property no function. */
  private readAssignment(statement: Span, scope: Scope): boolean {
    const { tokens } = this;
    const { names, last, to: equals } = pathAt(tokens, statement.from);
    if (tokens.type(equals) !== '=' || equals >= statement.to) return false;
    if (!this.declared.has(last)) {
      const { form } = valueAt(tokens, equals + 1, statement.to);
      const isField = names[0] === 'this' && this.openClasses > 0;
      if (form !== 'function' || isField || PLATFORM_PROPERTY.test(names[names.length - 1])) return false;
    }
    const owner = names.slice(0, -1).filter((name) => name !== 'prototype' && name !== 'this' && name !== scope.name);
    this.readNamedValue(last, equals + 1, statement, scopeInside(scope, owner.join('.'), Kind.Class));
    return true;
  }

  /** Reads the value that starts at `start`, and lists its name if it is a function or a class. */
  private readNamedValue(name: number, start: number, whole: Span, scope: Scope): void {
    const { tokens } = this;
    const value = valueAt(tokens, start, whole.to);
    const { form, from, to, open } = value;
    if (form === 'class') {
      this.readClassBody(bodyStart(tokens, from + 1, from, to), this.declare(name, Kind.Class, whole, scope));
    } else if (form === 'function' || wrapsFunction(tokens, value)) {
      const inside = this.declare(name, scope.holdsMembers ? Kind.Method : Kind.Function, whole, scope);
      if (form === 'function' && open >= 0) this.readBlock(open, scopeInFunction(inside));
      else this.readExpression(from, to, inside);
    } else {
      const own = form === 'object' || scope.holdsMembers ? spellingOf(tokens, name).name : '';
      this.readExpression(start, whole.to, this.declared.get(name) ?? scopeInside(scope, own, Kind.Property));
    }
  }

  /** Gives `to`. In an array, objects are mostly rows of data. */
  private readExpression(from: number, to: number, scope: Scope, isInArray = false): number {
    const { tokens } = this;
    let openConditions = 0;
    for (let at = from; at < to;) {
      const type = tokens.type(at);
      if (type === 'word') at = this.readWord(at, from, to, scope);
      else if (type === '(' || type === '[') at = this.readBrackets(at, to, scope);
      else if (type === '<') at = afterOperand(tokens, at);
      else if (type === '{') {
        const isBody = tokens.type(at - 1) === '=>' || tokens.type(at - 1) === ')';
        at = isBody ? this.readBlock(at, scopeInFunction(scope)) : this.readObject(at, scope, isInArray);
      } else if (type === ':' && openConditions-- <= 0) at = typeEnd(tokens, at + 1, from, to);
      else {
        if (type === '?') openConditions++;
        at++;
      }
    }
    return to;
  }

  /** Gives the token after whatever a word in an expression starts. */
  private readWord(at: number, from: number, to: number, scope: Scope): number {
    const { tokens } = this;
    if (tokens.type(at - 1) === '.') return at + 1;
    const word = tokens.word(at);
    if (word === 'function') return this.readFunction(at, to, scope);
    if (word === 'class') return this.readClass(at, to, scope);
    const isAssertion = (word === 'as' || word === 'satisfies') && endsOperand(tokens, at - 1);
    return isAssertion ? Math.max(typeEnd(tokens, at + 1, from, to), at + 1) : at + 1;
  }

  /** Steps over an arrow function's parameters, and over the descriptors that `Object.defineProperty` is given. */
  private readBrackets(open: number, to: number, scope: Scope): number {
    const { tokens } = this;
    const isArray = tokens.type(open) === '[';
    const arrow = isArray ? -1 : afterParameters(tokens, open, to);
    if (arrow >= 0) return arrow;
    if (tokens.type(open - 2) === '.' && tokens.word(open - 1).startsWith('definePropert')) return tokens.next(open);
    return this.readGroup(open, (from, limit) => this.readExpression(from, limit, scope, isArray));
  }

  private readFunction(keyword: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const name = tokens.type(keyword + 1) === '*' ? keyword + 2 : keyword + 1;
    const isNamed = tokens.isWord(name) && !tokens.isLevelWith(name, keyword);
    const { body, to } = signatureAt(tokens, isNamed ? name + 1 : name, keyword, limit);
    if (body < 0) return Math.max(to, keyword + 1);
    const from = tokens.word(keyword - 1) === 'async' ? keyword - 1 : keyword;
    this.readBlock(
      body,
      scopeInFunction(isNamed ? this.declareOwnName(name, Kind.Function, { from, to }, scope) : scope),
    );
    return to;
  }

  private readClass(keyword: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const body = bodyStart(tokens, keyword + 1, keyword, limit);
    if (tokens.type(body) !== '{') return Math.max(body, keyword + 1);
    const isNamed = tokens.isWord(keyword + 1) && !/^(extends|implements)$/.test(tokens.word(keyword + 1));
    const whole = { from: keyword, to: tokens.next(body) };
    this.readClassBody(body, isNamed ? this.declareOwnName(keyword + 1, Kind.Class, whole, scope) : scope);
    return whole.to;
  }

  private readClassBody(open: number, scope: Scope): void {
    if (this.tokens.type(open) !== '{') return;
    this.openClasses++;
    this.readMembers(open, scope, 'class');
    this.openClasses--;
  }

  private readObject(open: number, scope: Scope, isInArray: boolean): number {
    return this.readMembers(open, scope, isInArray ? 'row' : 'object');
  }

  /** Of a row of data only the methods are listed, and not the keys that hold a callback. */
  private readMembers(open: number, owner: Scope, holder: 'class' | 'object' | 'row'): number {
    const { tokens } = this;
    const scope = scopeInside(owner, '', Kind.Class);
    const accessors = new Map<string, Scope>();
    return this.readGroup(open, (from, limit) => {
      const { name, after, isAccessor } = memberHeadAt(tokens, from);
      const [type, follower] = [tokens.type(name), tokens.type(after)];
      if (type === ',' || type === ';' || type === '}') return name + 1;
      if (tokens.word(name) === 'static' && follower === '{') return this.readBlock(after, scopeInFunction(scope));
      const isKey = type === 'word' || type === 'literal' || type === '[';
      if (isKey && (follower === '(' || follower === '<')) {
        const { body, to } = signatureAt(tokens, after, from, limit);
        if (body < 0 || (holder !== 'class' && CONDITION_WORDS.has(tokens.word(name)))) return to;
        const text = spellingOf(tokens, name).name;
        const isConstructor = holder === 'class' && text === 'constructor';
        const kind = isAccessor ? Kind.Property : isConstructor ? Kind.Constructor : Kind.Method;
        const inside = accessors.get(text) ?? this.declare(name, kind, { from, to }, scope);
        if (isAccessor) accessors.set(text, inside);
        this.readBlock(body, scopeInFunction(inside));
        return to;
      }
      const sign = holder === 'class' && follower === ':' ? typeEnd(tokens, after + 1, from, limit) : after;
      const hasValue = isKey && tokens.type(sign) === (holder === 'class' ? '=' : ':');
      const to = expressionEnd(tokens, hasValue ? sign + 1 : holder === 'class' ? sign : from, from, limit);
      if (hasValue && holder !== 'row') this.readNamedValue(name, sign + 1, { from, to }, scope);
      else if (holder !== 'class') this.readExpression(hasValue ? sign + 1 : from, to, scope, holder === 'row');
      return to;
    });
  }

  /** In `const Card = memo(function Card() {})`, the second name only repeats the first. */
  private declareOwnName(name: number, kind: Kind, whole: Span, scope: Scope): Scope {
    const repeats = !scope.isLocal && this.tokens.word(name) === scope.name && !this.declared.has(name);
    return repeats ? scope : this.declare(name, kind, whole, { ...scope, holdsMembers: false });
  }

  /** Lists a name unless the statement reader has, and gives the scope inside it. */
  private declare(nameToken: number, kind: Kind, { from, to }: Span, scope: Scope): Scope {
    return (
      this.declared.get(nameToken) ??
      this.open({
        ...this.finding(nameToken, kind, scopeInExpression(scope), from, to),
        ...spellingOf(this.tokens, nameToken),
      })
    );
  }
}
