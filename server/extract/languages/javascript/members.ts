import type { Finding } from '../../collector';
import { Kind } from '../../kind';
import { afterAngles } from '../../reading/angles';
import { Reader } from '../../reading/reader';
import { DEEPEST_SCOPE, scopeInside, type Scope } from '../../scope';
import { afterOperand, bodyStart, expressionEnd, signatureAt, typeEnd } from './boundaries';
import { isModifier, memberHeadAt } from './member-head';
import { spellingOf, valueAt, type Value } from './values';

/** Where a declaration stands, and the tokens that it covers. */
export interface Place {
  scope: Scope;
  from: number;
  to: number;
  /** A static member and an instance member of one name are two symbols. */
  isStatic?: boolean;
}

/** What a list of members belongs to. In 'functions', the keys of an object that hold no function are mere data. */
type Holder = 'class' | 'type' | 'object' | 'functions';

const PARAMETER_MODIFIERS = new Set('public protected private readonly override'.split(' '));
const NAME_LIKE = /^[\p{L}_$][\p{L}\p{N}\p{M}_$-]*$/u;

/** Reads what stands inside classes, types and object literals. */
export abstract class MemberReader extends Reader {
  /** In TypeScript a class declares its fields; in JavaScript, assigning to `this` does. */
  protected abstract readonly isJavaScript: boolean;
  /** The scope inside each name that was declared, by its token. */
  protected readonly declared = new Map<number, Scope>();
  private readonly byKey = new Map<string, { finding: Finding; to: number }>();

  /**
   * Adds a declaration, and gives the scope inside it. Overloads, accessor pairs and repeated assignments are one
   * symbol, at the first of them; a type and a value of one name are two.
   */
  protected declare(nameToken: number, kind: Kind, { scope, from, to, isStatic }: Place): Scope {
    const { tokens } = this;
    const { name, nameStart } = spellingOf(tokens, nameToken);
    const isType =
      kind === Kind.Interface || kind === Kind.TypeAlias || kind === Kind.Namespace || kind === Kind.Module;
    const sort = isType ? 'type' : !scope.holdsMembers ? 'value' : isStatic ? 'static' : 'member';
    const key = `${sort} ${scope.path} ${tokens.type(nameToken) === '[' ? tokens.textOf(nameToken + 1) : ''} ${name}`;
    const earlier = isType ? undefined : this.byKey.get(key);
    if (earlier && from - earlier.to <= 1 && from >= earlier.to)
      [earlier.finding.end, earlier.to] = [tokens.end(to - 1), to];
    else if (!earlier && name !== '') {
      const finding = { name, nameStart, kind, scope, start: tokens.start(from), end: tokens.end(to - 1) };
      this.byKey.set(key, { finding, to });
      this.found.add(finding);
    }
    const inside = scopeInside(scope, name, kind);
    this.declared.set(nameToken, inside);
    return inside;
  }

  protected hasDeclaredValue(name: string, scope: Scope): boolean {
    return this.byKey.has(`value ${scope.path}  ${name}`);
  }

  /** Declares a name by the value that it is given. `plainKind` is for a value that is no function or class. */
  protected declareValue(name: number, value: Value, plainKind: Kind, place: Place): Scope {
    const { holdsMembers } = place.scope;
    const functionKind = holdsMembers ? Kind.Method : Kind.Function;
    const inside = this.declare(
      name,
      value.form === 'function' ? functionKind : value.form === 'class' ? Kind.Class : plainKind,
      place,
    );
    this.readValue(value, inside, holdsMembers ? 'functions' : 'object');
    return inside;
  }

  /** Reads the members of a value whose own scope is `inside`. */
  protected readValue(value: Value, inside: Scope, holder: Holder): void {
    const { form, from, to, open } = value;
    if (form === 'class') this.readClass(from + 1, bodyStart(this.tokens, from + 1, from, to), inside, 'class');
    else if (form === 'object') this.readMembers(from, inside, holder);
    else if (form === 'function') this.readConstructorFunction(open, inside);
    else if (form === 'call') {
      for (const argument of this.argumentsOf(open))
        if (argument.form === 'object') this.readMembers(argument.from, inside, 'functions');
    }
  }

  /** Reads a class or an interface whose head goes on at `head`. Its base's type arguments may hold members too. */
  protected readClass(head: number, body: number, inside: Scope, holder: Holder): void {
    const { tokens } = this;
    for (let at = head, isBase = false; at < body; at = afterOperand(tokens, at)) {
      if (isBase && tokens.type(at) === '<') this.readType(at + 1, afterOperand(tokens, at), inside);
      isBase ||= tokens.word(at) === 'extends';
    }
    if (tokens.type(body) === '{') this.readMembers(body, inside, holder);
  }

  protected readMembers(open: number, scope: Scope, holder: Holder): void {
    if (scope.depth > DEEPEST_SCOPE) return;
    const limit = this.tokens.next(open);
    const methodBodies: number[] = [];
    for (let at = open + 1; at < limit;) {
      const type = this.tokens.type(at);
      at =
        type === ';' || type === ',' || type === '}' || (type === '|' && at === open + 1)
          ? at + 1
          : Math.max(this.readMember(at, limit, scope, holder, methodBodies), at + 1);
    }
    if (holder === 'class' && this.isJavaScript) for (const body of methodBodies) this.readFieldsOfThis(body, scope);
  }

  /** Reads the members of the object types within a type. Those in a function's type are local to it. */
  protected readType(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    for (let at = from; at < to;) {
      const type = tokens.type(at);
      if (type === '<' && !tokens.isWord(at - 1)) at = afterAngles(tokens, at, true);
      else if (type === '(' && tokens.type(tokens.next(at)) === '=>')
        at = Math.max(expressionEnd(tokens, at, at, to), at + 1);
      else if (type === '{') {
        this.readMembers(at, scope, 'type');
        at = tokens.next(at);
      } else at++;
    }
  }

  /** Before classes, a function with a capital made objects by assigning to `this`. */
  protected readConstructorFunction(body: number, inside: Scope): void {
    if (this.isJavaScript && body >= 0 && /^\p{Lu}/u.test(inside.name)) this.readFieldsOfThis(body, inside);
  }

  protected argumentsOf(open: number): Value[] {
    const { tokens } = this;
    const values: Value[] = [];
    for (let at = open + 1, limit = tokens.next(open); at < limit - 1;) {
      const end = expressionEnd(tokens, at, at, limit);
      values.push(valueAt(tokens, at, end));
      at = tokens.type(end) === ',' ? end + 1 : Math.max(end, at + 1);
    }
    return values;
  }

  /** Gives the token after the member. */
  private readMember(from: number, limit: number, scope: Scope, holder: Holder, methodBodies: number[]): number {
    const { tokens } = this;
    const { name, after: at, isStatic, isAccessor } = memberHeadAt(tokens, from);
    const place: Place = { scope, from, to: from, isStatic };
    const type = tokens.type(name);
    const word = tokens.word(name);
    if (type === '(' || type === '<') return signatureAt(tokens, name, from, limit).to;
    if (word === 'static' && tokens.type(name + 1) === '{') return tokens.next(name + 1);
    if (type !== 'word' && type !== 'literal' && type !== '[') return expressionEnd(tokens, name, from, limit);
    if ((tokens.type(at) !== '(' && tokens.type(at) !== '<') || tokens.isLevelWith(at, from)) {
      return holder === 'class' || holder === 'type'
        ? this.readField(name, at, limit, place, holder)
        : this.readProperty(name, limit, place, holder);
    }
    const { parameters, body, to } = signatureAt(tokens, at, from, limit);
    const isConstructor = holder === 'class' && word === 'constructor';
    place.to = to;
    const kind = isAccessor ? Kind.Property : scope.holdsMembers ? Kind.Method : Kind.Function;
    if (holder !== 'type' || word !== 'new') this.declare(name, isConstructor ? Kind.Constructor : kind, place);
    if (isConstructor && parameters >= 0) this.readParameterProperties(parameters, scope);
    if (body >= 0 && !isAccessor) methodBodies.push(body);
    return to;
  }

  /** Reads `name: Type = value`, where `start` follows the name. */
  private readField(name: number, start: number, limit: number, place: Place, holder: Holder): number {
    const { tokens } = this;
    const afterType = tokens.type(start) === ':' ? typeEnd(tokens, start + 1, place.from, limit) : start;
    const hasValue = tokens.type(afterType) === '=';
    place.to = hasValue ? expressionEnd(tokens, afterType + 1, place.from, limit) : afterType;

    // In Flow, `[Key]: Value` is an indexer, and not a member with a computed name.
    const key = spellingOf(tokens, name).name;
    const isIndexer =
      this.isJavaScript && tokens.type(name) === '[' && (holder === 'type' || /^(string|number)$/.test(key));
    const inside = isIndexer ? scopeInside(place.scope, key, Kind.Property) : this.declare(name, Kind.Property, place);
    this.readType(start + 1, afterType, inside);
    if (hasValue) this.readValue(valueAt(tokens, afterType + 1, place.to), inside, 'functions');
    return place.to;
  }

  /** Reads `name: value`. What a module exports under another name, or takes from another module, is no declaration. */
  private readProperty(name: number, limit: number, place: Place, holder: Holder): number {
    const { tokens } = this;
    const { scope, from } = place;
    const colon = tokens.next(name);
    place.to = expressionEnd(tokens, colon, from, limit);
    if (tokens.type(colon) !== ':') return place.to;
    const value = valueAt(tokens, colon + 1, place.to);
    const isReExport = value.form === 'import' || (value.form === 'name' && !scope.holdsMembers);
    const isListedData = holder === 'object' && !isReExport && NAME_LIKE.test(spellingOf(tokens, name).name);
    if (value.form === 'function' || value.form === 'class' || isListedData)
      this.declareValue(name, value, scope.holdsMembers ? Kind.Property : Kind.Variable, place);
    else if (value.form === 'object')
      this.readMembers(value.from, scopeInside(scope, spellingOf(tokens, name).name, Kind.Property), 'functions');
    return place.to;
  }

  private readParameterProperties(open: number, scope: Scope): void {
    const { tokens } = this;
    for (let at = open + 1, limit = tokens.next(open); at < limit; at = tokens.next(at)) {
      if (!isModifier(tokens, at, PARAMETER_MODIFIERS) || tokens.type(at - 1) === ':') continue;
      const from = at;
      while (isModifier(tokens, at, PARAMETER_MODIFIERS)) at++;
      if (/^[:?=,)]$/.test(tokens.type(at + 1)) && tokens.isWord(at))
        this.declare(at, Kind.Property, { scope, from, to: expressionEnd(tokens, at + 1, from, limit) });
    }
  }

  private readFieldsOfThis(body: number, scope: Scope): void {
    const { tokens } = this;
    for (let at = body + 1, limit = tokens.next(body); at < limit; at = tokens.next(at)) {
      if (tokens.type(at + 3) !== '=' || tokens.type(at + 1) !== '.' || tokens.word(at) !== 'this') continue;
      const to = expressionEnd(tokens, at + 4, at, limit);
      const isMethod = valueAt(tokens, at + 4, to).form === 'function';
      this.declare(at + 2, isMethod ? Kind.Method : Kind.Property, { scope, from: at, to });
    }
  }
}
