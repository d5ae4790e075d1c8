import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { lineComment, nestingComment } from '../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer, type Rule } from '../lexing/lexer';
import { quotedName } from '../lexing/names';
import { readString, skipInterpolation } from '../lexing/strings';
import { LITERAL } from '../lexing/tokens';
import { namespaceImport } from '../mentions/imports';
import { afterAngles } from '../reading/angles';
import { KeywordReader, type Statement } from '../reading/keyword-reader';
import { scopeInFunction, scopeInside, type Scope } from '../scope';

export const swift: Grammar = {
  syntax: defineSyntax({ '/': slash, '"': string, '#': hash, '`': quotedName('`') }, { wordMarks: '$' }),
  read: (tokens, found) => new SwiftReader(tokens, found).read(),
  conventions: { imports: { import: namespaceImport }, isPrivate: (head) => /\b(file)?private\b(?!\(set)/.test(head) },
};

const STRING_OPENING = /(#{0,16})("""(?=[ \t]*[\r\n])|["/])/y;
const CONDITION = /#(if|else|elseif|endif|!)\b/y;
const REGULAR_EXPRESSION = /\/(?! )(?:[^\\/\r\n]|\\[^\r\n]){1,500}(?<! )\//y;
const OPERATOR = /[-/=+!*%<>&|^~?.]+/y;

/** As many hashes as open a string close it, and stand in each of its escapes. */
function string(lexer: Lexer, start: number): number {
  const opening = lexer.match(STRING_OPENING, start);
  if (!opening) return NO_MATCH;
  const [whole, hashes, quotes] = opening;
  const embedded: Rule = (_, at) =>
    lexer.text[at] === '\\' && quotes !== '/' && lexer.text.startsWith(`${hashes}(`, at + 1)
      ? skipInterpolation(lexer, at + hashes.length + 2, ')')
      : NO_MATCH;
  const quoting = { close: quotes + hashes, isRaw: hashes !== '', spansLines: quotes !== '"', embedded };
  return readString(lexer, start, start + whole.length, quoting);
}

/** Each branch of an `#if` holds whole declarations, so the conditions can go unread. */
function hash(lexer: Lexer, start: number): number {
  return lexer.isAtLineStart && lexer.match(CONDITION, start) ? lineComment(lexer, start) : string(lexer, start);
}

function slash(lexer: Lexer, start: number): number {
  const commentEnd = nestingComment(lexer, start);
  if (commentEnd !== NO_MATCH) return commentEnd;
  const startsValue = /^[=(,:]$/.test(lexer.tokens.type(lexer.tokens.count - 1)) && !/[),]/.test(lexer.text[start + 1]);
  const expression = startsValue && lexer.match(REGULAR_EXPRESSION, start);
  return expression ? lexer.emit(LITERAL, start, start + expression[0].length) : NO_MATCH;
}

const TYPE_KINDS = new Map<string, Kind>([
  ['class', Kind.Class],
  ['actor', Kind.Class],
  ['struct', Kind.Struct],
  ['enum', Kind.Enum],
  ['protocol', Kind.Interface],
]);
/** These are their own names. */
const SPECIAL_METHOD = /^(init|deinit|subscript)$/;
const KEYWORDS = new Set([
  ...TYPE_KINDS.keys(),
  ...'extension func macro init deinit subscript let var case typealias associatedtype'.split(' '),
]);
const MODIFIERS = new Set(
  `public private fileprivate internal package open final static override required convenience dynamic lazy optional weak
  unowned mutating nonmutating indirect prefix postfix infix nonisolated isolated distributed consuming borrowing`.split(
    /\s+/,
  ),
);

class SwiftReader extends KeywordReader {
  protected readonly keywords = KEYWORDS;
  protected readonly modifiers = MODIFIERS;

  protected override isModifier(at: number): boolean {
    const { tokens } = this;
    if (tokens.word(at) !== 'class') return super.isModifier(at);
    return this.isName(at + 1) && (KEYWORDS.has(tokens.word(at + 1)) || MODIFIERS.has(tokens.word(at + 1)));
  }

  protected override declares(keyword: string, at: number): boolean {
    const { tokens } = this;
    if (SPECIAL_METHOD.test(keyword)) return /^[(<?!{]$/.test(tokens.type(at + 1));
    if (keyword === 'func' || keyword === 'let' || keyword === 'var')
      return !tokens.startsLine(at + 1) && tokens.type(at + 1) !== ':';
    // These two are not reserved.
    if (keyword === 'actor') return this.isName(at + 1) && /^[{:<]$/.test(tokens.type(at + 2));
    if (keyword === 'macro') return this.isName(at + 1) && /^[(<]$/.test(tokens.type(at + 2));
    return this.isName(at + 1) && !/^(in|where)$/.test(tokens.word(at + 1));
  }

  protected readDeclaration(keyword: string, statement: Statement): void {
    const { keyword: at, to, scope } = statement;
    const typeKind = TYPE_KINDS.get(keyword);
    if (typeKind) this.readBody(statement, this.open(this.named(at + 1, typeKind, statement)));
    else if (keyword === 'extension') this.readExtension(statement);
    else if (keyword === 'func' || keyword === 'macro') this.readFunction(statement);
    else if (keyword === 'let' || keyword === 'var')
      this.addValues(this.namesOf(statement), keyword === 'let' && !scope.holdsMembers, statement);
    else if (keyword === 'case' && scope.kind === Kind.Enum) {
      for (const name of this.namesOf(statement)) this.found.add(this.named(name, Kind.EnumMember, statement));
    } else if (keyword === 'case' || (SPECIAL_METHOD.test(keyword) && !scope.holdsMembers))
      this.readBlock(at + 1, to, scopeInFunction(scope));
    else if (SPECIAL_METHOD.test(keyword))
      this.addFunction(this.named(at, keyword === 'init' ? Kind.Constructor : Kind.Method, statement), at + 1, to);
    else if (!scope.isLocal) this.found.add(this.named(at + 1, Kind.TypeAlias, statement));
  }

  private readBody({ keyword, to }: Statement, inside: Scope): void {
    const body = this.tokens.find('{', keyword, to);
    if (body < to) this.readBlock(body + 1, this.tokens.next(body) - 1, inside);
  }

  /** An extension is no symbol. Its members are listed under the type that it extends. */
  private readExtension(statement: Statement): void {
    const { tokens } = this;
    let name = statement.keyword + 1;
    let inside = scopeInside(statement.scope, tokens.word(name), Kind.Class);
    while (tokens.type(name + 1) === '.' && this.isName(name + 2))
      inside = scopeInside(inside, tokens.word((name += 2)), Kind.Class);
    this.readBody(statement, inside);
  }

  private readFunction(statement: Statement): void {
    const { tokens } = this;
    const at = statement.keyword + 1;
    OPERATOR.lastIndex = tokens.start(at);
    const name = tokens.word(at) || OPERATOR.exec(tokens.text)?.[0];
    if (name) this.addFunction({ ...this.named(at, Kind.Function, statement), name }, at + 1, statement.to);
  }

  /** The names in `a = 1, b: Int`, `(a, b) = pair` and `first(Int), second`. */
  private namesOf({ keyword, to }: Statement): number[] {
    const { tokens } = this;
    const names: number[] = [];
    for (let at = keyword + 1; at < to; at = tokens.type(at) === '<' ? afterAngles(tokens, at) : tokens.next(at)) {
      if (at > keyword + 1 && tokens.type(at - 1) !== ',') continue;
      if (tokens.isWord(at)) names.push(at);
      for (let inner = at + 1; tokens.type(at) === '(' && inner < tokens.next(at); inner++)
        if (tokens.isWord(inner)) names.push(inner);
    }
    return names;
  }
}
