// The usual forms of import statement. A language picks its own in `Conventions.imports`.
import type { Tokens } from '../lexing/tokens';
import type { ImportSink } from './conventions';

const SEPARATOR = /^(\.|::|\\)$/;
const DEEPEST_GROUP = 16;
/** Beyond this many tokens, a JavaScript `import` or `export` has no `from`. */
const LONGEST_CLAUSE = 8;

/** `import a.b.C`, `use a::{b, c as d}`, `import a.*`, `use A\B`: paths, which may branch. */
export function pathImport(tokens: Tokens, keyword: number, imports: ImportSink): void {
  const hasModifier = /^(static|function|const)$/.test(tokens.word(keyword + 1)) && tokens.isWord(keyword + 2);
  readPaths(tokens, keyword + (hasModifier ? 2 : 1), [], imports);
}

/** `from ..a.b import c, d as e`. */
export function fromImport(tokens: Tokens, keyword: number, imports: ImportSink): void {
  const path: string[] = [];
  let at = keyword + 1;
  for (; tokens.type(at) === '.'; at++) path.push(path.length === 0 ? '.' : '..');
  for (; !tokens.startsLine(at) && tokens.word(at) !== 'import'; at++)
    if (tokens.isWord(at)) path.push(tokens.word(at));
  if (tokens.word(at) === 'import') readPaths(tokens, at + (tokens.type(at + 1) === '(' ? 2 : 1), path, imports);
}

/** `using A.B`, which opens a namespace, and `using C = A.B`. */
export function namespaceImport(tokens: Tokens, keyword: number, imports: ImportSink): void {
  const first = keyword + (/^(static|namespace)$/.test(tokens.word(keyword + 1)) ? 2 : 1);
  const isAlias = tokens.type(first + 1) === '=';
  const path = dottedName(tokens, isAlias ? first + 2 : first);
  if (isAlias) imports.bind(tokens.word(first), path);
  else imports.open(path);
}

/** `require 'a/b'`, `source ./b.sh`, `import 'a/b.dart' as c`: a whole file. */
export function fileImport(tokens: Tokens, keyword: number, imports: ImportSink): void {
  const at = keyword + (tokens.type(keyword + 1) === '(' ? 2 : 1);
  if (tokens.startsLine(at)) return;
  const path = pathOfFile(tokens.textOf(at));
  if (tokens.word(at + 1) === 'as') imports.bind(tokens.word(at + 2), path);
  else imports.open(path);
}

/** `import ( "a/b"; c "a/d" )`: packages, known by their last segment unless renamed. */
export function packageImport(tokens: Tokens, keyword: number, imports: ImportSink): void {
  const end = tokens.type(keyword + 1) === '(' ? tokens.next(keyword + 1) : keyword + 3;
  for (let at = keyword + 1; at < end; at++) {
    if (tokens.type(at) !== 'literal') continue;
    const path = tokens.textOf(at).slice(1, -1).split('/');
    // A major version ends the path, and is no package.
    if (path.length > 1 && /^v\d+$/.test(path[path.length - 1])) path.pop();
    if (tokens.type(at - 1) === '.') imports.open(path);
    else imports.bind((at - 1 > keyword && tokens.word(at - 1)) || path[path.length - 1], path);
  }
}

/** `import a, { b as c } from 'd'`, `import * as a from 'd'` and `export * from 'd'`. */
export function moduleImport(tokens: Tokens, keyword: number, imports: ImportSink): void {
  let from = keyword + 1;
  for (let count = 0; tokens.word(from) !== 'from'; count++, from = tokens.next(from))
    if (count === LONGEST_CLAUSE || !/^(word|[{*,])$/.test(tokens.type(from))) return;
  if (tokens.type(from + 1) !== 'literal') return;
  const path = pathOfFile(tokens.textOf(from + 1));
  for (let at = keyword + 1; at < from; at++) {
    const isRenamed = tokens.word(at + 1) === 'as';
    const word = tokens.word(at);
    if (tokens.type(at) === '*' && !isRenamed) imports.open(path);
    else if (tokens.type(at) === '*') imports.bind(tokens.word(at + 2), path);
    else if (word !== '' && word !== 'type') {
      const alias = isRenamed ? tokens.word(at + 2) : word;
      imports.bind(alias, [...path, word === 'default' ? alias : word]);
    }
    if (isRenamed) at += 2;
  }
}

/** `a = require('b')` and `{ a, c } = require('b')`. */
export function requireCall(tokens: Tokens, keyword: number, imports: ImportSink): void {
  const at = keyword + (tokens.type(keyword + 1) === '(' ? 2 : 1);
  if (tokens.type(at) !== 'literal' || tokens.type(keyword - 1) !== '=') return;
  const text = tokens.textOf(at);
  const path = text.includes('/') ? pathOfFile(text) : text.slice(1, -1).split('.');
  if (tokens.isWord(keyword - 2)) imports.bind(tokens.word(keyword - 2), path);
  if (tokens.type(keyword - 2) !== '}') return imports.open(path);
  for (let name = keyword - 3; /^(word|[,:])$/.test(tokens.type(name)); name--)
    if (tokens.isWord(name)) imports.bind(tokens.word(name), [...path, tokens.word(name)]);
}

/** The segments of a file's path, in quotes or not, without its extension. */
export function pathOfFile(text: string): string[] {
  const segments = text.replace(/^["'`<]|["'`>]$/g, '').split(/[/\\:]/);
  return segments.with(-1, segments[segments.length - 1].replace(/(?<=[^.])(\.d)?\.\w+$/, ''));
}

/** The words of `a.b.c` or `a::b`, from the token `first` on. */
export function dottedName(tokens: Tokens, first: number): string[] {
  const words: string[] = [];
  for (let at = first; tokens.isWord(at); at += 2) {
    words.push(tokens.word(at));
    if (!SEPARATOR.test(tokens.type(at + 1))) break;
  }
  return words;
}

/** A list of paths that go on from `prefix`. */
function readPaths(tokens: Tokens, first: number, prefix: readonly string[], imports: ImportSink, depth = 0): void {
  for (let at = first; depth < DEEPEST_GROUP; at++) {
    if (SEPARATOR.test(tokens.type(at))) at++;
    const words = dottedName(tokens, at);
    const path = [...prefix, ...words];
    if (words.length > 0) at += 2 * words.length - 1;
    const goesOn = words.length === 0 || SEPARATOR.test(tokens.type(at));
    if (goesOn && words.length > 0) at++;
    if (goesOn) {
      if (tokens.type(at) === '{') readPaths(tokens, at + 1, path, imports, depth + 1);
      else if (tokens.type(at) === '*') imports.open(path);
      else return;
      at = tokens.next(at);
    } else {
      const isRenamed = tokens.word(at) === 'as' || tokens.type(at) === '=>';
      bindPath(path, isRenamed ? tokens.word(at + 1) : undefined, imports);
      if (isRenamed) at += 2;
    }
    if (tokens.type(at) !== ',') return;
  }
}

/** `self` and `super` stand for this module and the one around it, and a last `_` for every name. */
function bindPath(written: readonly string[], alias: string | undefined, imports: ImportSink): void {
  const path = written.filter((word) => word !== 'self').map((word) => (word === 'super' ? '.' : word));
  if (path.at(-1) === '_') imports.open(path.slice(0, -1));
  else imports.bind(alias ?? path.at(-1) ?? '', path);
}
