import type { Grammar } from '../grammar';
import type { Tokens } from '../lexing/tokens';
import type { Conventions, ImportReader, ImportSink } from './conventions';
import { dottedName, pathOfFile } from './imports';
import { HashTable } from './hash-table';
import { EVERY_NAME, moduleSegments, nameHash, qualifiedHash, qualifierHash, Role } from './hashes';
import { forEachWord } from './words';

/** What one file says of others. */
export interface FileMentions {
  /** The hashes of hashes.ts, sorted. */
  mentions: Int32Array;
  /** With dots; empty if the file names none. */
  packageName: string;
}

/**
 * Records the names that the code mentions. `declared` holds the sorted offsets of the file's own declarations, which are
 * no mentions, and relative imports start from the folder of `path`.
 */
export function recordMentions(
  tokens: Tokens,
  grammar: Grammar,
  declared: readonly number[],
  path: string,
): FileMentions {
  return new Recorder(tokens, grammar.conventions ?? {}, declared, path).run(grammar);
}

/** A name's entry has a bit for each role that it was seen in, and these. */
const DECLARED = 1 << 3;
const BEGINS_STATEMENT = 1 << 4;
const STRUCT = nameHash('struct');
const [DOT, COLON, BACKSLASH, GREATER, MINUS, OPENING] = [...'.:\\>-('].map((mark) => mark.charCodeAt(0));

/** One table serves all files, as most are small and making one costs as much as filling it. */
const seen = new HashTable(2048);

/** The hashes of the last two segments of a path. `outer` is 0 if there is only one. */
interface Qualifier {
  inner: number;
  outer: number;
}

class Recorder implements ImportSink {
  private readonly text: string;
  private readonly hashes: number[] = [];
  /** By the hash of the name that the file uses. */
  private readonly imported = new Map<number, Qualifier>();
  private readonly statements = new Map<number, ImportReader>();
  private packageName = '';
  private nextDeclared = 0;
  private previousHash = 0;
  /** What the word before stands for, if it is a module or a type, and where a name that it qualifies would start. */
  private qualifier: Qualifier = { inner: 0, outer: 0 };
  private qualifiedStart = -1;
  private isQualifierModule = false;

  constructor(
    private readonly tokens: Tokens,
    { imports = {}, packageKeyword }: Conventions,
    private readonly declared: readonly number[],
    private readonly path: string,
  ) {
    this.text = tokens.text;
    for (const [word, read] of Object.entries(imports)) this.statements.set(nameHash(word), read);
    if (packageKeyword) this.statements.set(nameHash(packageKeyword), (_, at) => this.readPackage(at));
    seen.clear(2048);
    for (const hash of this.statements.keys()) this.note(hash, BEGINS_STATEMENT);
  }

  run(grammar: Grammar): FileMentions {
    for (const { name, argumentStart, end } of this.tokens.directives) {
      const file = /^(include|import)$/.test(name) && /^["<][^">]*/.exec(this.text.slice(argumentStart, end));
      if (file) this.open(pathOfFile(file[0]));
    }
    forEachWord(this.tokens, grammar, (start, end, token, respelled) =>
      respelled ? this.note(nameHash(respelled), 1 << Role.reference) : this.visit(start, end, token),
    );
    const mentions: number[] = [];
    for (const hash of this.hashes) {
      const roles = seen.get(hash) & ~BEGINS_STATEMENT;
      if (roles === DECLARED || roles === 0) continue;
      mentions.push(hash | (roles & DECLARED ? Role.word : 31 - Math.clz32(roles & -roles)));
    }
    return { mentions: new Int32Array(mentions).sort(), packageName: this.packageName };
  }

  bind(alias: string, path: readonly string[]): void {
    const segments = this.resolve(path);
    const name = segments.at(-1);
    if (name === undefined) return;
    this.imported.set(nameHash(alias), qualifierOf(segments));
    if (segments.length === 1) return;
    this.note(nameHash(name), 1 << Role.reference);
    this.noteQualified(nameHash(name), qualifierOf(segments, segments.length - 1));
  }

  open(path: readonly string[]): void {
    const segments = this.resolve(path);
    if (segments.length > 0) this.noteQualified(EVERY_NAME, qualifierOf(segments));
  }

  private visit(start: number, end: number, token: number): void {
    const { text, declared } = this;
    const hash = nameHash(text, start, end);
    // As in C's `struct page`.
    const isType = this.previousHash === STRUCT;
    this.previousHash = hash;
    while (this.nextDeclared < declared.length && declared[this.nextDeclared] < start) this.nextDeclared++;
    if (this.nextDeclared < declared.length && declared[this.nextDeclared] === start)
      return void this.note(hash, DECLARED);
    const before = start > 0 ? text.charCodeAt(start - 1) : 0;
    const after = end < text.length ? text.charCodeAt(end) : 0;
    const first = text.charCodeAt(start);
    const isCapitalised = first >= 0x41 && first <= 0x5a;
    const isQualified = start === this.qualifiedStart;
    // Two dots are a range or a spread.
    const isMember =
      before === DOT ? text.charCodeAt(start - 2) !== DOT : before === GREATER && text.charCodeAt(start - 2) === MINUS;
    if (isQualified) this.noteQualified(hash, this.qualifier);
    let role: Role = isQualified || isCapitalised || isType || after === OPENING ? Role.reference : Role.word;
    if (isQualified ? !this.isQualifierModule : isMember) role = Role.member;
    if (this.note(hash, 1 << role) & BEGINS_STATEMENT && token >= 0 && !isMember)
      this.statements.get(hash)?.(this.tokens, token, this);

    const isPath = after === BACKSLASH || (after === COLON && text.charCodeAt(end + 1) === COLON);
    if (!isPath && (after !== DOT || (isMember && !isQualified))) return;
    const imported = isQualified ? undefined : this.imported.get(hash);
    if (!imported && !isPath && !isCapitalised && !isQualified) return;
    const outer = isQualified ? this.qualifier.inner : 0;
    this.qualifier = imported ?? { inner: qualifierHash(text, start, end), outer };
    this.qualifiedStart = end + (after === COLON ? 2 : 1);
    this.isQualifierModule = !isCapitalised && (isPath || imported !== undefined);
  }

  /** Gives the bits that the hash had before. */
  private note(hash: number, roles: number): number {
    const known = seen.addBits(hash, roles);
    if (known === 0) this.hashes.push(hash);
    return known;
  }

  private noteQualified(name: number, { inner, outer }: Qualifier): void {
    this.note(qualifiedHash(name, inner), 1);
    if (outer !== 0) this.note(qualifiedHash(name, inner, outer), 1);
  }

  private readPackage(keyword: number): void {
    if (this.tokens.startsLine(keyword)) this.packageName ||= dottedName(this.tokens, keyword + 1).join('.');
  }

  private resolve(path: readonly string[]): string[] {
    if (path[0] !== '.' && path[0] !== '..') return moduleSegments(path);
    const segments = this.path.split(/[/\\]/).slice(0, -1);
    for (const segment of path) {
      if (segment === '..') segments.pop();
      else if (segment !== '.') segments.push(segment);
    }
    return moduleSegments(segments);
  }
}

/** That of the first `count` segments, which must be one at least. */
function qualifierOf(segments: readonly string[], count = segments.length): Qualifier {
  return { inner: qualifierHash(segments[count - 1]), outer: count > 1 ? qualifierHash(segments[count - 2]) : 0 };
}
