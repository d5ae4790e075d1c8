// Makes each language's dialect from its table.
import type { Language } from '../catalog';
import type { Dialect } from './dialect';
import { ANY_NAME, DIALECT_TABLES, type DialectTable } from './dialect-tables';
import type { ImportReader } from './imports';
import type { LocalReader } from './local-scopes';
import { LOOKUP_TRAITS, SYNTAX_TRAITS } from './traits';

/** A dialect with the readers of its declarations and imports. */
export interface DialectWithReaders extends Dialect {
  /** By the word or mark that announces a declaration. `ANY_NAME` is tried at every other word. */
  locals: ReadonlyMap<string, LocalReader>;
  /** By the word that begins the statement. */
  imports: ReadonlyMap<string, ImportReader>;
}

export function dialectOf({ id, family }: Pick<Language, 'id' | 'family'>): DialectWithReaders {
  return DIALECTS.get(id) ?? DIALECTS.get(family) ?? dialect(id, {});
}

/** These have a table of their own, or differ a little from one that has. */
const TABLES: Record<string, DialectTable> = {
  ...DIALECT_TABLES,
  'objective-cpp': DIALECT_TABLES['objective-c'],
  vue: { ...DIALECT_TABLES.javascript, id: 'javascript', hasTemplateLocals: true },
  svelte: { ...DIALECT_TABLES.javascript, id: 'javascript', hasTemplateLocals: true, prefix: '$' },
};

const DIALECTS = new Map(Object.entries(TABLES).map(([id, table]) => [id, dialect(id, table)]));

function dialect(id: string, table: DialectTable): DialectWithReaders {
  const setOf = (words = ''): Set<string> => new Set(words.split(' ').filter(Boolean));
  const byWord = <Reader>(readers: Record<string, Reader> = {}): Map<string, Reader> =>
    new Map(
      Object.entries(readers).flatMap(([words, read]) =>
        (words === ANY_NAME ? [words] : words.split(' ')).map((word) => [word, read] as const),
      ),
    );
  return {
    ...SYNTAX_TRAITS,
    ...LOOKUP_TRAITS,
    id,
    typePlace: 'none',
    lineComment: '//',
    topLevel: 'namespace',
    operatorMethods: {},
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
