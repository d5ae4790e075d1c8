import type { Declaration } from '../declaration';
import type { Tokens } from '../lexing/tokens';

/** How a language's files reach each other's declarations. Without any of it, plain mentions are still recorded. */
export interface Conventions {
  /** By the word that begins the statement. imports.ts has readers for the usual forms. */
  imports?: Readonly<Record<string, ImportReader>>;
  /** The word before the name of the file's package. Such a file is known by its package, not by its own name. */
  packageKeyword?: string;
  /** Whether it is out of reach of other files or packages. `head` is its line up to its name. */
  isPrivate?: (head: string, declaration: Declaration) => boolean;
  /** Whether it only announces a definition. `ending` is its last character. */
  isPrototype?: (head: string, declaration: Declaration, ending: string) => boolean;
  /** A first character that is no part of a name, as the `$` of a PHP variable. */
  sigil?: string;
  /** The name that a loose word stands for, if it is another, as `OrderForm` for the tag `order-form`. */
  respell?: (word: string) => string | undefined;
  /** Whether files that declare a module of one name declare the same module, as they always do a namespace. */
  reopensModules?: boolean;
}

/** Reads the statement whose first word is the token `keyword`. It may turn out to be no import. */
export type ImportReader = (tokens: Tokens, keyword: number, imports: ImportSink) => void;

/** A path is a list of segments, outermost first. It may begin with `.` and `..`, from the file's own folder. */
export interface ImportSink {
  /** The file calls the module or the declaration at `path` by the name `alias`. */
  bind(alias: string, path: readonly string[]): void;
  /** The file can use every name of the module at `path`. */
  open(path: readonly string[]): void;
}

/** The `isPrivate` of most languages. */
export function saysPrivate(head: string): boolean {
  return /\b(file)?private\b/.test(head);
}

/** The `isPrivate` of languages that go by a leading underscore. */
export function hasUnderscore(_head: string, { name }: Declaration): boolean {
  return name.startsWith('_');
}
