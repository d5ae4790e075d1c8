// One table for each language. See `Dialect` for what the entries mean.
import type { Language } from '../catalog';
import type { Dialect } from './dialect';
import * as fn from './functions';
import {
  fileImport,
  goImport,
  moduleImport,
  paths,
  pythonImport,
  requireCall,
  using,
  type ImportReader,
} from './imports';
import type { LocalReader } from './local-scopes';
import * as variable from './variables';

/** A dialect with the readers of its declarations and imports. */
export interface DialectWithReaders extends Dialect {
  /** By the word or mark that announces a declaration. `ANY_NAME` is tried at every other word. */
  locals: ReadonlyMap<string, LocalReader>;
  /** By the word that begins the statement. */
  imports: ReadonlyMap<string, ImportReader>;
}

export const ANY_NAME = ' ';

export function dialectOf({ id, family }: Pick<Language, 'id' | 'family'>): DialectWithReaders {
  return DIALECTS.get(id) ?? DIALECTS.get(id === 'objective-cpp' ? 'objective-c' : family) ?? dialect(id, {});
}

type WordLists = 'keywords' | 'accessors' | 'typeJoiners' | 'selfWords' | 'superWords' | 'builtins';

/** A dialect as it is written here: sets as words with spaces between, and several words for one reader likewise. */
type Table = Partial<Omit<Dialect, WordLists> & Record<WordLists, string>> & {
  locals?: Record<string, LocalReader>;
  imports?: Record<string, ImportReader>;
};

const STATEMENT_WORDS = 'if else for while return';
const C_WORDS = `${STATEMENT_WORDS} do switch case default break continue new throw try catch`;

const classBased: Table = {
  hasAngles: true,
  hasImplicitSelf: true,
  hasOverloads: true,
  selfWords: 'this',
  superWords: 'super',
};

const c: Table = {
  ...classBased,
  keywords: `${C_WORDS} goto delete sizeof typedef using namespace struct class enum union template typename operator public private protected friend co_return co_await`,
  accessors: '. -> ::',
  superWords: '',
  typePlace: 'before',
  needsSemicolons: true,
  needsParameterTypes: true,
  hasStructLiterals: true,
  hasOpenTypes: true,
  builtins: 'std',
  hasPrototypes: true,
  locals: { '(': fn.beforeBody, auto: variable.destructuring, [ANY_NAME]: variable.afterType },
  imports: { 'using namespace': using },
};

const TABLES: Record<string, Table> = {
  c,
  'objective-c': { ...c, selfWords: 'self this', superWords: 'super', hasExtensions: true, prefix: '_' },
  csharp: {
    ...classBased,
    keywords: `${C_WORDS} foreach in is as out ref await yield goto using namespace class struct interface enum lock typeof when where select not and or`,
    superWords: 'base',
    typePlace: 'before',
    argumentLabel: ':',
    needsSemicolons: true,
    hasOpenTypes: true,
    hasExtensions: true,
    locals: { '=>': fn.beforeArrow, '(': fn.beforeBody, var: variable.destructuring, [ANY_NAME]: variable.afterType },
    imports: { using },
  },
  dart: {
    ...classBased,
    keywords: `${C_WORDS} in is as await yield class extends with implements import export`,
    typePlace: 'before',
    topLevel: 'file',
    argumentLabel: ':',
    needsSemicolons: true,
    hasOverloads: false,
    hasOpenTypes: true,
    hasExtensions: true,
    locals: {
      '=>': fn.beforeArrow,
      '(': fn.beforeBody,
      catch: fn.afterKeyword,
      'var final': variable.destructuring,
      [ANY_NAME]: variable.afterType,
    },
    imports: { 'import export part': fileImport },
  },
  elixir: {
    docString: 'above',
    lineComment: '#',
    keywords: 'def defp defmodule case cond with if unless else for when in and or not true false nil',
    selfWords: '__MODULE__',
    isDynamic: true,
    locals: {
      'def defp defmacro defmacrop': variable.functionClause,
      '=': variable.assignment,
      '->': variable.matchArm,
    },
    imports: { alias: paths, 'import use': using },
  },
  go: {
    hasStructuralInterfaces: true,
    keywords: `${STATEMENT_WORDS} switch case default select go defer range func var const type map chan struct interface break continue goto package import`,
    typePlace: 'after',
    topLevel: 'folder',
    hasBareConditions: true,
    hasStructLiterals: true,
    hasOpenTypes: true,
    needsImports: true,
    reassigns: true,
    locals: { func: fn.goFunction, 'var const type': variable.goDeclaration, ':': variable.goShortDeclaration },
    imports: { import: goImport },
  },
  graphql: {
    docString: 'above',
    lineComment: '#',
    typePlace: 'colon',
    isDynamic: true,
    locals: { $: variable.operationVariable },
  },
  java: {
    ...classBased,
    keywords: `${C_WORDS} instanceof assert yield throws extends implements import package class interface enum synchronized`,
    accessors: '. ::',
    typePlace: 'before',
    needsSemicolons: true,
    needsImports: true,
    locals: { '->': fn.beforeArrow, '(': fn.beforeBody, [ANY_NAME]: variable.afterType },
    imports: { import: paths },
  },
  javascript: {
    hasShorthandEntries: true,
    keywords: `${C_WORDS} function const let var class extends in instanceof typeof void delete await yield import export this`,
    typePlace: 'colon',
    typeJoiners: '| &',
    topLevel: 'file',
    selfWords: 'this',
    superWords: 'super',
    builtins:
      'Array ArrayBuffer BigInt Blob Boolean Buffer Comment Date Document Element Error Event EventTarget Exclude Extract File FormData Function HTMLElement Headers Image Iterable Iterator JSON Map Math Node NonNullable Number Object Omit Parameters Partial Pick Promise Proxy Range Readonly Record Reflect RegExp Request Required Response ReturnType Selection Set String Symbol Text URL WeakMap WeakSet Window Worker ' +
      'boolean clearTimeout console describe document expect exports fetch global globalThis it location module navigator never number object parseFloat parseInt performance process require setInterval setTimeout string symbol test undefined window',
    hasAngles: true,
    hasResultAfterColon: true,
    hasObjectLiterals: true,
    isDynamic: true,
    locals: {
      'function catch': fn.afterKeyword,
      '=>': fn.beforeArrow,
      '(': fn.beforeBody,
      'const let var': variable.afterDeclarer,
      'infer in': variable.typeVariable,
    },
    imports: { 'import export': moduleImport, require: requireCall },
  },
  kotlin: {
    ...classBased,
    keywords: `${STATEMENT_WORDS} do when try catch throw fun val var in is as class object interface import package`,
    accessors: '. ::',
    typePlace: 'colon',
    argumentLabel: '=',
    hasResultAfterColon: true,
    hasOpenTypes: true,
    hasExtensions: true,
    locals: {
      'fun catch constructor': fn.afterKeyword,
      '{': fn.atBlockStart('->'),
      'val var': variable.afterDeclarer,
      for: variable.forIn,
    },
    imports: { import: paths },
  },
  lua: {
    lineComment: '--',
    keywords: `${STATEMENT_WORDS} local then elseif in and or not nil true false`,
    accessors: '. :',
    topLevel: 'file',
    selfWords: 'self',
    builtins: 'assert error io ipairs math next os pairs pcall print require setmetatable string table tostring type',
    hasObjectLiterals: true,
    isDynamic: true,
    locals: { '{': fn.keywordBlock, local: variable.afterDeclarer, for: variable.forIn },
    imports: { require: requireCall },
  },
  php: {
    keywords: `${C_WORDS} foreach as function fn use class extends implements instanceof echo public private protected readonly`,
    accessors: '-> :: \\',
    typePlace: 'before',
    typeJoiners: '|',
    selfWords: '$this self static',
    superWords: 'parent',
    argumentLabel: ':',
    prefix: '$',
    needsSemicolons: true,
    hasResultAfterColon: true,
    isDynamic: true,
    reassigns: true,
    locals: { 'function fn': fn.afterKeyword, [ANY_NAME]: variable.phpVariable },
    imports: { use: paths },
  },
  proto: { typePlace: 'before', needsSemicolons: true, hasAngles: true },
  python: {
    passesImportsOn: true,
    docString: 'body',
    hasIndentedBlocks: true,
    lineComment: '#',
    keywords: `${STATEMENT_WORDS} elif try except finally with as def class lambda in is not and or import from raise assert del yield await async pass global nonlocal`,
    typePlace: 'colon',
    typeJoiners: '|',
    topLevel: 'file',
    superWords: 'super',
    argumentLabel: '=',
    builtins:
      'Exception abs all any bool bytes callable dict dir enumerate filter float format getattr hash id input int isinstance iter len list map max min next object open print property range repr reversed round set sorted str sum tuple type vars zip',
    endsAtEveryLine: true,
    isDynamic: true,
    reassigns: true,
    locals: {
      def: fn.afterKeyword,
      lambda: fn.pythonLambda,
      '=': variable.assignment,
      ':': variable.annotation,
      for: variable.forIn,
      as: variable.afterAs,
      'global nonlocal': variable.outerNames,
    },
    imports: { 'import from': pythonImport },
  },
  ruby: {
    lineComment: '#',
    keywords: `${STATEMENT_WORDS} elsif unless until when then in and or not yield rescue ensure nil true false self`,
    accessors: '. ::',
    selfWords: 'self',
    argumentLabel: ':',
    hasImplicitSelf: true,
    hasOpenTypes: true,
    hasExtensions: true,
    isDynamic: true,
    reassigns: true,
    locals: { '{': fn.keywordBlock, '|': fn.betweenBars, '=': variable.assignment },
  },
  rust: {
    hasShorthandEntries: true,
    extensionWord: 'impl',
    keywords: `${STATEMENT_WORDS} loop match let mut ref fn in as move impl use pub mod struct enum trait where dyn break continue true false`,
    accessors: '. ::',
    typePlace: 'colon',
    typeJoiners: '+',
    topLevel: 'file',
    selfWords: 'self Self',
    builtins:
      'Box Clone Copy Debug Default Drop Eq Err From Into IntoIterator Iterator None Ok Option PartialEq Result Send Some String Sync ToString Vec alloc bool char core f32 f64 i32 i64 std str u16 u32 u64 u8 usize',
    hasAngles: true,
    needsSemicolons: true,
    hasBareConditions: true,
    hasStructLiterals: true,
    hasOpenTypes: true,
    hasExtensions: true,
    locals: {
      fn: fn.afterKeyword,
      '|': fn.betweenBars,
      let: variable.afterDeclarer,
      for: variable.forIn,
      '=>': variable.matchArm,
    },
    imports: { use: paths },
  },
  scala: {
    ...classBased,
    keywords: `${STATEMENT_WORDS} match case def val var new class object trait extends with yield then import package`,
    typePlace: 'colon',
    argumentLabel: '=',
    hasAngles: false,
    hasResultAfterColon: true,
    hasOpenTypes: true,
    hasExtensions: true,
    locals: {
      def: fn.afterKeyword,
      '=>': fn.beforeArrow,
      'val var': variable.afterDeclarer,
      for: variable.forIn,
      case: variable.caseClause,
    },
    imports: { import: paths },
  },
  shellscript: {
    lineComment: '#',
    accessors: '',
    endsAtEveryLine: true,
    reassigns: true,
    locals: { 'local declare': variable.shellLocal },
  },
  sql: {
    lineComment: '--',
    keywords:
      'where on set join left right inner outer full cross natural group order limit union using having select values returning go',
    needsSemicolons: true,
    ignoresCase: true,
    isDynamic: true,
    locals: { [ANY_NAME]: variable.tableAlias },
  },
  swift: {
    ...classBased,
    extensionWord: 'extension',
    keywords: `${STATEMENT_WORDS} guard switch case default func let var in is as try catch throw class struct enum extension import`,
    selfWords: 'self Self',
    typePlace: 'colon',
    argumentLabel: ':',
    prefix: '$',
    hasBareConditions: true,
    hasOpenTypes: true,
    hasExtensions: true,
    locals: {
      'func init subscript': fn.afterKeyword,
      '{': fn.atBlockStart('in'),
      'let var': variable.afterDeclarer,
      for: variable.forIn,
    },
  },
  terraform: {
    lineComment: '#',
    keywords: 'for in if',
    topLevel: 'folder',
    needsImports: true,
    locals: { for: variable.forIn },
  },
};

const DIALECTS = new Map(Object.entries(TABLES).map(([id, table]) => [id, dialect(id, table)]));

function dialect(id: string, table: Table): DialectWithReaders {
  const setOf = (words = ''): Set<string> => new Set(words.split(' ').filter(Boolean));
  const byWord = <Reader>(readers: Record<string, Reader> = {}): Map<string, Reader> =>
    new Map(
      Object.entries(readers).flatMap(([words, read]) =>
        (words === ANY_NAME ? [words] : words.split(' ')).map((word) => [word, read] as const),
      ),
    );
  return {
    id,
    typePlace: 'none',
    lineComment: '//',
    topLevel: 'namespace',
    ...table,
    keywords: setOf(table.keywords),
    accessors: setOf(table.accessors ?? '.'),
    typeJoiners: setOf(table.typeJoiners),
    selfWords: setOf(table.selfWords),
    superWords: setOf(table.superWords),
    builtins: setOf(table.builtins),
    locals: byWord(table.locals),
    imports: byWord(table.imports),
  };
}
