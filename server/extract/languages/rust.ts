import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { nestingComment } from '../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer } from '../lexing/lexer';
import { readString } from '../lexing/strings';
import { LITERAL } from '../lexing/tokens';
import { pathImport } from '../mentions/imports';
import { afterAngles } from '../reading/angles';
import { enumerators } from '../reading/enumerators';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const rust: Grammar = {
  syntax: defineSyntax({ '/': nestingComment, '"': string, '#': string, "'": characterOrLifetime }),
  read: (tokens, found) => new RustReader(tokens, found).read(),
  conventions: {
    imports: { use: pathImport },
    isPrivate: (head, { isMember }) => !isMember && !/\bpub\s|macro_rules/.test(head),
    isPrototype: (_, { kind }, ending) => kind === Kind.Module && ending === ';',
  },
};

const RAW_OPENING = /#{0,255}"/y;
const CHARACTER = /'(?:[^\\\r\n]|\\[^\r\n][^'\r\n]{0,9})'/uy;

function string(lexer: Lexer, start: number): number {
  const prefix = lexer.wordBefore(start);
  if (prefix !== 'r' && prefix !== 'br' && prefix !== 'cr') {
    if (lexer.text[start] !== '"') return NO_MATCH;
    const embedded = isFormat(lexer) ? formatArgument : undefined;
    return readString(lexer, start, start + 1, { close: '"', spansLines: true, embedded });
  }
  const opening = lexer.match(RAW_OPENING, start)?.[0];
  lexer.retract();
  // Without a quote this is a raw identifier, such as `r#type`, whose name is what follows.
  if (!opening) return start + 1;
  return readString(lexer, start, start + opening.length, {
    close: `"${opening.slice(0, -1)}`,
    isRaw: true,
    spansLines: true,
  });
}

/** Whether a string is the first or second argument of a macro, as in `write!(out, "{name}")`. */
function isFormat({ tokens }: Lexer): boolean {
  const opener = tokens.count - (tokens.type(tokens.count - 1) === ',' ? 3 : 1);
  return tokens.type(opener) === '(' && tokens.type(opener - 1) === '!';
}

function formatArgument(lexer: Lexer, at: number): number {
  const { text } = lexer;
  if (text[at] !== '{') return NO_MATCH;
  if (text[at + 1] === '{') return at + 2;
  const closer = text[lexer.wordEnd(at + 1)];
  return closer === '}' || closer === ':' ? lexer.looseWord(at + 1) : NO_MATCH;
}

function characterOrLifetime(lexer: Lexer, start: number): number {
  const character = lexer.match(CHARACTER, start);
  return lexer.emit(LITERAL, start, character ? start + character[0].length : lexer.wordEnd(start + 1));
}

const KINDS = new Map<string, Kind>([
  ['fn', Kind.Function],
  ['struct', Kind.Struct],
  ['union', Kind.Struct],
  ['enum', Kind.Enum],
  ['trait', Kind.Interface],
  ['type', Kind.TypeAlias],
  ['mod', Kind.Module],
  ['const', Kind.Constant],
  ['static', Kind.Variable],
  ['macro', Kind.Function],
  ['macro_rules', Kind.Function],
]);
const MODIFIERS = new Set(['pub', 'async', 'unsafe', 'safe', 'extern', 'default', 'auto', 'const']);
const LOCAL_ITEM = /^(fn|struct|enum|trait|impl|mod)$/;

class RustReader extends Reader {
  read(): void {
    this.readItems(0, this.tokens.count, TOP_LEVEL);
  }

  /** Steps into every bracket that belongs to no item, which finds the items in `extern` blocks and macro calls. */
  private readItems(first: number, to: number, scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = first, from = first; at < to;) {
      const word = tokens.word(at);
      let end = this.afterAttribute(at);
      if (end > at) at = end;
      else if ((end = this.readItem(word, at, from, to, scope)) > at) from = at = end;
      else if (word === 'pub' && tokens.type(at + 1) === '(') at = tokens.next(at + 1);
      else if (MODIFIERS.has(word) || tokens.type(at) === 'literal') at++;
      else from = ++at;
    }
  }

  /** Gives the token after the item, or `at` if no item starts there. */
  private readItem(keyword: string, at: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    if (keyword === 'impl') return this.readImplementation(at, limit, scope);
    if (keyword === 'use') return this.itemEnd(at, from, limit, false);
    let kind = KINDS.get(keyword);
    if (kind === undefined) return at;
    const name = keyword === 'macro_rules' || /^(mut|ref)$/.test(tokens.word(at + 1)) ? at + 2 : at + 1;
    if (name >= limit || !tokens.isWord(name) || (tokens.isLevelWith(name, from) && this.startsItem(name))) return at;
    const isValue = kind === Kind.Constant || kind === Kind.Variable;
    if (isValue && (!/^[:=]$/.test(tokens.type(name + 1)) || tokens.type(at - 1) === '<')) return at;
    const to = this.itemEnd(name, from, limit, !isValue && keyword !== 'type');
    if (tokens.word(name) === '_' || (scope.isIndirect && (isValue || keyword === 'type'))) return to;
    if (keyword === 'fn' && scope.holdsMembers) kind = Kind.Method;
    const finding = this.finding(name, kind, scope, from, to);
    if (kind === Kind.Struct || kind === Kind.Enum || kind === Kind.Interface || kind === Kind.Module) {
      const inside = this.open(finding);
      const body = this.bodyOf(name, to);
      if (scope.isIndirect && (kind === Kind.Enum || kind === Kind.Struct)) return to;
      if (kind === Kind.Enum) this.readVariants(body + 1, to, inside);
      else if (kind === Kind.Struct && tokens.type(name + 1) !== ':') this.readFields(body + 1, to, inside);
      else this.readItems(body + 1, to, inside);
    } else this.found.add(finding);
    if (keyword === 'fn') this.readBody(this.bodyOf(name, to) + 1, to, scopeInFunction(scope, finding.name));
    return to;
  }

  /** Lists the functions, named closures and types in a function. What a macro is given there may be only a template. */
  private readBody(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to;) {
      const type = tokens.type(at);
      if (type === '!' && tokens.isWord(at - 1) && tokens.touchesPrevious(at)) at = tokens.next(at + 1);
      else if (type === '=') at = this.readClosure(at, to, scope);
      else if (type === 'word' && /^(word|<)$/.test(tokens.type(at + 1)) && LOCAL_ITEM.test(tokens.word(at))) {
        let first = at;
        while (!tokens.startsLine(first) && MODIFIERS.has(tokens.word(first - 1))) first--;
        const startsStatement = tokens.startsLine(first) || /^[;{}\]]$/.test(tokens.type(first - 1));
        at = Math.max(startsStatement ? this.readItem(tokens.word(at), at, first, to, scope) : at, at + 1);
      } else at++;
    }
  }

  /** Reads `let name = |…| …` from its equals sign, and gives the token at which to go on. */
  private readClosure(equals: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    let bar = equals + 1;
    while (tokens.word(bar) === 'async' || tokens.word(bar) === 'move') bar++;
    if (tokens.type(bar) !== '|') return equals + 1;
    const name = equals - 1;
    const from = tokens.word(name - 1) === 'mut' ? name - 2 : name - 1;
    if (tokens.word(from) !== 'let' || /^_?$/.test(tokens.word(name))) return equals + 1;
    const to = this.itemEnd(equals, from, limit, false);
    this.add(name, Kind.Function, scope, from, to);
    this.readBody(bar, to, scopeInFunction(scope, tokens.word(name)));
    return to;
  }

  /** An `impl` is no declaration, but the type that it is for contains its items. */
  private readImplementation(from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    const to = this.itemEnd(from, from, limit, true);
    const body = this.bodyOf(from, to);
    let owner = '';
    for (
      let at = from + 1;
      at < body && tokens.word(at) !== 'where';
      at = tokens.type(at) === '<' ? afterAngles(tokens, at, true) : at + 1
    ) {
      const word = tokens.word(at);
      if (word === 'for' && tokens.type(at + 1) !== '<') owner = '';
      else if (word !== '' && (owner === '' || tokens.type(at - 1) === '::') && !/^(dyn|mut|const|unsafe)$/.test(word))
        owner = word;
    }
    this.readItems(body + 1, to, scopeInside(scope, owner, Kind.Struct));
    return to;
  }

  private readFields(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    const isField = (at: number): boolean =>
      tokens.isWord(at) &&
      tokens.type(at + 1) === ':' &&
      (tokens.type(at - 1) !== '<' || tokens.isLevelWith(at, at - 1));
    for (let at = from; at < to; at = tokens.next(at)) {
      if (!isField(at)) continue;
      let end = at + 2;
      while (end < to && !/^[,}]$/.test(tokens.type(end)) && !isField(end))
        end = tokens.type(end) === '<' ? afterAngles(tokens, end, true) : tokens.next(end);
      this.add(at, Kind.Field, scope, at, Math.min(end, to));
    }
  }

  private readVariants(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    for (const { name, to: end } of enumerators(tokens, from, to, (at) => this.afterAttribute(at))) {
      const inside = this.open(this.finding(name, Kind.EnumMember, scope, name, end));
      if (tokens.type(name + 1) === '{') this.readFields(name + 2, end, inside);
    }
  }

  /** An item ends at a semicolon, at its body if it may have one, or, half typed, where the next one starts. */
  private itemEnd(start: number, from: number, limit: number, mayHaveBody: boolean): number {
    const { tokens } = this;
    for (let at = start + 1; at < limit; at = tokens.next(at)) {
      const type = tokens.type(at);
      if (type === ';' || (mayHaveBody && this.isBody(at))) return Math.min(tokens.next(at), limit);
      if (type === '}' || type === ')' || (tokens.isLevelWith(at, from) && this.startsItem(at))) return at;
    }
    return limit;
  }

  private startsItem(at: number): boolean {
    const word = this.tokens.word(at);
    let last = at;
    while (this.tokens.type(last + 1) === '::') last += 2;
    const isMacroCall = word !== '' && this.tokens.type(last + 1) === '!' && this.holdsItems(last + 2);
    return (
      KINDS.has(word) ||
      MODIFIERS.has(word) ||
      word === 'impl' ||
      word === 'use' ||
      isMacroCall ||
      this.tokens.type(at) === '#'
    );
  }

  /** Whether a macro's arguments may be items, and not the rest of a value. */
  private holdsItems(open: number): boolean {
    return this.tokens.type(open) === '{' || /^(static|pub|const|fn|struct|enum)$/.test(this.tokens.word(open + 1));
  }

  private bodyOf(from: number, to: number): number {
    let at = from;
    while (at < to && !this.isBody(at)) at = this.tokens.next(at);
    return at;
  }

  /** Braces among type arguments hold a constant. */
  private isBody(at: number): boolean {
    const { tokens } = this;
    return (
      tokens.type(at) === '{' && !(/^[<,=]$/.test(tokens.type(at - 1)) && /^[>,]$/.test(tokens.type(tokens.next(at))))
    );
  }

  private afterAttribute(at: number): number {
    const { tokens } = this;
    if (tokens.type(at) !== '#') return at;
    const bracket = tokens.type(at + 1) === '!' ? at + 2 : at + 1;
    return tokens.type(bracket) === '[' ? tokens.next(bracket) : at;
  }
}
