import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { lineComment } from '../lexing/comments';
import { defineSyntax, depthChange, NO_MATCH, type Lexer } from '../lexing/lexer';
import { quoted, readString, type Quoting } from '../lexing/strings';
import type { Tokens } from '../lexing/tokens';
import { requireCall } from '../mentions/imports';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const lua: Grammar = {
  syntax: defineSyntax(
    { '-': comment, '[': longString, '"': quoted(closedBy('"')), "'": quoted(closedBy("'")) },
    { markBrackets: markBlocks, preamble: (lexer) => (lexer.text.startsWith('#!') ? lineComment(lexer, 0) : 0) },
  ),
  read: (tokens, found) => new LuaReader(tokens, found).read(),
  conventions: {
    imports: { require: requireCall },
    isPrivate: (head, { isMember }) => !isMember && /\blocal\b/.test(head),
  },
};

const LONG_BRACKET = /\[(=*)\[/y;
const SKIPPED_SPACE = /\\z\s*/y;

/** `\z` lets a string go on after a line end. */
function closedBy(close: string): Quoting {
  return {
    close,
    embedded: (lexer, at) =>
      lexer.text[at] === '\\' && lexer.match(SKIPPED_SPACE, at) ? SKIPPED_SPACE.lastIndex : NO_MATCH,
  };
}

function comment(lexer: Lexer, start: number): number {
  if (lexer.text[start + 1] !== '-') return NO_MATCH;
  const opening = lexer.match(LONG_BRACKET, start + 2);
  if (!opening) return lineComment(lexer, start);
  const close = lexer.text.indexOf(`]${opening[1]}]`, start);
  return close < 0 ? lexer.cutShort(start) : close + opening[0].length;
}

function longString(lexer: Lexer, start: number): number {
  const opening = lexer.match(LONG_BRACKET, start);
  if (!opening) return NO_MATCH;
  return readString(lexer, start, start + opening[0].length, {
    close: `]${opening[1]}]`,
    isRaw: true,
    spansLines: true,
  });
}

/** Makes the keywords that open and close a block count as braces. */
function markBlocks(tokens: Tokens): void {
  for (let at = 0; at < tokens.count; at++) {
    const word = tokens.word(at);
    if (word === 'function' || word === 'if' || word === 'do' || word === 'repeat') tokens.retype(at, '{');
    else if (word === 'end' || word === 'until') tokens.retype(at, '}');
  }
}

/** It keeps a long list of names from costing quadratic time. */
const MOST_TARGETS = 50;

class LuaReader extends Reader {
  /** The names that `local` has declared so far. Assigning to one declares nothing. */
  private readonly locals = new Set<string>();

  read(): void {
    this.readBlock(0, this.tokens.count, TOP_LEVEL, true);
  }

  /** A `local` value is listed only in the file's outermost block. */
  private readBlock(from: number, to: number, scope: Scope, isOutermost = false): void {
    const { tokens } = this;
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to;) {
      const text = tokens.isWord(at) || tokens.type(at) === '{' ? tokens.textOf(at) : '';
      if (text === 'function') this.readFunction(at, scope);
      else if (text === '{') this.readTable(at, scope, false);
      else if (depthChange(tokens.type(at)) > 0)
        this.readBlock(at + 1, tokens.next(at) - 1, { ...scope, depth: scope.depth + 1 });
      else if (text !== '' && this.startsTargets(at)) {
        at = this.readAssignment(at, to, scope, isOutermost);
        continue;
      }
      at = tokens.next(at);
    }
  }

  private startsTargets(at: number): boolean {
    const { tokens } = this;
    const goesOn = /^([.:,]|for)$/.test(tokens.textOf(at - 1)) && !tokens.startsLine(at);
    return !goesOn && (tokens.word(at - 1) === 'local' || /^[.=,]$/.test(tokens.type(at + 1)));
  }

  private readFunction(keyword: number, scope: Scope): void {
    const { tokens } = this;
    const from = tokens.word(keyword - 1) === 'local' ? keyword - 1 : keyword;
    if (tokens.isWord(keyword + 1) && !tokens.startsLine(keyword + 1))
      this.addFunction(keyword + 1, keyword, from, scope);
    else this.readBlock(keyword + 1, tokens.next(keyword) - 1, scopeInFunction(scope));
  }

  /** `first` starts a name such as `a.b:c`. */
  private addFunction(first: number, keyword: number, from: number, outer: Scope): void {
    const { name, scope } = this.targetAt(first, outer);
    const to = this.tokens.next(keyword);
    this.add(name, scope.holdsMembers ? Kind.Method : Kind.Function, scope, from, to);
    this.readBlock(Math.max(name, keyword) + 1, to - 1, scopeInFunction(scope, this.tokens.word(name)));
  }

  /** The last word of `a.b.c`, in the scope that the others name. */
  private targetAt(first: number, outer: Scope): { name: number; scope: Scope } {
    const { tokens } = this;
    let scope = outer;
    let name = first;
    for (; /^[.:]$/.test(tokens.type(name + 1)) && tokens.isWord(name + 2) && !tokens.startsLine(name + 2); name += 2)
      scope = scopeInside(name === first ? { ...TOP_LEVEL, depth: outer.depth } : scope, tokens.word(name), Kind.Class);
    return { name, scope };
  }

  /** Reads `a, b.c = value` or `local a`, and gives the token at which to go on. */
  private readAssignment(first: number, limit: number, outer: Scope, isOutermost: boolean): number {
    const { tokens } = this;
    const isLocal = tokens.word(first - 1) === 'local';
    const from = isLocal ? first - 1 : first;
    const targets: { name: number; scope: Scope }[] = [];
    let at = first;
    for (;;) {
      targets.push(this.targetAt(at, outer));
      at = targets[targets.length - 1].name + 1;
      if (isLocal && tokens.type(at) === '<') at += 3;
      if (tokens.type(at) !== ',' || !tokens.isWord(at + 1) || targets.length === MOST_TARGETS) break;
      at++;
    }
    if (isLocal) for (const { name } of targets) this.locals.add(tokens.word(name));
    const value = tokens.type(at) === '=' && at + 1 < limit ? at + 1 : -1;
    if (value < 0 && !isLocal) return at;
    if (value > 0 && targets.length === 1 && tokens.textOf(value) === 'function' && !tokens.isWord(value + 1)) {
      this.addFunction(first, value, from, outer);
      return tokens.next(value);
    }
    if (outer.isLocal || (isLocal && !isOutermost) || tokens.word(value) === 'require') return at;
    let to = at;
    const startsAnother = (): boolean => tokens.isLevelWith(to, first) || tokens.word(to) === 'local' || this.isKey(to);
    while (to < limit && !startsAnother() && tokens.type(to) !== ';') to = tokens.next(to);
    for (const { name, scope } of targets) {
      const word = tokens.word(name);
      if (word === '_' || (!isLocal && !scope.holdsMembers && this.locals.has(word))) continue;
      this.found.addOnce(this.finding(name, variableKind(word, scope), scope, from, to));
    }
    if (value < 0 || tokens.textOf(value) !== '{') return at;
    this.readTable(value, scopeInside(targets[0].scope, tokens.word(targets[0].name), Kind.Class), true);
    return tokens.next(value);
  }

  /** Outside functions, a key that holds a function is listed. Other keys are listed only in a variable's own table. */
  private readTable(open: number, scope: Scope, listsValues: boolean): void {
    const { tokens } = this;
    const close = tokens.next(open) - 1;
    const inside = scope.isLocal ? scopeInFunction(scope) : scopeInside(scope, '', Kind.Class);
    for (let from = open + 1, to = from; from < close && scope.depth <= DEEPEST_SCOPE; from = to) {
      const isKeyed = this.isKey(from);
      const value = isKeyed ? from + 2 : from;
      to = tokens.next(from);
      while (to < close && !this.isKey(to)) to = tokens.next(to);
      const key = isKeyed && !scope.isLocal ? tokens.word(from) : '';
      if (key && tokens.textOf(value) === 'function') this.addFunction(from, value, from, inside);
      else if (key && listsValues) this.add(from, Kind.Field, inside, from, to - Number(tokens.type(to - 1) === ','));
      const rest = key && tokens.textOf(value) === 'function' ? tokens.next(value) : value;
      if (key && tokens.textOf(value) === '{') {
        this.readTable(value, scopeInside(scope, key, Kind.Class), false);
        this.readBlock(tokens.next(value), to, inside);
      } else this.readBlock(rest, to, inside);
    }
  }

  private isKey(at: number): boolean {
    return this.tokens.isWord(at) && this.tokens.type(at + 1) === '=';
  }
}

/** Capitals mark a constant, except a single one such as a module's table `M`. */
function variableKind(name: string, scope: Scope): Kind {
  if (/^_*\p{Lu}[\p{Lu}\d_]+$/u.test(name)) return Kind.Constant;
  return scope.holdsMembers ? Kind.Field : Kind.Variable;
}
