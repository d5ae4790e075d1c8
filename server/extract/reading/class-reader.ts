import { Kind } from '../kind';
import { DEEPEST_SCOPE, scopeInFunction, scopeInside, type Scope } from '../scope';
import { afterAngles } from './angles';
import { enumerators } from './enumerators';
import { Reader } from './reader';

/** The part of a member that comes before its parameters, value or body. */
export interface Head {
  from: number;
  /** The last word so far, or -1. */
  name: number;
  /** How many types and names there are, each with its qualifiers and arguments. */
  terms: number;
  modifiers: string[];
  /** The token after the head. */
  end: number;
}

/** A head with one of these words is a statement or an import. */
const STATEMENT_WORDS = new Set(
  'import package using return throw if else for foreach while do switch try catch finally'.split(' '),
);

const ACCESS_WORD = /^(public|protected|private)$/;
const CLAUSE_WORD = /^(extends|implements|permits|throws|where)$/;
/** In tokens. */
const SHORTEST_NESTED = 6;
const LONGEST_PARAMETERS = 60;

/** Reads languages in which a member is modifiers, a type and a name, and the token after the name tells its kind. */
export abstract class ClassReader extends Reader {
  protected abstract readonly modifiers: ReadonlySet<string>;
  protected abstract readonly typeKinds: ReadonlyMap<string, Kind>;
  protected abstract readonly recordComponentKind: Kind;

  /** The token after the annotation at `at`, or `at` if there is none. */
  protected abstract afterAttribute(at: number, head?: Head): number;

  /** The kind of a field or variable, or nothing if it is local. */
  protected abstract fieldKind(head: Head, scope: Scope): Kind | undefined;

  /** Reads the function or class that `at` is a sign of, in the code from `from`. Gives the token after it, or else `at`. */
  protected abstract readNested(at: number, from: number, limit: number, scope: Scope): number;

  /** Reads the body or the value of the member `name` for what is nested in it. */
  protected readCode(from: number, to: number, outer: Scope, name: string): void {
    if (to - from < SHORTEST_NESTED || outer.depth > DEEPEST_SCOPE) return;
    const scope = scopeInFunction(outer, name);
    for (let at = from; at < to;) at = Math.max(this.readNested(at, from, to, scope), at + 1);
  }

  /** Reads `Type name = parameters -> …` from its arrow. Gives the token after it, or `arrow` if the lambda has no name. */
  protected readNamedLambda(arrow: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    let equals = (tokens.type(arrow - 1) === ')' ? this.openerOf(arrow - 1) : arrow - 1) - 1;
    while (/^(async|static)$/.test(tokens.word(equals))) equals--;
    const name = equals - 1;
    const isTyped = name > from && /^(word|[>?])$/.test(tokens.type(name - 1)) && !tokens.startsLine(name);
    if (tokens.type(equals) !== '=' || !tokens.isWord(name) || !isTyped || tokens.word(name - 1) === 'else')
      return arrow;
    const to = this.memberEnd(equals, name, limit);
    this.add(name, Kind.Function, scope, name, to);
    this.readCode(arrow + 1, to, scope, tokens.word(name));
    return to;
  }

  /** Reads one declaration, and gives the token after it. */
  protected readMember(from: number, limit: number, scope: Scope): number {
    const head = this.readHead(from, limit);
    if (this.startsType(head.end)) return this.readType(head, limit, scope);
    return this.readAfterHead(head, limit, scope);
  }

  protected readMembers(from: number, to: number, scope: Scope): void {
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to;) at = Math.max(this.readMember(at, to, scope), at + 1);
  }

  protected readAfterHead(head: Head, limit: number, scope: Scope): number {
    const { tokens } = this;
    const { from, name, terms, end } = head;
    const type = tokens.type(end);
    // An anonymous class bears the name of the method around it, so there a result type tells a method from a constructor.
    const hasTypeName = scope.holdsMembers && tokens.word(name) === scope.name && !(scope.isIndirect && terms >= 2);
    const isConstructor = hasTypeName && (type === '(' || type === '{');
    if (terms >= 2 && name >= 0 && type !== '(' && type !== '{' && !STATEMENT_WORDS.has(tokens.word(end)))
      return this.readFields(head, limit, scope);
    if (tokens.isLevelWith(end, from) && !/^[({]$/.test(type)) return end;
    const to = this.memberEnd(end, from, limit);
    const isFunction = terms >= 2 && name >= 0 && type === '(';
    if (isConstructor) this.add(name, Kind.Constructor, scope, from, to);
    else if (isFunction) this.add(name, scope.holdsMembers ? Kind.Method : Kind.Function, scope, from, to);
    if (isConstructor || isFunction) this.readCode(end, to, scope, tokens.word(name));
    else if (type === '{' && scope.holdsMembers) this.readCode(end, to, scope, '');
    return to;
  }

  /** A member ends at a semicolon or after its body; half typed, it ends where a line level with it starts another. */
  protected memberEnd(start: number, from: number, limit: number): number {
    const { tokens } = this;
    let isInValue = false;
    for (let at = start; at < limit; at = tokens.next(at)) {
      const type = tokens.type(at);
      if (type === ';') return at + 1;
      if (type === '{' && !isInValue && tokens.type(tokens.next(at)) !== '=') return Math.min(tokens.next(at), limit);
      if (type === '}' || (at > start && this.startsMember(at, from))) return at;
      isInValue ||= type === '=' || type === '=>';
    }
    return limit;
  }

  /** Lists the methods of a class that has no name. Gives the token after its body. */
  protected readAnonymousClass(body: number, scope: Scope): number {
    const after = this.tokens.next(body);
    this.readMembers(body + 1, after, scopeInside(scope, '', Kind.Class));
    return after;
  }

  /** Whether a word ends the head, as the keyword of a construct that the language reads by itself. */
  protected endsHead(word: string, at: number): boolean {
    return STATEMENT_WORDS.has(word) || (this.typeKinds.has(word) && this.startsType(at));
  }

  /** The parenthesis that `closer` pairs with, if that is near. */
  private openerOf(closer: number): number {
    for (let at = closer - 1; at > closer - LONGEST_PARAMETERS && at >= 0; at--)
      if (this.tokens.next(at) === closer + 1) return at;
    return closer;
  }

  private readHead(from: number, limit: number): Head {
    const { tokens } = this;
    const head: Head = { from, name: -1, terms: 0, modifiers: [], end: from };
    let at = from;
    while (at < limit && !(head.terms >= 2 && this.startsMember(at, from))) {
      const type = tokens.type(at);
      const afterAttribute = this.afterAttribute(at, head);
      if (type === 'word') {
        if (!this.addWord(head, at)) break;
        at++;
      } else if (afterAttribute > at) at = afterAttribute;
      else if (type === '<') at = afterAngles(tokens, at);
      else if (type === '(' && this.isTupleType(head, at)) {
        head.terms++;
        at = tokens.next(at);
      } else if (/^([.[?*~@-]|::)$/.test(type)) at = tokens.next(at);
      else break;
    }
    head.end = Math.min(at, limit);
    return head;
  }

  /** Adds a modifier, a type or a name to the head. False if the word is no part of it. */
  private addWord(head: Head, at: number): boolean {
    const { tokens } = this;
    const word = tokens.textOf(at);
    const isOnLevelLine = tokens.isLevelWith(at, head.from);
    const cannotGoOn =
      ACCESS_WORD.test(word) || head.modifiers.includes(word) || (head.terms > 0 && this.modifiers.has(word));
    const followsHalfTypedModifiers = isOnLevelLine && head.modifiers.length > 0 && cannotGoOn;
    if (followsHalfTypedModifiers || this.endsHead(word, at)) return false;
    if (this.modifiers.has(word) && !this.isUsedAsName(head, at)) {
      head.modifiers.push(word);
      // What stands before a line of modifiers is a half-typed member, not this one's type.
      if (tokens.startsLine(at)) head.terms = 0;
    } else {
      const followsEllipsis = tokens.type(at - 2) === '.';
      const isQualified = (tokens.type(at - 1) === '.' && !followsEllipsis) || tokens.type(at - 1) === '::';
      if (!isQualified || isOnLevelLine) head.terms++;
      head.name = at;
    }
    return true;
  }

  /** Newer modifiers, such as `sealed` and `async`, are not reserved. */
  private isUsedAsName(head: Head, at: number): boolean {
    const follower = this.tokens.type(at + 1);
    return /^[;=,.*]$/.test(follower) || (follower === '(' && head.terms > 0 && !this.tokens.startsLine(at));
  }

  private isTupleType(head: Head, open: number): boolean {
    const { tokens } = this;
    const after = tokens.next(open);
    const isBeforeName = /^(word|[?[])$/.test(tokens.type(after)) && tokens.word(after) !== 'throws';
    return isBeforeName && (head.terms === 0 || tokens.isLevelWith(open, head.from));
  }

  protected startsType(at: number): boolean {
    const { tokens } = this;
    if (!this.typeKinds.has(tokens.word(at)) || !tokens.isWord(at + 1) || tokens.type(at - 1) === '.') return false;
    if (tokens.startsLine(at + 1) && tokens.isWord(at + 2) && !/^(extends|implements)$/.test(tokens.word(at + 2)))
      return false;
    return tokens.word(at) !== 'record' || tokens.type(at + 2) !== '=';
  }

  private readType({ from, end: keyword }: Head, limit: number, scope: Scope): number {
    const { tokens } = this;
    const isRecord = tokens.word(keyword) === 'record';
    const name =
      isRecord && this.typeKinds.has(tokens.word(keyword + 1)) && tokens.isWord(keyword + 2)
        ? keyword + 2
        : keyword + 1;
    const kind = this.typeKinds.get(tokens.word(name - 1)) ?? Kind.Class;
    const to = this.memberEnd(name, from, limit);
    const inside = this.open(this.finding(name, kind, scope, from, to));
    const components = tokens.type(name + 1) === '<' ? afterAngles(tokens, name + 1) : name + 1;
    if (isRecord && tokens.type(components) === '(') this.readRecordComponents(components, inside);
    const body = tokens.find('{', name, to);
    this.readMembers(kind === Kind.Enum ? this.readEnumerators(body + 1, to, inside) : body + 1, to, inside);
    return to;
  }

  private readRecordComponents(open: number, scope: Scope): void {
    const { tokens } = this;
    const to = tokens.next(open);
    for (let from = open + 1; from < to;) {
      const { name, terms, end } = this.readHead(from, to);
      if (terms >= 2 && name >= 0) this.add(name, this.recordComponentKind, scope, from, end);
      from = tokens.find(',', end, to) + 1;
    }
  }

  /** Gives the token at which the enum's other members start. */
  private readEnumerators(from: number, to: number, scope: Scope): number {
    const { tokens } = this;
    let end = from;
    for (const entry of enumerators(tokens, from, to, (at) => this.afterAttribute(at))) {
      const isOtherMember = !tokens.startsLine(entry.name + 1) && /^(word|[<[.])$/.test(tokens.type(entry.name + 1));
      if (isOtherMember || (tokens.word(entry.name) === scope.name && tokens.type(entry.name + 1) === '('))
        return entry.name;
      this.add(entry.name, Kind.EnumMember, scope, entry.name, entry.to);
      const body = tokens.find('{', entry.name, entry.to);
      this.readCode(entry.name + 1, body, scope, tokens.word(entry.name));
      if (body < entry.to) this.readAnonymousClass(body, scopeInFunction(scope, tokens.word(entry.name)));
      end = entry.to;
    }
    return end;
  }

  private readFields(head: Head, limit: number, scope: Scope): number {
    const { tokens } = this;
    const names = [head.name];
    let at = head.end;
    while (at < limit && !/^[;}]$/.test(tokens.type(at)) && !this.startsMember(at, head.from)) {
      if (tokens.type(at) === ',' && this.isFurtherName(at + 1)) names.push(++at);
      at = tokens.type(at) === '<' ? afterAngles(tokens, at) : tokens.next(at);
    }
    const to = Math.min(tokens.type(at) === ';' ? at + 1 : at, limit);
    const kind = this.fieldKind(head, scope);
    if (kind !== undefined && !scope.isIndirect) for (const name of names) this.add(name, kind, scope, head.from, to);
    if (kind !== undefined) this.readCode(head.end, to, scope, tokens.word(head.name));
    return to;
  }

  /** Whether the token after a comma is the `b` of `int a, b = 1` or `int a, b[]`. */
  private isFurtherName(at: number): boolean {
    const { tokens } = this;
    const after = tokens.type(at + 1) === '[' ? tokens.next(at + 1) : at + 1;
    return tokens.isWord(at) && /^[=,;[]$/.test(tokens.type(after));
  }

  private startsMember(at: number, from: number): boolean {
    const { tokens } = this;
    if (at <= from || !tokens.startsLine(at)) return false;
    const isSetApart = tokens.isWord(at) && tokens.type(at - 1) === ')' && tokens.followsBlankLine(at);
    if (!tokens.isLevelWith(at, from) && !isSetApart) return ACCESS_WORD.test(tokens.word(at));
    if (!tokens.isWord(at)) return /^[@[<~]$/.test(tokens.type(at));
    if (CLAUSE_WORD.test(tokens.word(at))) return false;
    if (!/^[,:]$/.test(tokens.type(at - 1)) && !CLAUSE_WORD.test(tokens.word(at - 1))) return true;
    // In a list of types, a line that holds nothing but a type carries the list on.
    let after = at + 1;
    while (tokens.type(after) === '.') after += 2;
    if (tokens.type(after) === '<') after = afterAngles(tokens, after);
    return !/^[,{;]$/.test(tokens.type(after)) && !CLAUSE_WORD.test(tokens.word(after));
  }
}
