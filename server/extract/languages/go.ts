import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { slashComment } from '../lexing/comments';
import { defineSyntax } from '../lexing/lexer';
import { quoted } from '../lexing/strings';
import { packageImport } from '../mentions/imports';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const go: Grammar = {
  syntax: defineSyntax({
    '/': slashComment,
    '"': quoted({ close: '"' }),
    "'": quoted({ close: "'" }),
    '`': quoted({ close: '`', isRaw: true, spansLines: true }),
  }),
  read: (tokens, found) => new GoReader(tokens, found).read(),
  conventions: {
    imports: { import: packageImport },
    packageKeyword: 'package',
    isPrivate: (_, { name }) => !/^\p{Lu}/u.test(name),
  },
};

class GoReader extends Reader {
  read(): void {
    const { tokens } = this;
    this.forEachStatement(0, tokens.count, (from, to) => {
      const keyword = tokens.word(from);
      if (keyword === 'func') this.readFunction(from, to);
      else if (keyword !== 'type' && keyword !== 'var' && keyword !== 'const') return;
      else if (tokens.type(from + 1) !== '(') this.readSpecification(keyword, from + 1, from, to);
      else
        this.forEachStatement(from + 2, tokens.next(from + 1), (first, end) =>
          this.readSpecification(keyword, first, first, end),
        );
    });
  }

  private forEachStatement(from: number, to: number, read: (from: number, to: number) => void): void {
    for (let first = from, end; first < to; first = this.tokens.type(end) === ';' ? end + 1 : end) {
      end = this.tokens.next(first);
      while (end < to && !this.endsStatement(end, first)) end = this.tokens.next(end);
      read(first, Math.min(end, to));
    }
  }

  private endsStatement(at: number, first: number): boolean {
    const { tokens } = this;
    const type = tokens.type(at);
    if (type === ';' || type === ')' || type === '}') return true;
    if (!tokens.startsLine(at)) return false;
    const previous = tokens.type(at - 1);
    if (previous === 'word' || previous === 'literal' || previous === ')' || previous === ']' || previous === '}')
      return true;
    return (
      (type === 'word' || type === '*') &&
      tokens.isLevelWith(at, first) &&
      (previous !== ',' || /^(func|type|var|const)$/.test(tokens.word(at)))
    );
  }

  private readFunction(from: number, to: number): void {
    const { tokens } = this;
    const name = tokens.type(from + 1) === '(' ? tokens.next(from + 1) : from + 1;
    if (!this.isName(name, to)) return;
    let receiver = '';
    for (let at = from + 2; at < name; at = tokens.type(at) === '(' ? at + 1 : tokens.next(at))
      receiver = tokens.word(at) || receiver;
    const scope = name === from + 1 ? TOP_LEVEL : scopeInside(TOP_LEVEL, receiver, Kind.Struct);
    this.add(name, scope.holdsMembers ? Kind.Method : Kind.Function, scope, from, to);
    this.readClosures(name + 1, to, scopeInFunction(scope, tokens.word(name)));
  }

  /** Lists `name := func(…) {…}` and `var name = func(…) {…}`. One that calls itself is declared first and assigned later. */
  private readClosures(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to; at++) {
      if (tokens.type(at) !== '=' || tokens.type(at + 2) !== '(' || tokens.word(at + 1) !== 'func') continue;
      const name = tokens.type(at - 1) === ':' ? at - 2 : at - 1;
      const first = tokens.word(name - 1) === 'var' ? name - 1 : name;
      const isDeclared = name === at - 2 || first < name || this.followsItsVariable(name);
      if (!isDeclared || !tokens.startsLine(first) || !this.isName(name, to)) continue;
      let end = at + 2;
      while (end < to && !this.endsStatement(end, first)) end = tokens.next(end);
      // With parentheses after its body, the function is called and the name is its result's.
      if (tokens.type(end - 1) !== '}') continue;
      this.add(name, Kind.Function, scope, first, end);
      this.readClosures(at + 2, end, scopeInFunction(scope, tokens.word(name)));
      at = end - 1;
    }
  }

  /** Whether the line before is `var name func…`. */
  private followsItsVariable(name: number): boolean {
    const { tokens } = this;
    if (!tokens.startsLine(name)) return false;
    let first = name - 1;
    while (!tokens.startsLine(first)) first--;
    return tokens.word(first) === 'var' && tokens.word(first + 1) === tokens.word(name);
  }

  private readSpecification(keyword: string, name: number, from: number, to: number): void {
    const { tokens } = this;
    if (keyword === 'var')
      this.readClosures(tokens.find('=', name, to) + 1, to, scopeInFunction(TOP_LEVEL, tokens.word(name)));
    if (keyword !== 'type')
      return this.readNames(name, keyword === 'var' ? Kind.Variable : Kind.Constant, TOP_LEVEL, from, to);
    if (!this.isName(name, to)) return;
    const hasParameters =
      tokens.type(name + 1) === '[' && tokens.isWord(name + 2) && /^(word|[,~[])$/.test(tokens.type(name + 3));
    const form = tokens.word(hasParameters ? tokens.next(name + 1) : name + 1);
    const kind = form === 'struct' ? Kind.Struct : form === 'interface' ? Kind.Interface : Kind.TypeAlias;
    this.readType(name + 1, to, this.open(this.finding(name, kind, TOP_LEVEL, from, to)));
  }

  /** Reads `a, b Type`, with the fields of the type if it is written out. */
  private readNames(first: number, kind: Kind, scope: Scope, from: number, to: number): void {
    const { tokens } = this;
    let at = first;
    for (; ; at += 2) {
      if (this.isName(at, to)) this.add(at, kind, scope, from, to);
      if (at + 2 >= to || tokens.type(at + 1) !== ',') break;
    }
    const typeEnd = tokens.find('=', at, to);
    if (this.isName(at, to) && tokens.find('{', at, typeEnd) < typeEnd)
      this.readType(at + 1, typeEnd, scopeInside(scope, tokens.word(at), kind));
  }

  private readType(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    const body = tokens.find('{', from, to);
    if (body === to || scope.depth > DEEPEST_SCOPE) return;
    const isInterface = tokens.word(body - 1) === 'interface';
    this.forEachStatement(body + 1, tokens.next(body), (first, end) => {
      if (!isInterface) this.readField(first, end, scope);
      else if (this.isName(first, end) && tokens.type(first + 1) === '(')
        this.add(first, Kind.Method, scope, first, end);
    });
  }

  /** An embedded type, such as `*sync.Mutex`, declares a field of its own name. */
  private readField(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    let name = tokens.type(from) === '*' ? from + 1 : from;
    if (tokens.type(name + 1) === '.') name += 2;
    if (name === from) this.readNames(from, Kind.Field, scope, from, to);
    else if (this.isName(name, to)) this.add(name, Kind.Field, scope, from, to);
  }

  private isName(at: number, to: number): boolean {
    return at < to && this.tokens.isWord(at) && this.tokens.word(at) !== '_';
  }
}
