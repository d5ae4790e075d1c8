import type { Finding } from '../collector';
import { Kind } from '../kind';
import { depthChange } from '../lexing/lexer';
import { DEEPEST_SCOPE, scopeInFunction, TOP_LEVEL, type Scope } from '../scope';
import { Reader } from './reader';

/** A declaration whose keyword and end are known. */
export interface Statement {
  /** Its first annotation or modifier, or else its keyword. */
  from: number;
  keyword: number;
  to: number;
  scope: Scope;
}

/** It keeps a long run of modifiers from costing quadratic time. */
const MOST_MODIFIERS = 64;
/** A line that starts with one of these goes on with the statement before it, however it is indented. */
const CARRIES_ON = /^([{.:=]|->|where|extends|with|derives|else|catch|finally)$/;

/** Reads languages in which a declaration is modifiers, a keyword and a name, and needs no semicolon. */
export abstract class KeywordReader extends Reader {
  protected abstract readonly keywords: ReadonlySet<string>;
  protected abstract readonly modifiers: ReadonlySet<string>;

  read(): void {
    this.readBlock(0, this.tokens.count, TOP_LEVEL);
  }

  protected abstract readDeclaration(keyword: string, statement: Statement): void;

  /** Whether one of the `keywords` starts a declaration here. Most need a name on their line. */
  protected declares(_keyword: string, at: number): boolean {
    return this.isName(at + 1);
  }

  protected isModifier(at: number): boolean {
    return this.modifiers.has(this.tokens.word(at));
  }

  /** Whether the indented lines from `line` on are a block of the statement at `first`, as if they stood in braces. */
  protected isIndentedBlock?(line: number, first: number): boolean;

  protected readBlock(from: number, to: number, scope: Scope): void {
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let at = from; at < to;) {
      const keyword = this.afterModifiers(at);
      if (keyword < to && this.isDeclaration(keyword)) {
        const end = this.statementEnd(keyword, to);
        this.readDeclaration(this.tokens.textOf(keyword), { from: at, keyword, to: end, scope });
        at = end;
      } else if (scope.isLocal || this.tokens.type(at) === ';') at = Math.max(keyword, at + 1);
      else {
        const end = this.statementEnd(at, to);
        this.readBlock(at, end, scopeInFunction(scope));
        at = end;
      }
    }
  }

  /** Lists a function, and the functions within it. */
  protected addFunction(finding: Finding, body: number, to: number): void {
    const isMethod = finding.kind === Kind.Function && finding.scope.holdsMembers;
    this.found.add(isMethod ? { ...finding, kind: Kind.Method } : finding);
    this.readBlock(body, to, scopeInFunction(finding.scope, finding.name));
  }

  /** Lists the names of one declaration unless they are local, and the functions within its value. */
  protected addValues(names: number[], isConstant: boolean, statement: Statement): void {
    const { keyword, to, scope } = statement;
    const kind = isConstant ? Kind.Constant : scope.holdsMembers ? Kind.Property : Kind.Variable;
    const listed = scope.isLocal ? [] : names.filter((name) => this.tokens.word(name) !== '_');
    for (const name of listed) this.found.add(this.named(name, kind, statement));
    this.readBlock(keyword + 1, to, scopeInFunction(scope, listed.length === 1 ? this.tokens.word(listed[0]) : ''));
  }

  /** Lists those parameters of a class that are also its properties: all, or those marked `val` or `var`. */
  protected addParameters(open: number, scope: Scope, areAllProperties: boolean): void {
    const { tokens } = this;
    const close = tokens.next(open) - 1;
    for (let at = open + 1; at < close; at = tokens.next(at)) {
      const isMarked = /^va[lr]$/.test(tokens.word(at - 1));
      if (!tokens.isWord(at) || tokens.type(at + 1) !== ':' || !(isMarked || areAllProperties)) continue;
      let to = at + 1;
      while (to < close && tokens.type(to) !== ',' && !tokens.startsLine(to)) to = tokens.next(to);
      this.add(at, Kind.Property, scope, isMarked ? at - 1 : at, to);
    }
  }

  protected named(name: number, kind: Kind, { from, to, scope }: Statement): Finding {
    return this.finding(name, kind, scope, from, to);
  }

  protected hasModifier(modifier: string, { from, keyword }: Statement): boolean {
    for (let at = from; at < keyword; at = this.tokens.next(at)) if (this.tokens.word(at) === modifier) return true;
    return false;
  }

  /** Whether the token is a word on the line of the one before. */
  protected isName(at: number): boolean {
    return this.tokens.isWord(at) && !this.tokens.startsLine(at);
  }

  /** The token after the annotations and modifiers from `from` on. */
  protected afterModifiers(from: number): number {
    const { tokens } = this;
    let at = from;
    for (let count = 0; count < MOST_MODIFIERS; count++) {
      if (tokens.type(at) === '@' && this.isName(at + 1)) {
        at += 2;
        while (/^[.:]$/.test(tokens.type(at)) && tokens.touchesPrevious(at) && this.isName(at + 1)) at += 2;
      } else if (tokens.isWord(at) && this.isModifier(at)) at++;
      else break;
      // Arguments, as in `private(set)`, `private[core]` and `@Test(timeout = 1)`.
      while (/^[([]$/.test(tokens.type(at)) && tokens.touchesPrevious(at)) at = tokens.next(at);
    }
    return at;
  }

  protected startsStatement(line: number, first: number, isInBlock: boolean): boolean {
    const { tokens } = this;
    if (tokens.isLevelWith(line, first) && !CARRIES_ON.test(tokens.textOf(line))) return true;
    return !isInBlock && this.isDeclaration(this.afterModifiers(line));
  }

  private isDeclaration(at: number): boolean {
    const { tokens } = this;
    const word = tokens.word(at);
    if (!this.keywords.has(word) || tokens.text[tokens.end(at)] === '`') return false;
    const isPartOfName = /^(\.|::|import)$/.test(tokens.textOf(at - 1)) && !tokens.startsLine(at);
    return !isPartOfName && this.declares(word, at);
  }

  private statementEnd(first: number, limit: number): number {
    const { tokens } = this;
    let isInBlock = false;
    for (let at = tokens.next(first); at < limit; at = tokens.next(at)) {
      const type = tokens.type(at);
      if (depthChange(type) < 0 || (type === ';' && !isInBlock)) return at;
      if (!tokens.startsLine(at)) continue;
      isInBlock ||= this.isIndentedBlock?.(at, first) ?? false;
      if (this.startsStatement(at, first, isInBlock)) return at;
    }
    return limit;
  }
}
