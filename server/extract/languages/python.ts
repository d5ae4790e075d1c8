import { keyOf, type Finding } from '../collector';
import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { lineComment, lineContinuation } from '../lexing/comments';
import { defineSyntax, NO_MATCH, type Lexer } from '../lexing/lexer';
import { formatField, readString } from '../lexing/strings';
import { hasUnderscore } from '../mentions/conventions';
import { fromImport, pathImport } from '../mentions/imports';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInFunction, TOP_LEVEL, type Scope } from '../scope';

export const python: Grammar = {
  syntax: defineSyntax({ '#': lineComment, '\\': lineContinuation, '"': string, "'": string }),
  read: (tokens, found) => new PythonReader(tokens, found).read(),
  conventions: {
    imports: {
      from: fromImport,
      import: (tokens, at, imports) => (tokens.startsLine(at) ? pathImport(tokens, at, imports) : undefined),
    },
    isPrivate: hasUnderscore,
  },
};

function string(lexer: Lexer, start: number): number {
  const mark = lexer.text[start];
  const close = lexer.text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
  const embedded = /^(r?[ft]|[ft]r)$/i.test(lexer.wordBefore(start)) ? replacementField : undefined;
  return readString(lexer, start, start + close.length, { close, spansLines: close !== mark, embedded });
}

/** A backslash does not escape a brace. */
function replacementField(lexer: Lexer, at: number): number {
  if (lexer.text[at] === '\\') return lexer.text[at + 1] === '{' ? at + 1 : NO_MATCH;
  return formatField(lexer, at);
}

/** A `class` or `def` whose indented body is being read. */
interface Block {
  indent: number;
  finding?: Finding;
  /** Where its variables are listed. Absent within a function, where they are local. */
  scope?: Scope;
  /** Where its functions and classes are listed, if that is within a function. */
  nested?: Scope;
  isEnum?: boolean;
  /** In a method: its first parameter, and the class whose fields are assigned through that. */
  self?: { name: string; owner: Scope };
}

const COMPOUND_KEYWORDS = new Set(['if', 'elif', 'else', 'try', 'except', 'finally', 'with', 'for', 'while']);

class PythonReader extends Reader {
  private readonly blocks: Block[] = [{ indent: -1, scope: TOP_LEVEL }];
  private readonly definitions = new Map<string, Finding>();
  private readonly overloads = new Set<Finding>();
  private readonly assignments: Finding[] = [];
  private readonly fieldsOfSelf: Finding[] = [];
  private decorators: number[] = [];

  read(): void {
    const { tokens } = this;
    for (let from = 0, to = 0; from < tokens.count; from = to) {
      do to = tokens.next(to);
      while (!tokens.startsLine(to));
      this.closeBlocks(tokens.indent(from), from);
      if (tokens.type(from) === '@') this.decorators.push(from);
      else this.readLine(from, to);
    }
    this.closeBlocks(0, tokens.count);
    for (const finding of [...this.assignments, ...this.fieldsOfSelf]) {
      if (!this.definitions.has(keyOf(finding))) this.found.addOnce(finding);
    }
  }

  private get block(): Block {
    return this.blocks[this.blocks.length - 1];
  }

  private closeBlocks(indent: number, at: number): void {
    while (this.blocks.length > 1 && this.block.indent >= indent) {
      if (this.block.finding) this.block.finding.end = this.tokens.end(at - 1);
      this.blocks.pop();
    }
  }

  private readLine(from: number, to: number): void {
    const { tokens } = this;
    const keywordAt = tokens.word(from) === 'async' ? from + 1 : from;
    const keyword = tokens.word(keywordAt);
    const isDefinition = keyword === 'def' || keyword === 'class';
    if (isDefinition) this.blocks.push({ indent: tokens.indent(from), ...this.define(keywordAt + 1, from, to) });
    this.decorators = [];
    if (!isDefinition) this.readLambda(from, to);
    if (!this.block.scope && !this.block.self) return;
    let at = isDefinition || COMPOUND_KEYWORDS.has(keyword) ? tokens.find(':', from, to) + 1 : from;
    while (at < to) {
      const end = tokens.find(';', at, to);
      this.readSimpleStatement(at, end);
      at = end + 1;
    }
  }

  private define(name: number, from: number, to: number): Omit<Block, 'indent'> {
    const { tokens } = this;
    const scope = this.block.scope ?? this.block.nested;
    if (!scope || scope.depth > DEEPEST_SCOPE || name >= to || !tokens.isWord(name)) return {};
    const findingOf = (kind: Kind): Finding => this.finding(name, kind, scope, this.decorators[0] ?? from, to);
    if (tokens.word(name - 1) === 'class') {
      const finding = findingOf(Kind.Class);
      if (scope.isIndirect) return { finding, nested: this.open(finding) };
      this.definitions.set(keyOf(finding), finding);
      const bases = tokens.text.slice(tokens.end(name), tokens.start(tokens.find(':', name, to)));
      return { finding, scope: this.open(finding), isEnum: /\b(Int|Str)?(Enum|Flag)\s*\)/.test(bases) };
    }
    const methodKind = tokens.word(name) === '__init__' ? Kind.Constructor : Kind.Method;
    const finding = this.addFunction(findingOf(scope.holdsMembers ? methodKind : Kind.Function));
    const nested = scopeInFunction(scope, finding.name);
    if (!scope.holdsMembers || scope.isIndirect || this.isDecorated(/^staticmethod$/)) return { finding, nested };
    return { finding, nested, self: { name: tokens.word(tokens.find('(', name, to) + 1), owner: scope } };
  }

  /** Within a function, `name = lambda …` is the only assignment that declares something. */
  private readLambda(from: number, to: number): void {
    const { tokens } = this;
    const { nested } = this.block;
    if (nested && tokens.type(from + 1) === '=' && tokens.isWord(from) && tokens.word(from + 2) === 'lambda')
      this.found.addOnce(this.finding(from, nested.holdsMembers ? Kind.Method : Kind.Function, nested, from, to));
  }

  /** The signatures of an overloaded function are one symbol, and so are a property and its setter. */
  private addFunction(finding: Finding): Finding {
    const earlier = this.definitions.get(keyOf(finding));
    if (earlier && (this.overloads.has(earlier) || this.isDecorated(/\.(setter|getter|deleter)$/))) {
      if (!this.isDecorated(/\boverload$/)) this.overloads.delete(earlier);
      return earlier;
    }
    if (this.isDecorated(/\boverload$/)) this.overloads.add(finding);
    this.definitions.set(keyOf(finding), finding);
    this.found.add(finding);
    return finding;
  }

  private isDecorated(pattern: RegExp): boolean {
    const { tokens } = this;
    return this.decorators.some((at) =>
      pattern.test(tokens.word(at + 1) + (tokens.type(at + 2) === '.' ? `.${tokens.word(at + 3)}` : '')),
    );
  }

  private readSimpleStatement(from: number, to: number): void {
    const { tokens } = this;
    const { scope } = this.block;
    if (scope && tokens.word(from) === 'type' && from + 2 < to && tokens.isWord(from + 1)) {
      this.found.add(this.finding(from + 1, Kind.TypeAlias, scope, from, to));
      return;
    }
    for (let at = from; at < to;) {
      const names: number[] = [];
      const end = this.readTargets(at, to, names);
      const isAnnotated = at === from && tokens.type(end) === ':' && end + 1 < to && names.length === 1;
      if (end >= to || (tokens.type(end) !== '=' && !isAnnotated)) return;
      for (const name of names) this.addTarget(name, from, to);
      if (isAnnotated) return;
      at = end + 1;
    }
  }

  /** Gathers the names in a list such as `a, (b, *c), self.d`, and gives the token after it. */
  private readTargets(from: number, to: number, names: number[]): number {
    const { tokens } = this;
    let at = from;
    while (at < to) {
      while (/^[([*]$/.test(tokens.type(at))) at++;
      if (!tokens.isWord(at)) break;
      const first = at++;
      while (at < to && /^[.([]$/.test(tokens.type(at))) at = tokens.type(at) === '.' ? at + 2 : tokens.next(at);
      if (this.block.scope && at === first + 1) names.push(first);
      else if (at === first + 3 && tokens.type(first + 1) === '.' && tokens.word(first) === this.block.self?.name)
        names.push(first + 2);
      while (/^[)\],]$/.test(tokens.type(at))) at++;
      if (tokens.type(at - 1) !== ',') break;
    }
    return at;
  }

  private addTarget(at: number, from: number, to: number): void {
    const { scope, self } = this.block;
    const owner = self?.owner ?? scope;
    const name = this.tokens.word(at);
    if (!owner || name === '' || name === '_' || name === 'lambda') return;
    const isEnumMember = this.block.isEnum && !name.startsWith('_') && this.tokens.type(at + 1) === '=';
    const finding = this.finding(at, isEnumMember ? Kind.EnumMember : variableKind(name, owner), owner, from, to);
    (self ? this.fieldsOfSelf : this.assignments).push(finding);
  }
}

/** Only capitals mark a constant. */
function variableKind(name: string, scope: Scope): Kind {
  if (/^_*\p{Lu}[\p{Lu}\d_]*$/u.test(name)) return Kind.Constant;
  return scope.holdsMembers ? Kind.Field : Kind.Variable;
}
