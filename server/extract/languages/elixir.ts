import { keyOf, type Finding } from '../collector';
import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { lineComment } from '../lexing/comments';
import { defineSyntax, depthChange, NO_MATCH, type Lexer } from '../lexing/lexer';
import { nameSuffix } from '../lexing/names';
import { interpolation, onceOrThriceQuoted, readString } from '../lexing/strings';
import { LITERAL, type Tokens } from '../lexing/tokens';
import { namespaceImport, pathImport } from '../mentions/imports';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInside, TOP_LEVEL, type Scope } from '../scope';

const embedded = interpolation('#{');
const string = onceOrThriceQuoted({ embedded, spansLines: true });

export const elixir: Grammar = {
  syntax: defineSyntax(
    { '#': lineComment, '"': string, "'": string, '~': sigil, ':': atom, '?': questionMark, '!': nameSuffix },
    { markBrackets: markBlocks },
  ),
  read: (tokens, found) => new ElixirReader(tokens, found).read(),
  conventions: {
    imports: { alias: pathImport, import: namespaceImport, use: namespaceImport },
    isPrivate: (head, { kind }) => kind === Kind.Constant || /(\bdef\w*|@type)p\b/.test(head),
  },
};

const SIGIL_OPENING = /~([a-z]|[A-Z][A-Z\d]*)("""|'''|["'/|([{<])/y;
const CLOSER_OF: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const CHARACTER = /\?\\?\S/uy;

/** A sigil in capitals has no interpolation. */
function sigil(lexer: Lexer, start: number): number {
  const opening = lexer.match(SIGIL_OPENING, start);
  if (!opening) return NO_MATCH;
  const [whole, letters, open] = opening;
  const quoting = { close: CLOSER_OF[open] ?? open, spansLines: true, embedded: letters < 'a' ? undefined : embedded };
  return readString(lexer, start, start + whole.length, quoting);
}

/** An atom often names a function, as in `plug :authenticate`, so it is a mention. */
function atom(lexer: Lexer, start: number): number {
  const end = lexer.wordEnd(start + 1);
  if (end === start + 1) return NO_MATCH;
  return lexer.emit(LITERAL, start, lexer.looseWord(start + 1, /[?!]/.test(lexer.text[end] ?? '') ? end + 1 : end));
}

/** It ends a name, or starts a character such as `?"`. */
function questionMark(lexer: Lexer, start: number): number {
  if (lexer.wordBefore(start)) return nameSuffix(lexer, start);
  const literal = lexer.match(CHARACTER, start);
  return literal ? lexer.emit(LITERAL, start, start + literal[0].length) : NO_MATCH;
}

/** Makes `do` and `fn` count as '{' and `end` as '}'. */
function markBlocks(tokens: Tokens): void {
  for (let at = 0; at < tokens.count; at++) {
    const word = tokens.word(at);
    if ((word === 'do' || word === 'fn' || word === 'end') && isKeyword(tokens, at))
      tokens.retype(at, word === 'end' ? '}' : '{');
  }
}

/** False for a key such as `do:` and a field such as `range.end`. */
function isKeyword(tokens: Tokens, at: number): boolean {
  if (tokens.type(at + 1) === ':' && tokens.touchesPrevious(at + 1)) return false;
  return !(/^[.@]$/.test(tokens.type(at - 1)) && tokens.touchesPrevious(at));
}

const FUNCTION_KEYWORD = /^def((macro|guard|n)?p?|delegate)$/;
const OPERATOR = /^([-+*/<>=|&^~!.\\]+|(and|or|in)\b)/;
/** The attributes that name what follows them. */
const NAMING_ATTRIBUTES = new Map<string, Kind>([
  ['type', Kind.TypeAlias],
  ['typep', Kind.TypeAlias],
  ['opaque', Kind.TypeAlias],
  ['callback', Kind.Function],
  ['macrocallback', Kind.Function],
]);
/** These speak to the compiler or to the test runner, and are no constants. */
const RESERVED_ATTRIBUTES = new Set(
  `doc moduledoc typedoc shortdoc spec impl behaviour derive deprecated compile dialyzer enforce_keys optional_callbacks
  before_compile after_compile after_verify on_definition on_load external_resource file vsn nifs fallback_to_any tag
  moduletag describetag`.split(/\s+/),
);

/** Visits every token, since a macro defines functions wherever it quotes them. */
class ElixirReader extends Reader {
  /** Those of the module being read. */
  private functions = new Map<string, Finding>();
  private lastClause?: Finding;

  read(): void {
    this.readBlock(0, this.tokens.count, TOP_LEVEL);
  }

  private readBlock(from: number, limit: number, scope: Scope): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < limit; at++) {
      const word = tokens.word(at);
      if (tokens.type(at) === '@' && tokens.startsLine(at)) this.readAttribute(at, limit, scope);
      if (!word.startsWith('def') || !isKeyword(tokens, at) || tokens.startsLine(at + 1)) continue;
      if (FUNCTION_KEYWORD.test(word)) this.readFunction(at, this.statementEnd(at, limit), scope);
      else if (word === 'defstruct' || word === 'defexception')
        this.readFields(at, this.statementEnd(at, limit), scope);
      else if (/^def(module|protocol|impl)$/.test(word)) at = this.readModule(at, limit, scope) - 1;
    }
  }

  /** A statement ends after its block, or where a line level with it starts another. */
  private statementEnd(first: number, limit: number): number {
    const { tokens } = this;
    for (let at = first + 1; at < limit; at = tokens.next(at)) {
      if (tokens.type(at) === '{' && tokens.textOf(at) === 'do') return Math.min(tokens.next(at), limit);
      if (depthChange(tokens.type(at)) < 0 || tokens.type(at) === ';') return at;
      if (tokens.isLevelWith(at, first) || (FUNCTION_KEYWORD.test(tokens.word(at)) && isKeyword(tokens, at))) return at;
    }
    return limit;
  }

  /** `Shop.Till` is `Till` in `Shop`. An implementation is no symbol, and its functions go under the protocol's name. */
  private readModule(keyword: number, limit: number, outer: Scope): number {
    const { tokens } = this;
    const to = this.statementEnd(keyword, limit);
    const isImplementation = tokens.word(keyword) === 'defimpl';
    let scope = isImplementation ? { ...TOP_LEVEL, depth: outer.depth } : { ...outer, holdsMembers: false };
    let name = tokens.type(keyword + 1) === '(' ? keyword + 2 : keyword + 1;
    for (; tokens.type(name + 1) === '.' && tokens.isWord(name + 2); name += 2)
      scope = scopeInside(scope, tokens.word(name).replace('__MODULE__', ''), Kind.Module);
    const word = /^\p{Lu}/u.test(tokens.word(name)) ? tokens.word(name) : '';
    const kind = tokens.word(keyword) === 'defprotocol' ? Kind.Interface : Kind.Module;
    if (word && !isImplementation) this.add(name, kind, scope, keyword, to);
    const outerFunctions = this.functions;
    this.functions = new Map();
    this.readBlock(name + 1, to, { ...scopeInside(scope, word, kind), holdsMembers: true });
    this.functions = outerFunctions;
    return to;
  }

  private readFunction(keyword: number, to: number, scope: Scope): void {
    const { tokens } = this;
    const first = tokens.type(keyword + 1) === '(' ? keyword + 2 : keyword + 1;
    // As in `def left <~> right`.
    const operator = OPERATOR.exec(tokens.text.slice(tokens.start(first + 1), tokens.start(first + 1) + 4))?.[0];
    if (operator && operator !== '.' && tokens.isWord(first) && first + 1 < to)
      this.addClause({ ...this.finding(first + 1, Kind.Function, scope, keyword, to), name: operator });
    else if (tokens.isWord(first) && tokens.word(first) !== 'unquote')
      this.addClause(this.finding(first, Kind.Function, scope, keyword, to));
  }

  /** All clauses of a name are one symbol, whatever their arity. Its extent covers those that stand together. */
  private addClause(finding: Finding): void {
    const known = this.functions.get(keyOf(finding));
    if (!known) {
      this.functions.set(keyOf(finding), finding);
      this.found.add(finding);
    } else if (known === this.lastClause) known.end = Math.max(known.end, finding.end);
    this.lastClause = known && known !== this.lastClause ? undefined : (known ?? finding);
  }

  private readAttribute(sign: number, limit: number, scope: Scope): void {
    const { tokens } = this;
    const word = tokens.word(sign + 1);
    const hasValue = !tokens.startsLine(sign + 2) && !tokens.touchesPrevious(sign + 2);
    if (!word || !hasValue || RESERVED_ATTRIBUTES.has(word)) return;
    const kind = NAMING_ATTRIBUTES.get(word);
    const to = this.statementEnd(sign, limit);
    // Otherwise an operator follows, and the attribute is being read.
    if (!kind && /^(word|literal|[[{(%@]|[-&<]\S)$/.test(this.valueStart(sign + 2)))
      this.found.addOnce(this.finding(sign + 1, Kind.Constant, scope, sign, to));
    else if (kind && tokens.isWord(sign + 2) && tokens.word(sign + 2) !== 'unquote')
      this.found.add(this.finding(sign + 2, kind, scope, sign, to));
  }

  private valueStart(at: number): string {
    const { tokens } = this;
    if (/^(in|and|or|when|do)$/.test(tokens.textOf(at))) return '';
    const start = tokens.text.slice(tokens.start(at), tokens.start(at) + 2);
    return /^(-\d|&[^&]|<<)$/.test(start) ? start : tokens.type(at);
  }

  /** Reads `defstruct [:a, b: 1]`, with or without the brackets. */
  private readFields(keyword: number, to: number, scope: Scope): void {
    const { tokens } = this;
    let first = keyword + 1;
    while (first < keyword + 3 && /^[([]$/.test(tokens.type(first))) first++;
    for (let at = first; at < to; at = tokens.next(at)) {
      if (at > first && tokens.type(at - 1) !== ',' && !tokens.startsLine(at)) continue;
      const finding = this.finding(at, Kind.Field, scope, at, at + 1);
      if (tokens.isWord(at) && tokens.type(at + 1) === ':') this.found.add(finding);
      else if (/^:\w/.test(finding.name))
        this.found.add({ ...finding, name: finding.name.slice(1), nameStart: finding.nameStart + 1 });
    }
  }
}
