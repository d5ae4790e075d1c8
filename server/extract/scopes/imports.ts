// What each import statement binds. Unlike mentions/imports.ts, it keeps paths as written, and the token of each part.
import { LITERAL, type Code, type Span } from './code';

/** A module or a declaration, as an import names it. */
export interface ImportPath {
  /** The module, where it is written apart from the names: `./cart`, `..shop.cart`. */
  source?: string;
  /** The names to follow from the module, or from the root of all namespaces. */
  names: string[];
  /** Where the statement stands. */
  token: number;
}

export interface Import extends ImportPath {
  /** What the file calls it, or `EVERY_NAME`. */
  alias: string;
  /** Whether other files see it under that name, and this one does not: JavaScript's `export { a as b }`. */
  isExportOnly?: boolean;
}

export const EVERY_NAME = '*';

export class Imports {
  readonly all: Import[] = [];
  /** What each word in an import statement stands for. */
  readonly byToken = new Map<number, ImportPath>();

  constructor(readonly code: Code) {}

  /** `tokens` are the words that stand for the path. */
  add(item: Import, ...tokens: number[]): void {
    this.all.push(item);
    for (const token of tokens) this.byToken.set(token, item);
  }
}

/** Reads the statement whose first word is the token `keyword`. It may turn out to be no import. */
export type ImportReader = (imports: Imports, keyword: number) => void;

const SEPARATOR = /^(\.|::|\\)$/;
const DEEPEST_GROUP = 16;

/** `import a.b.C`, `use a::{b, c as d}`, `import a.*` and `alias A.B, as: C`. */
export const paths: ImportReader = (imports, keyword) => {
  const { code } = imports;
  // Within a PHP class or after a closure's parameters, `use` imports nothing.
  const isOtherUse = code.dialect.hasMixins && (code.at(keyword + 1) === '(' || code.indent(keyword) > 0);
  if (isOtherUse || SEPARATOR.test(code.at(keyword - 1))) return;
  const hasModifier = /^(static|function|const)$/.test(code.at(keyword + 1)) && code.isWord(keyword + 2);
  readPaths(
    imports,
    { from: keyword + (hasModifier ? 2 : 1), to: code.statementEnd(keyword) },
    { names: [], token: keyword },
    0,
  );
};

/** `using A.B`, which opens a namespace, `using C = A.B`, and C++'s `using a::b`. */
export const using: ImportReader = (imports, keyword) => {
  const { code } = imports;
  const hasModifier = /^(static|namespace)$/.test(code.at(keyword + 1));
  const isAlias = code.at(keyword + 2) === '=';
  const isC = code.dialect.accessors.has('->');
  if (isAlias && isC && code.at(keyword) === 'using') return;
  if (code.at(keyword) === 'namespace' && !isAlias) return;
  const { path, end } = readDotted(imports, keyword + (isAlias ? 3 : hasModifier ? 2 : 1), {
    names: [],
    token: keyword,
  });
  if (path.names.length === 0 || (code.isWord(end) && !code.startsLine(end))) return;
  const alias = isAlias ? code.at(keyword + 1) : isC && !hasModifier ? code.at(end - 1) : EVERY_NAME;
  imports.add({ ...path, alias }, ...(isAlias ? [keyword + 1] : []));
};

/** `from ..a.b import c as d` and `import a.b as c`. */
export const pythonImport: ImportReader = (imports, keyword) => {
  const { code } = imports;
  if (!code.startsLine(keyword) && !/^[:;]$/.test(code.at(keyword - 1))) return;
  const end = code.statementEnd(keyword);
  const readModule = (from: number, to: number): string => {
    let source = '';
    for (let at = from; at < to; at++) {
      source += code.at(at);
      if (code.isWord(at)) imports.byToken.set(at, { source, names: [], token: keyword });
    }
    return source;
  };
  if (code.at(keyword) === 'from') {
    const middle = code.find('import', keyword, end);
    const list = code.at(middle + 1) === '(' ? code.inside(middle + 1) : { from: middle + 1, to: end };
    return readPaths(imports, list, { source: readModule(keyword + 1, middle), names: [], token: keyword }, 0);
  }
  for (const { from, to } of code.split({ from: keyword + 1, to: end })) {
    const as = code.find('as', from, to);
    const source = readModule(from, as);
    const alias = as < to ? as + 1 : from;
    imports.add({ alias: code.at(alias), source: as < to ? source : code.at(from), names: [], token: keyword }, alias);
  }
};

/** `import ( "a/b"; c "a/d" )`. A package without an alias is taken to be named as its folder. */
export const goImport: ImportReader = (imports, keyword) => {
  const { code } = imports;
  const { from, to } =
    code.at(keyword + 1) === '(' ? code.inside(keyword + 1) : { from: keyword + 1, to: code.statementEnd(keyword) };
  for (let at = from; at < to; at++) {
    if (code.at(at) !== LITERAL) continue;
    const source = code.unquoted(at);
    const folder = source.replace(/[/.]v\d+$/, '').replace(/.*\/(go-)?|[-.]go$/g, '');
    const hasAlias = at > from && code.at(at - 1) !== LITERAL && code.at(at - 1) !== ';';
    const alias = !hasAlias ? folder : code.at(at - 1) === '.' ? EVERY_NAME : code.at(at - 1);
    imports.add({ alias, source, names: [], token: keyword }, ...(hasAlias ? [at - 1] : []));
  }
};

/** `import a, { b as c } from 'd'`, `import * as a from 'd'`, and the same with `export`. */
export const moduleImport: ImportReader = (imports, keyword) => {
  const { code } = imports;
  const isExportOnly = code.at(keyword) === 'export';
  const first = code.at(keyword + 1) === 'type' && code.at(keyword + 2) !== 'from' ? keyword + 2 : keyword + 1;
  if (isExportOnly && !/^[{*]$/.test(code.at(first))) return;
  let end = first;
  while (end < code.count && code.at(end) !== 'from' && (code.isWord(end) || /^[{*,]$/.test(code.at(end)))) {
    const isLast = code.at(end) === '{';
    end = code.next(end);
    if (isLast) break;
  }
  const source = code.at(end) === 'from' && code.at(end + 1) === LITERAL ? code.unquoted(end + 1) : undefined;
  if (source === undefined && !isExportOnly) return;
  const common = { source, token: keyword, isExportOnly };
  for (const { from, to } of code.split({ from: first, to: end })) {
    if (code.at(from) === '*') imports.add({ ...common, alias: code.at(to - 1), names: [] }, to - 1);
    else if (code.isWord(from)) imports.add({ ...common, alias: code.at(from), names: ['default'] }, from);
    else
      for (const item of code.split(code.inside(from))) {
        const name = item.to - (code.at(item.to - 2) === 'as' ? 3 : 1);
        imports.add({ ...common, alias: code.at(item.to - 1), names: [code.at(name)] }, name, item.to - 1);
      }
  }
};

/** `a = require('b')`, `a = require('b').c` and `{ a, b: c } = require('d')`. */
export const requireCall: ImportReader = (imports, keyword) => {
  const { code } = imports;
  const literal = code.at(keyword + 1) === '(' ? keyword + 2 : keyword + 1;
  if (code.at(literal) !== LITERAL || code.at(keyword - 1) !== '=') return;
  const after = code.next(keyword + 1);
  const names = code.at(after) === '.' ? [code.at(after + 1)] : [];
  if (/^[(.]$/.test(code.at(after + 2 * names.length)) && !code.startsLine(after + 2 * names.length)) return;
  const common = { source: code.unquoted(literal), token: keyword };
  if (code.isWord(keyword - 2) && code.at(keyword - 3) !== '.')
    imports.add({ ...common, alias: code.at(keyword - 2), names }, keyword - 2, ...names.map(() => after + 1));
  else if (code.at(keyword - 2) === '}')
    for (const { from, to } of code.split(code.inside(code.previous(keyword - 1))))
      imports.add({ ...common, alias: code.at(to - 1), names: [...names, code.at(from)] }, from, to - 1);
};

/** `import 'a/b.dart' as c`: a whole file. */
export const fileImport: ImportReader = (imports, keyword) => {
  const { code } = imports;
  // With `part of`, a file sees all that the other one does.
  const file = code.at(keyword + 1) === 'of' ? keyword + 2 : keyword + 1;
  if (code.at(file) !== LITERAL) return;
  const hasAlias = code.at(file + 1) === 'as';
  const alias = hasAlias ? code.at(file + 2) : EVERY_NAME;
  imports.add({ alias, source: code.unquoted(file), names: [], token: keyword }, ...(hasAlias ? [file + 2] : []));
};

function readPaths(imports: Imports, list: Span, prefix: ImportPath, depth: number): void {
  const { code } = imports;
  for (const { from } of depth < DEEPEST_GROUP ? code.split(list) : []) {
    if (code.at(from + 1) === ':') continue;
    const { path, end } = readDotted(imports, SEPARATOR.test(code.at(from)) ? from + 1 : from, prefix);
    const rest = SEPARATOR.test(code.at(end)) ? end + 1 : end;
    if (code.at(rest) === '{') readPaths(imports, code.inside(rest), path, depth + 1);
    else if (code.at(rest) === '*') imports.add({ ...path, alias: EVERY_NAME });
    else if (path.names.at(-1) === '_') imports.add({ ...path, names: path.names.slice(0, -1), alias: EVERY_NAME });
    else if (/^(as|=>)$/.test(code.at(end))) imports.add({ ...path, alias: code.at(end + 1) }, end + 1);
    else if (code.at(end + 1) === 'as' && code.at(end + 2) === ':')
      imports.add({ ...path, alias: code.at(end + 3) }, end + 3);
    else imports.add({ ...path, alias: path.names.at(-1) ?? '' });
  }
}

/** Reads `a.b.c`, and notes what each of its words stands for. */
function readDotted(imports: Imports, first: number, prefix: ImportPath): { path: ImportPath; end: number } {
  const { code } = imports;
  let path = prefix;
  let end = first;
  for (let at = first; code.isWord(at); at += 2) {
    // In Rust's `a::{self}`, the word adds nothing.
    if (code.at(at) !== 'self' || path.names.length === 0) path = { ...path, names: [...path.names, code.at(at)] };
    imports.byToken.set(at, path);
    end = at + 1;
    if (!SEPARATOR.test(code.at(end))) break;
  }
  return { path, end };
}
