import type { Finding } from '../collector';
import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { nestingComment } from '../lexing/comments';
import { defineSyntax, depthChange, type Lexer } from '../lexing/lexer';
import { dollarInterpolation, onceOrThriceQuoted } from '../lexing/strings';
import { hasUnderscore } from '../mentions/conventions';
import { fileImport } from '../mentions/imports';
import { afterAngles } from '../reading/angles';
import { enumerators } from '../reading/enumerators';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const dart: Grammar = {
  syntax: defineSyntax({ '/': nestingComment, '"': string, "'": string }, { wordMarks: '$' }),
  read: (tokens, found) => new DartReader(tokens, found).read(),
  conventions: { imports: { import: fileImport, export: fileImport }, isPrivate: hasUnderscore },
};

const rawString = onceOrThriceQuoted({ isRaw: true });
const plainString = onceOrThriceQuoted({ embedded: dollarInterpolation });

function string(lexer: Lexer, start: number): number {
  return (lexer.wordBefore(start) === 'r' ? rawString : plainString)(lexer, start);
}

const TYPE_KINDS = new Map<string, Kind>([
  ['class', Kind.Class],
  ['mixin', Kind.Class],
  ['extension', Kind.Class],
  ['enum', Kind.Enum],
]);
const MODIFIER = /^(abstract|base|interface|sealed|final|static|const|late|var|external|covariant|factory|typedef)$/;
const BEFORE_CONDITION = /^(if|for|while|switch|catch|assert|return|await|yield|throw|when|in|else|case|Function)$/;

class DartReader extends Reader {
  read(): void {
    this.readMembers(0, this.tokens.count, TOP_LEVEL);
  }

  private readMembers(from: number, limit: number, scope: Scope): void {
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < limit;) {
      const first = this.afterAnnotations(at);
      const to = this.memberEnd(first, limit);
      if (first < to) this.readMember(at, first, to, scope);
      at = Math.max(to, at + 1);
    }
  }

  /** A member ends at a semicolon or after its body; half typed, it ends where a line level with it starts another. */
  private memberEnd(first: number, limit: number): number {
    const { tokens } = this;
    for (let at = first; at < limit; at = tokens.next(at)) {
      const type = tokens.type(at);
      if (type === ';') return at + 1;
      const startsAnother = /^(word|[@(])$/.test(type) && !/^(extends|with|implements|on)$/.test(tokens.word(at));
      const isNameBelowType = /^[>?]$/.test(tokens.type(at - 1)) && /^[=;(]$/.test(tokens.type(at + 1));
      if (startsAnother && !isNameBelowType && (tokens.isLevelWith(at, first) || (at > first && this.followsBody(at))))
        return at;
    }
    return limit;
  }

  /** Braces in a value, such as those of a map, are followed by an operator. */
  private followsBody(at: number): boolean {
    return this.tokens.type(at - 1) === '}' && !/^(as|is)$/.test(this.tokens.word(at));
  }

  private readMember(from: number, first: number, to: number, scope: Scope): void {
    const { tokens } = this;
    if (/^(import|export|part|library)$/.test(tokens.word(first)) && !scope.holdsMembers) return;
    const modifiers: string[] = [];
    let at = first;
    while (at < to && (MODIFIER.test(tokens.word(at)) || tokens.word(at + 1) === 'class')) {
      if (/^[=;,]$/.test(tokens.type(at + 1))) break;
      modifiers.push(tokens.word(at++));
    }
    const typeKind = TYPE_KINDS.get(tokens.word(at));
    if (typeKind && !scope.holdsMembers) return this.readType(at, typeKind, from, to);
    const { name, end } = this.readHead(at, to);
    if (name < 0) return;
    const named = (kind: Kind): Finding => this.finding(name, kind, scope, from, to);
    const isAccessor = /^[gs]et$/.test(tokens.word(name - 1)) && name > at;
    if (modifiers.includes('typedef')) return this.found.add(named(Kind.TypeAlias));
    if (isAccessor) this.found.addOnce(named(scope.holdsMembers ? Kind.Property : Kind.Variable));
    else if (tokens.word(name) === 'operator' && end > name + 1)
      this.found.add(this.extendName(named(Kind.Method), end - 1));
    else if (tokens.type(end) === '(') {
      const isConstructor = tokens.word(at) === scope.name && (name === at || tokens.type(name - 1) === '.');
      // `Counter._` has no name to search for.
      if (tokens.word(name) !== '_')
        this.found.add(named(isConstructor ? Kind.Constructor : scope.holdsMembers ? Kind.Method : Kind.Function));
    } else if (name > first) {
      const kind = modifiers.includes('const') ? Kind.Constant : scope.holdsMembers ? Kind.Field : Kind.Variable;
      this.found.add(named(kind));
      for (let next = end; next < to; next = this.afterTerm(next))
        if (tokens.type(next - 1) === ',' && tokens.isWord(next)) this.add(next, kind, scope, from, to);
    }
    this.readLocalFunctions(end, to, scopeInFunction(scope, tokens.word(name)));
  }

  /** The last word before the parameters, value or body, and the token at which those start. */
  private readHead(from: number, to: number): { name: number; end: number } {
    const { tokens } = this;
    let name = -1;
    let at = from;
    for (; at < to; at = this.afterTerm(at)) {
      const type = tokens.type(at);
      if (tokens.word(at) === 'operator' && !/^(word|[(;,=])$/.test(tokens.type(at + 1)))
        return { name: at, end: tokens.find('(', at, to) };
      if (tokens.word(name - 1) === 'get' && name > from) break;
      if (type === 'word') name = at;
      else if (type === '(' ? name >= 0 && tokens.word(name) !== 'Function' : !/^[.?<]$/.test(type)) break;
    }
    return { name, end: at };
  }

  /** An extension is listed by its own name if it has one, and its members under the type that it extends. */
  private readType(keyword: number, kind: Kind, from: number, to: number): void {
    const { tokens } = this;
    const isExtension = tokens.word(keyword) === 'extension';
    const wrapsValue = isExtension && tokens.word(keyword + 1) === 'type';
    const name = keyword + (wrapsValue ? (tokens.word(keyword + 2) === 'const' ? 3 : 2) : 1);
    const hasName = name < to && tokens.isWord(name) && !(isExtension && tokens.word(name) === 'on');
    let inside = hasName ? this.open(this.finding(name, kind, TOP_LEVEL, from, to)) : scopeInside(TOP_LEVEL, '', kind);
    const body = tokens.find('{', keyword, to);
    if (wrapsValue) {
      const value = tokens.next(tokens.find('(', name, body)) - 2;
      if (value < body && tokens.isWord(value)) this.add(value, Kind.Field, inside, value, value + 1);
    } else if (isExtension) {
      for (let at = name; at < body; at++)
        if (tokens.word(at) === 'on') inside = scopeInside(TOP_LEVEL, tokens.word(at + 1), kind);
    }
    if (body === to) return;
    const close = tokens.next(body) - 1;
    let members = body + 1;
    if (kind === Kind.Enum) {
      for (const entry of enumerators(tokens, members, close, (at) => this.afterAnnotations(at))) {
        if (tokens.isWord(entry.name + 1) && !tokens.startsLine(entry.name + 1)) break;
        this.add(entry.name, Kind.EnumMember, inside, entry.name, (members = entry.to));
      }
    }
    this.readMembers(members, close, inside);
  }

  /** Looks within brackets only, as a constructor's initializers would pass for a function: `: super(a) {`. */
  private readLocalFunctions(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from, depth = 0; at < to; at++) {
      depth += depthChange(tokens.type(at));
      const body = depth > 0 && tokens.isWord(at) ? this.localBodyAfter(at) : -1;
      if (body < 0) continue;
      let end = tokens.next(body);
      while (tokens.type(body) === '=>' && end < to && !/^[;)}\]]$/.test(tokens.type(end))) end = tokens.next(end);
      this.add(at, Kind.Function, scope, at, end);
      this.readLocalFunctions(body, end, scopeInFunction(scope, tokens.word(at)));
      at = end - 1;
    }
  }

  /** The brace or arrow of the function that a word names; -1 if it names none. */
  private localBodyAfter(name: number): number {
    const { tokens } = this;
    const isGeneric = tokens.type(name + 1) === '<' && tokens.touchesPrevious(name + 1);
    const parameters = isGeneric ? afterAngles(tokens, name + 1) : name + 1;
    if (tokens.type(parameters) !== '(') return -1;
    let body = tokens.next(parameters);
    if (/^a?sync$/.test(tokens.word(body))) body += tokens.type(body + 1) === '*' ? 2 : 1;
    if (!/^(\{|=>)$/.test(tokens.type(body)) || BEFORE_CONDITION.test(tokens.word(name))) return -1;
    const before = tokens.type(name - 1);
    const hasType = /^(word|[>?)])$/.test(before) && !BEFORE_CONDITION.test(tokens.word(name - 1));
    // In a `switch`, `Point(x: 0) =>` is a pattern.
    const startsStatement = /^[;{}]$/.test(before) && !/^\p{Lu}/u.test(tokens.word(name).replace(/^_/, ''));
    return hasType || startsStatement ? body : -1;
  }

  private afterAnnotations(from: number): number {
    const { tokens } = this;
    let at = from;
    while (tokens.type(at) === '@' && tokens.touchesPrevious(at + 1)) {
      at = this.afterTerm(at + 1);
      while (/^[.<(]$/.test(tokens.type(at)) && tokens.touchesPrevious(at))
        at = tokens.type(at) === '.' && tokens.touchesPrevious(at + 1) ? at + 2 : this.afterTerm(at);
    }
    return at;
  }

  private afterTerm(at: number): number {
    return this.tokens.type(at) === '<' ? afterAngles(this.tokens, at) : this.tokens.next(at);
  }
}
