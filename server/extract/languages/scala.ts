import type { Finding } from '../collector';
import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { nestingComment } from '../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer } from '../lexing/lexer';
import { quotedName } from '../lexing/names';
import { dollarInterpolation, onceOrThriceQuoted } from '../lexing/strings';
import { LITERAL } from '../lexing/tokens';
import { saysPrivate } from '../mentions/conventions';
import { pathImport } from '../mentions/imports';
import { KeywordReader, type Statement } from '../reading/keyword-reader';
import { scopeInFunction, scopeInside, type Scope } from '../scope';

export const scala: Grammar = {
  syntax: defineSyntax({ '/': nestingComment, '"': string, "'": character, '`': quotedName('`') }, { wordMarks: '$' }),
  read: (tokens, found) => new ScalaReader(tokens, found).read(),
  conventions: {
    imports: { import: pathImport, export: pathImport },
    packageKeyword: 'package',
    isPrivate: saysPrivate,
  },
};

const CHARACTER = /'(?:[^\\\r\n]|\\[^\r\n]\w{0,4})'/uy;
const OPERATOR = /[-!#%&*+/:<=>?@\\^|~\p{Sm}\p{So}]+/uy;

const plainString = onceOrThriceQuoted({}, { isRaw: true });
const interpolatedString = onceOrThriceQuoted(
  { embedded: (lexer, at) => (/^\$[$"]/.test(lexer.text.slice(at, at + 2)) ? at + 2 : dollarInterpolation(lexer, at)) },
  { isRaw: true },
);

function string(lexer: Lexer, start: number): number {
  return (lexer.wordBefore(start) ? interpolatedString : plainString)(lexer, start);
}

/** An apostrophe also starts a symbol or a quotation, which have no closing one. */
function character(lexer: Lexer, start: number): number {
  const literal = lexer.match(CHARACTER, start);
  return literal ? lexer.emit(LITERAL, start, start + literal[0].length) : NO_MATCH;
}

const TYPE_KINDS = new Map<string, Kind>([
  ['class', Kind.Class],
  ['object', Kind.Class],
  ['trait', Kind.Interface],
  ['enum', Kind.Enum],
]);
const KEYWORDS = new Set([...TYPE_KINDS.keys(), ...'def val var type given case extension package'.split(' ')]);
const MODIFIERS = new Set(
  'private protected abstract final sealed override implicit lazy inline transparent opaque open infix'.split(' '),
);
const BEFORE_BLOCK = /^([=:]|=>|-|with|then|else|do|try|catch|finally|match|yield|for|if|while)$/;

class ScalaReader extends KeywordReader {
  protected readonly keywords = KEYWORDS;
  protected readonly modifiers = MODIFIERS;

  protected override isModifier(at: number): boolean {
    const { tokens } = this;
    const isPartOfKeyword = /^(case|package)$/.test(tokens.word(at)) && /^(class|object)$/.test(tokens.word(at + 1));
    return isPartOfKeyword || super.isModifier(at);
  }

  protected override declares(keyword: string, at: number): boolean {
    const { tokens } = this;
    if (tokens.startsLine(at + 1)) return false;
    if (keyword === 'extension') return /^[([]$/.test(tokens.type(at + 1));
    if (/^(val|var|given)$/.test(keyword) && /^[([]$/.test(tokens.type(at + 1))) return true;
    return tokens.isWord(at + 1) || (keyword !== 'enum' && !/^[=:]?$/.test(this.operatorAt(tokens.start(at + 1))));
  }

  protected override isIndentedBlock(line: number, first: number): boolean {
    return BEFORE_BLOCK.test(this.tokens.textOf(line - 1)) || this.tokens.word(first) === 'extension';
  }

  protected readDeclaration(keyword: string, statement: Statement): void {
    const { tokens } = this;
    const { keyword: at, to, scope } = statement;
    const typeKind = TYPE_KINDS.get(keyword);
    if (typeKind) this.readType(at + 1, typeKind, this.hasModifier('case', statement), statement);
    else if (keyword === 'def') {
      const kind = tokens.word(at + 1) === 'this' ? Kind.Constructor : Kind.Function;
      this.addFunction(this.named(at + 1, kind, statement), at + 2, to);
    } else if (keyword === 'val' || keyword === 'var')
      this.addValues(this.namesOf(statement), keyword === 'val' && !scope.holdsMembers, statement);
    else if (keyword === 'given') this.readGiven(statement);
    else if (keyword === 'extension') this.readExtension(statement);
    else if (keyword === 'package') this.readBody(this.bodyOf(statement), to, scope);
    else if (keyword === 'case' && scope.kind === Kind.Enum) {
      this.readType(at + 1, Kind.EnumMember, true, statement);
      if (tokens.type(at + 2) === ',')
        for (const name of this.namesOf(statement).slice(1)) this.add(name, Kind.EnumMember, scope, name, name + 1);
    } else if (keyword === 'type' && !scope.isLocal) this.found.add(this.named(at + 1, Kind.TypeAlias, statement));
    else this.readBlock(at + 1, to, scopeInFunction(scope));
  }

  /** A name may be an operator, or end in one after an underscore, as `unary_!` does. */
  protected override named(at: number, kind: Kind, statement: Statement): Finding {
    const { tokens } = this;
    const word = tokens.word(at);
    const name = /(^|_)$/.test(word) ? word + this.operatorAt(tokens.start(at) + word.length) : word;
    return { ...super.named(at, kind, statement), name };
  }

  private operatorAt(offset: number): string {
    OPERATOR.lastIndex = offset;
    return OPERATOR.exec(this.tokens.text)?.[0] ?? '';
  }

  /** Each parameter in the first list of a case class is a property. */
  private readType(name: number, kind: Kind, isCase: boolean, statement: Statement): void {
    const { tokens } = this;
    const inside = this.open(this.named(name, kind, statement));
    const body = this.bodyOf(statement);
    let at = name + 1;
    for (let lists = 0; at < body && tokens.word(at) !== 'extends'; at = tokens.next(at))
      if (tokens.type(at) === '(') this.addParameters(at, inside, isCase && lists++ === 0);
    this.readBlock(at, body, scopeInFunction(inside));
    this.readBody(body, statement.to, inside);
  }

  /** The brace, or the colon or `with` at the end of a line, that opens a body; the statement's end if there is none. */
  private bodyOf({ keyword, to }: Statement): number {
    const { tokens } = this;
    const opensWith = tokens.word(keyword) === 'given' ? /^(:|with)$/ : /^:$/;
    for (let at = keyword + 1; at < to && tokens.type(at) !== '='; at = tokens.next(at))
      if (tokens.type(at) === '{' || (tokens.startsLine(at + 1) && opensWith.test(tokens.textOf(at)))) return at;
    return to;
  }

  private readBody(body: number, limit: number, inside: Scope): void {
    const { tokens } = this;
    if (body >= limit) return;
    const to = tokens.type(body) === '{' ? tokens.next(body) - 1 : limit;
    // The members follow a self type such as `self: Logging =>`, and are no block within it.
    const arrow =
      tokens.isWord(body + 1) && /^(:|=>)$/.test(tokens.type(body + 2)) ? tokens.find('=>', body + 1, to) : to;
    this.readBlock(arrow < to ? arrow + 1 : body + 1, to, inside);
  }

  /** `given name[T](using …): Type` has a name, and `given Type` has none. */
  private readGiven(statement: Statement): void {
    const { tokens } = this;
    const { keyword, to, scope } = statement;
    let colon = keyword + 2;
    while (/^[([]$/.test(tokens.type(colon))) colon = tokens.next(colon);
    const hasName = tokens.isWord(keyword + 1) && tokens.type(colon) === ':' && !tokens.startsLine(colon + 1);
    const body = this.bodyOf(statement);
    if (body === to || scope.isLocal)
      return this.addValues(hasName ? [keyword + 1] : [], !scope.holdsMembers, statement);
    const kind = scope.holdsMembers ? Kind.Property : Kind.Constant;
    this.readBody(
      body,
      to,
      hasName ? this.open(this.named(keyword + 1, kind, statement)) : scopeInside(scope, '', kind),
    );
  }

  /** At the top level, its methods are listed under the type that it extends. */
  private readExtension({ keyword, to, scope }: Statement): void {
    const { tokens } = this;
    const receiver = tokens.word(tokens.find('(', keyword, to) + 3);
    const inside = scope.depth === 0 ? scopeInside(scope, receiver, Kind.Class) : { ...scope, depth: scope.depth + 1 };
    let body = keyword + 1;
    while (body < to && /^[([]$/.test(tokens.type(body))) body = tokens.next(body);
    if (tokens.type(body) === '{') this.readBody(body, to, inside);
    else this.readBlock(body, to, inside);
  }

  /** The names in `a, b: Int`, and those that a pattern such as `Pair(a, b)` binds. */
  private namesOf({ keyword, to }: Statement): number[] {
    const { tokens } = this;
    if (!tokens.isWord(keyword + 1) && tokens.type(keyword + 1) !== '(') return [keyword + 1];
    const end = Math.min(tokens.find('=', keyword, to), tokens.find(':', keyword, to));
    const names: number[] = [];
    for (
      let at = keyword + 1, depth = 0;
      at < end && (depth > 0 || at === keyword + 1 || !tokens.startsLine(at));
      at++
    ) {
      depth += tokens.type(at) === '(' ? 1 : tokens.type(at) === ')' ? -1 : 0;
      const isInPath = /^[.(]$/.test(tokens.type(at + 1)) || /^[.:[]$/.test(tokens.type(at - 1));
      if (tokens.isWord(at) && !isInPath && (depth === 0 || !/^\p{Lu}/u.test(tokens.word(at)))) names.push(at);
    }
    return names;
  }
}
