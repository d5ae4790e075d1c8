import type { Finding } from '../../collector';
import type { Grammar } from '../../grammar';
import { Kind } from '../../kind';
import { saysPrivate } from '../../mentions/conventions';
import { pathImport } from '../../mentions/imports';
import { Reader } from '../../reading/reader';
import { DEEPEST_SCOPE, scopeInExpression, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { syntax } from './syntax';

export const php: Grammar = {
  syntax,
  read: (tokens, found) => new PhpReader(tokens, found).read(),
  conventions: { imports: { use: pathImport }, isPrivate: saysPrivate, sigil: '$' },
};

const TYPE_KINDS = new Map<string, Kind>([
  ['class', Kind.Class],
  ['trait', Kind.Class],
  ['interface', Kind.Interface],
  ['enum', Kind.Enum],
]);
const MODIFIER = /^(public|protected|private|static|final|abstract|readonly|var)$/;
const DECLARING_WORD = /^(function|const|case|use|class|trait|interface|enum|namespace)$/;

class PhpReader extends Reader {
  private namespace?: Finding;
  private scope = TOP_LEVEL;

  /** Steps into blocks, since a declaration under `if` is global, and leaves the bodies of functions to `readBody`. */
  read(): void {
    const { tokens } = this;
    for (let at = 0; at < tokens.count;) {
      const keyword = this.keyword(at);
      if (keyword === 'function') at = this.readFunction(at, this.scope);
      else if (TYPE_KINDS.has(keyword)) at = this.readType(at, keyword, this.scope);
      else if (keyword === 'const') at = this.readConstants(at, this.scope);
      else if (keyword === 'use') at = this.declarationEnd(at, at + 1);
      else {
        if (keyword === 'namespace') this.readNamespace(at);
        else if (keyword === 'define') this.readDefine(at);
        else if (this.isAssignedVariable(at))
          this.found.addOnce(this.variable(at, Kind.Variable, this.scope, at, this.declarationEnd(at, at + 1)));
        at++;
      }
    }
  }

  private readNamespace(keyword: number): void {
    const { tokens } = this;
    const isNamed = tokens.isWord(keyword + 1) && !tokens.startsLine(keyword + 1);
    if (!isNamed && tokens.type(keyword + 1) !== '{') return;
    if (this.namespace) this.namespace.end = tokens.end(keyword - 1);
    this.namespace = isNamed ? this.addNamespace(keyword + 1, '\\', TOP_LEVEL, tokens.count) : undefined;
    this.scope = this.namespace ? scopeInside(this.namespace.scope, this.namespace.name, Kind.Namespace) : TOP_LEVEL;
  }

  private readType(keyword: number, word: string, scope: Scope): number {
    const { tokens } = this;
    const from = this.startOfModifiers(keyword);
    const isAnonymous = this.keyword(from - 1) === 'new' || tokens.type(keyword + 1) === '(';
    if (isAnonymous ? word !== 'class' : !this.isName(keyword + 1, from)) return keyword + 1;
    const to = this.declarationEnd(from, keyword + (isAnonymous ? 1 : 2));
    const inside = isAnonymous
      ? scopeInside(scopeInExpression(scope), '', Kind.Class)
      : this.open(this.finding(keyword + 1, TYPE_KINDS.get(word) ?? Kind.Class, scope, from, to));
    for (let at = tokens.find('{', keyword, to) + 1; at < to;) at = this.readMember(at, inside);
    return to;
  }

  private readMember(at: number, scope: Scope): number {
    const { tokens } = this;
    const keyword = this.keyword(at);
    if (keyword === 'function') return this.readFunction(at, scope);
    if (scope.isIndirect) return tokens.next(at);
    if (keyword === 'const') return this.readConstants(at, scope);
    if (keyword !== 'case' && !keyword.startsWith('$')) return tokens.next(at);
    const from = this.startOfLine(at);
    const to = this.declarationEnd(from, at + 1);
    if (keyword === 'case') {
      if (scope.kind === Kind.Enum && this.isName(at + 1, from)) this.add(at + 1, Kind.EnumMember, scope, at, to);
    } else if (from < at || tokens.isWord(at - 1)) {
      for (let name = at; name < to; name = tokens.find(',', name, to) + 1) {
        if (tokens.word(name).startsWith('$')) this.found.add(this.variable(name, Kind.Property, scope, from, to));
      }
    }
    return to;
  }

  private readFunction(keyword: number, scope: Scope): number {
    const { tokens } = this;
    const from = this.startOfModifiers(keyword);
    const name = tokens.type(keyword + 1) === '&' ? keyword + 2 : keyword + 1;
    if (!this.isName(name, from)) return this.readBody(name, this.declarationEnd(from, keyword + 1), scope, '');
    const to = this.declarationEnd(from, name + 1);
    const isConstructor = scope.holdsMembers && tokens.word(name).toLowerCase() === '__construct';
    this.add(
      name,
      isConstructor ? Kind.Constructor : scope.holdsMembers ? Kind.Method : Kind.Function,
      scope,
      from,
      to,
    );
    if (isConstructor && !scope.isIndirect && tokens.type(name + 1) === '(')
      this.readPromotedParameters(name + 1, scope);
    return this.readBody(name + 1, to, scope, tokens.word(name));
  }

  /** Lists the functions, named closures and classes in the function `name`, and gives `to`. */
  private readBody(from: number, to: number, outer: Scope, name: string): number {
    const { tokens } = this;
    const scope = scopeInFunction(outer, name);
    for (let at = from; at < to && scope.depth <= DEEPEST_SCOPE;) {
      const keyword = tokens.isWord(at) && tokens.text[tokens.start(at)] !== '$' ? this.keyword(at) : '';
      let end = at;
      // Once its definition has run, a function or a class is global.
      if (keyword === 'class') end = this.readType(at, keyword, { ...scope, isLocal: false });
      else if (keyword === 'function' && tokens.isWord(at + 1))
        end = this.readFunction(at, { ...scope, isLocal: false });
      else if (keyword === 'function' || keyword === 'fn') end = this.readClosure(at, scope);
      at = Math.max(end, at + 1);
    }
    return to;
  }

  /** Reads `$name = function (…) {…}` or `$name = fn (…) => …`. Gives the token after it, or `keyword` if it has no name. */
  private readClosure(keyword: number, scope: Scope): number {
    const { tokens } = this;
    const name = this.startOfModifiers(keyword) - 2;
    if (tokens.type(name + 1) !== '=' || !/^\$[^$]/.test(tokens.word(name)) || /^(->|::)$/.test(tokens.type(name - 1)))
      return keyword;
    const to = this.declarationEnd(name, keyword + 1);
    const finding = this.variable(name, Kind.Function, scope, name, to);
    this.found.addOnce(finding);
    return this.readBody(keyword + 1, to, scope, finding.name);
  }

  /** A constructor's parameter with a modifier is also a property. */
  private readPromotedParameters(open: number, scope: Scope): void {
    const { tokens } = this;
    let modifier = -1;
    for (let at = open + 1; at < tokens.next(open); at = tokens.next(at)) {
      if (modifier < 0 && MODIFIER.test(this.keyword(at))) modifier = at;
      else if (modifier >= 0 && tokens.word(at).startsWith('$')) {
        this.found.add(this.variable(at, Kind.Property, scope, modifier, at + 1));
        modifier = -1;
      }
    }
  }

  private readConstants(keyword: number, scope: Scope): number {
    const { tokens } = this;
    const from = this.startOfModifiers(keyword);
    const to = this.declarationEnd(from, keyword + 1);
    for (let at = keyword + 1; at < to; at = tokens.next(at)) {
      if (tokens.isWord(at) && tokens.type(at + 1) === '=') this.add(at, Kind.Constant, scope, from, to);
    }
    return to;
  }

  private readDefine(call: number): void {
    const { tokens } = this;
    if (
      tokens.type(call + 1) !== '(' ||
      tokens.type(call + 3) !== ',' ||
      !/^(["'])[^\s$"']+\1$/.test(tokens.textOf(call + 2))
    )
      return;
    const finding = this.finding(call + 2, Kind.Constant, TOP_LEVEL, call, tokens.next(call + 1));
    this.found.add({ ...finding, name: finding.name.slice(1, -1), nameStart: finding.nameStart + 1 });
  }

  private isAssignedVariable(at: number): boolean {
    const { tokens } = this;
    const startsStatement = /^[;{}]?$/.test(tokens.type(at - 1))
      ? tokens.startsLine(at) || tokens.type(at + 3) !== ')'
      : tokens.startsLine(at) &&
        (tokens.indent(at) === 0 || (tokens.type(at - 1) !== ',' && tokens.isLevelWith(at, at - 1)));
    return tokens.type(at + 1) === '=' && /^\$[^$]/.test(tokens.word(at)) && startsStatement;
  }

  /** A variable's name is bare, without its dollar sign, as it is written after `->`. */
  private variable(name: number, kind: Kind, scope: Scope, from: number, to: number): Finding {
    const finding = this.finding(name, kind, scope, from, to);
    return { ...finding, name: finding.name.slice(1), nameStart: finding.nameStart + 1 };
  }

  /** The token after a semicolon or a body; if the declaration is half typed, the start of the next. */
  private declarationEnd(from: number, start: number): number {
    const { tokens } = this;
    for (let at = start; at < tokens.count; at = tokens.next(at)) {
      const type = tokens.type(at);
      if (type === ';' || type === '{') return tokens.next(at);
      if (type === '}' || type === ')' || type === ']' || this.startsDeclaration(at, from)) return at;
    }
    return Math.max(tokens.count, start);
  }

  private startsDeclaration(at: number, from: number): boolean {
    const { tokens } = this;
    if (at <= from || !tokens.startsLine(at)) return false;
    const keyword = this.keyword(at);
    if (!tokens.isLevelWith(at, from))
      return /^(public|protected|private)$/.test(keyword) || (keyword === 'function' && tokens.isWord(at + 1));
    return (
      MODIFIER.test(keyword) ||
      DECLARING_WORD.test(keyword) ||
      keyword === 'define' ||
      keyword === 'if' ||
      keyword.startsWith('$')
    );
  }

  private isName(at: number, from: number): boolean {
    return this.tokens.isWord(at) && !this.tokens.word(at).startsWith('$') && !this.startsDeclaration(at, from);
  }

  private startOfModifiers(keyword: number): number {
    let from = keyword;
    while (MODIFIER.test(this.keyword(from - 1)) && !this.tokens.startsLine(from)) from--;
    return from;
  }

  private startOfLine(at: number): number {
    let from = at;
    while (!this.tokens.startsLine(from) && !/^[;{}]$/.test(this.tokens.type(from - 1))) from--;
    return from;
  }

  /** A word in lower case, as keywords ignore case; '' for the name of a member or of an argument. */
  private keyword(at: number): string {
    const { tokens } = this;
    const isMemberName = /^(->|::)$/.test(tokens.type(at - 1)) && !tokens.startsLine(at);
    return isMemberName || tokens.type(at + 1) === ':' ? '' : tokens.word(at).toLowerCase();
  }
}
