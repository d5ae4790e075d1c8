import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { slashComment } from '../lexing/comments';
import { directive } from '../lexing/directives';
import { defineSyntax, NO_MATCH, type Lexer, type Rule } from '../lexing/lexer';
import { formatField, quoted, readString } from '../lexing/strings';
import { saysPrivate } from '../mentions/conventions';
import { namespaceImport } from '../mentions/imports';
import { afterAngles } from '../reading/angles';
import { ClassReader, type Head } from '../reading/class-reader';
import { readAllBranches } from '../reading/conditionals';
import { readMacros } from '../reading/macros';
import { scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const csharp: Grammar = {
  syntax: defineSyntax({
    '/': slashComment,
    '#': directive,
    '"': string,
    $: string,
    '@': string,
    "'": quoted({ close: "'" }),
  }),
  read: (tokens, found) =>
    readAllBranches(tokens, found, (branch, inBranch) => new CSharpReader(branch, inBranch).read()),
  conventions: { imports: { using: namespaceImport }, isPrivate: saysPrivate },
};

const STRING_OPENING = /([$@]{0,8})("{3,}|")/y;

function string(lexer: Lexer, start: number): number {
  const opening = lexer.match(STRING_OPENING, start);
  // An at sign before a word lets a keyword be a name.
  if (!opening) return lexer.text[start] === '@' ? start + 1 : NO_MATCH;
  const [, prefix, quotes] = opening;
  const isVerbatim = prefix.includes('@');
  const close = isVerbatim ? '"' : quotes;
  const isRaw = isVerbatim || close !== '"';
  const embedded: Rule = (_, at) => {
    if (isVerbatim && lexer.text.startsWith('""', at)) return at + 2;
    if (!prefix.includes('$')) return NO_MATCH;
    if (close === '"') return formatField(lexer, at);
    const opensField = lexer.text.startsWith('{'.repeat(prefix.length), at) && lexer.text[at + prefix.length] !== '{';
    return opensField ? lexer.skipCode(at + prefix.length, '}:') : NO_MATCH;
  };
  return readString(lexer, start, start + prefix.length + close.length, { close, isRaw, spansLines: isRaw, embedded });
}

const MODIFIERS = new Set(
  `public protected private internal static readonly const volatile abstract virtual override sealed extern unsafe new async
  partial required ref fixed event delegate implicit explicit`.split(/\s+/),
);
const TYPE_KINDS = new Map<string, Kind>([
  ['class', Kind.Class],
  ['record', Kind.Class],
  ['struct', Kind.Struct],
  ['interface', Kind.Interface],
  ['enum', Kind.Enum],
]);
/** Words that come before parentheses and a block or an arrow in statements, lambdas and patterns. */
const NEVER_A_NAME =
  /^(if|for|foreach|while|switch|using|lock|fixed|catch|when|new|delegate|async|static|return|is|or|and|not|var|base|this)$/;
const NEVER_A_TYPE = /^(new|await|return|else|is|case|when|or|and|not|in)$/;

export class CSharpReader extends ClassReader {
  protected readonly modifiers = MODIFIERS;
  protected readonly typeKinds = TYPE_KINDS;
  protected readonly recordComponentKind = Kind.Property;

  read(): void {
    readMacros(this.tokens, this.found);
    this.readMembers(0, this.tokens.count, TOP_LEVEL);
  }

  protected afterAttribute(at: number, head?: Head): number {
    return this.tokens.type(at) === '[' && !head?.terms ? this.tokens.next(at) : at;
  }

  /** A variable among top-level statements is a local of the program's entry point. */
  protected fieldKind({ modifiers }: Head, scope: Scope): Kind | undefined {
    if (!scope.holdsMembers) return undefined;
    return modifiers.includes('const') ? Kind.Constant : Kind.Field;
  }

  /** A local function is a type, a name and parameters, with a body after them. */
  protected readNested(at: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    if (tokens.type(at) === '=>') return this.readNamedLambda(at, from, limit, scope);
    const follower = tokens.type(at + 1);
    if (!tokens.isWord(at) || (follower !== '(' && follower !== '<') || tokens.startsLine(at)) return at;
    if (!/^(word|[>?\])*])$/.test(tokens.type(at - 1))) return at;
    const open = follower === '<' ? afterAngles(tokens, at + 1) : at + 1;
    if (!this.hasBody(open) || NEVER_A_NAME.test(tokens.word(at)) || NEVER_A_TYPE.test(tokens.word(at - 1))) return at;
    let first = at;
    while (first > from && !tokens.startsLine(first) && !/^[;{}]$/.test(tokens.type(first - 1))) {
      if (/^(=|=>|:)$/.test(tokens.type(--first))) return at;
    }
    const to = this.memberEnd(open, first, limit);
    this.add(at, Kind.Function, scope, first, to);
    this.readCode(open, to, scope, tokens.word(at));
    return to;
  }

  protected override endsHead(word: string, at: number): boolean {
    return word === 'namespace' || word === 'operator' || super.endsHead(word, at);
  }

  protected override readAfterHead(head: Head, limit: number, scope: Scope): number {
    const { tokens } = this;
    const { from, name, terms, end, modifiers } = head;
    const type = tokens.type(end);
    if (tokens.word(end) === 'namespace') return this.readNamespace(end, limit, scope);
    const to = this.memberEnd(end, from, limit);
    const isTyped = terms >= 2 && name >= 0;
    if (type === '(' && isTyped && modifiers.includes('delegate')) {
      this.add(name, Kind.TypeAlias, scope, from, to);
    } else if (!scope.holdsMembers) {
      if (this.hasBody(end)) return super.readAfterHead(head, limit, scope);
      if (type === 'word' && end > from) return end;
    } else if (tokens.word(end) === 'operator') {
      this.found.add(this.extendName(this.finding(end, Kind.Method, scope, from, to), tokens.find('(', end, to) - 1));
    } else if (type === '(' && tokens.type(name - 1) === '~') {
      this.found.add(this.extendName(this.finding(name - 1, Kind.Method, scope, from, to), name));
    } else if (type === '(' && terms === 1 && tokens.word(name) === 'extension') {
      this.readMembers(tokens.find('{', end, to) + 1, to, scopeInside(scope, '', Kind.Class));
    } else if (isTyped && (type === '{' || type === '=>')) {
      this.add(name, modifiers.includes('event') ? Kind.Field : Kind.Property, scope, from, to);
      this.readCode(end, to, scope, tokens.word(name));
    } else return super.readAfterHead(head, limit, scope);
    return to;
  }

  /** Among statements, only its body tells a function from a call such as `await Run()`. */
  private hasBody(parameters: number): boolean {
    const { tokens } = this;
    const after = tokens.next(parameters);
    return tokens.type(parameters) === '(' && (/^(\{|=>)$/.test(tokens.type(after)) || tokens.word(after) === 'where');
  }

  /** Without braces, a namespace holds the rest of the file. */
  private readNamespace(keyword: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    if (!tokens.isWord(keyword + 1) || tokens.startsLine(keyword + 1)) return keyword + 1;
    let body = keyword + 2;
    while (tokens.type(body) === '.' || (tokens.type(body - 1) === '.' && !tokens.startsLine(body))) body++;
    const to =
      tokens.type(body) === '{' ? Math.min(tokens.next(body), limit) : tokens.type(body) === ';' ? limit : body;
    const namespace = this.addNamespace(keyword + 1, '.', scope, to);
    this.readMembers(body + 1, to, scopeInside(namespace.scope, namespace.name, Kind.Namespace));
    return to;
  }
}
