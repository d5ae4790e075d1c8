import type { Collector, Finding } from '../../collector';
import { Kind } from '../../kind';
import type { Tokens } from '../../lexing/tokens';
import { scopeInside, type Scope } from '../../scope';
import { endsBatch } from './client-commands';
import { isPlaceholder } from './names';

/** The last part of a name such as `shop.orders`, and the scope that the parts before it make. */
export interface QualifiedName {
  name: number;
  scope: Scope;
}

/** One file's tokens, with what the readers of all statements ask of them. A range stops short of `to`. */
export class Script {
  constructor(
    readonly tokens: Tokens,
    readonly found: Collector,
  ) {}

  /** In lower case. A word in quotes is a name, and no keyword. */
  keyword(at: number): string {
    return this.isQuoted(at) ? '' : this.tokens.word(at).toLowerCase();
  }

  /** The first token from `at` on that is not one of these keywords. */
  skip(at: number, keywords: RegExp): number {
    let next = at;
    while (keywords.test(this.keyword(next))) next++;
    return next;
  }

  /** What the token names, or ''. SQLite takes a string for a name, and MySQL a word that starts with a digit. */
  nameAt(at: number): string {
    const { tokens } = this;
    if (tokens.isWord(at)) return tokens.word(at);
    const match = tokens.type(at) === 'literal' ? /^'([^]+)'$|^(\d+[\p{L}_].*)$/u.exec(tokens.textOf(at)) : null;
    return match?.[1] ?? match?.[2] ?? '';
  }

  /** SQL Server's `archive..orders` leaves out the schema. */
  qualifiedName(first: number, outer: Scope): QualifiedName | undefined {
    const { tokens } = this;
    let scope = outer;
    let name = first;
    while (this.nameAt(name) && tokens.type(name + 1) === '.') {
      const next = tokens.type(name + 2) === '.' ? name + 3 : name + 2;
      if (!this.nameAt(next) || this.keyword(next) === 'create') break;
      scope = scopeInside(scope, this.nameAt(name), Kind.Namespace);
      name = next;
    }
    return this.nameAt(name) ? { name, scope } : undefined;
  }

  finding({ name, scope }: QualifiedName, kind: Kind, from: number, to: number): Finding {
    const { tokens } = this;
    const nameStart = tokens.start(name) + Number(!tokens.isWord(name) && tokens.textOf(name).startsWith("'"));
    // A name that is all placeholder is empty, and so is not listed.
    const text = !this.isQuoted(name) && isPlaceholder(this.nameAt(name)) ? '' : this.nameAt(name);
    return { name: text, nameStart, kind, scope, start: tokens.start(from), end: tokens.end(to - 1) };
  }

  /** Whether the token starts a line with a CREATE or an ALTER that is no clause of the statement before it. */
  startsDefinition(at: number): boolean {
    if (!this.tokens.startsLine(at)) return false;
    const word = this.keyword(at);
    return (
      word === 'create' ||
      (word === 'alter' && /^(table|view|proc|procedure|function|trigger)$/.test(this.keyword(at + 1)))
    );
  }

  /** It ends at a semicolon outside a routine's body, with its batch, or else where the next definition starts. */
  statementEnd(from: number): number {
    const { tokens } = this;
    let blocks = 0;
    for (let at = from + 1; at < tokens.count; at = tokens.next(at)) {
      if (endsBatch(tokens, at)) return at;
      if (tokens.type(at) === ';' && blocks <= 0) return at + 1;
      if (tokens.type(at) === '$' && this.keyword(at - 1) === 'as') {
        const close = tokens.find('$', at + 1, tokens.count);
        if (close < tokens.count) at = close;
      } else if (!this.startsDefinition(at)) blocks += this.blockChange(at);
      else if (blocks <= 0 || (this.keyword(at) === 'create' && tokens.isLevelWith(at, from))) return at;
    }
    return tokens.count;
  }

  /** How a token changes the number of open blocks that a plain END closes. */
  blockChange(at: number): number {
    const word = this.tokens.type(at - 1) === '.' ? '' : this.keyword(at);
    if (word === 'begin' || word === 'case') return word === 'case' && this.keyword(at - 1) === 'end' ? 0 : 1;
    return word === 'end' && !/^(if|loop|while|repeat)$/.test(this.keyword(at + 1)) ? -1 : 0;
  }

  private isQuoted(at: number): boolean {
    const { tokens } = this;
    return /["`\]]/.test(tokens.text[tokens.end(at)] ?? '') && /["`[]/.test(tokens.text[tokens.start(at) - 1] ?? '');
  }
}
