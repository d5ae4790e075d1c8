// Which language a file is in.
import { LANGUAGES, type Language } from '../../extract/catalog';
import { Globs } from '../../../shared/globs';
import { LANGUAGE_NAME_BY_EXTENSION } from './known-languages';

const lookup = (addressesOf: (language: Language) => readonly string[]): Map<string, Language> =>
  new Map(LANGUAGES.flatMap((language) => addressesOf(language).map((address) => [address, language] as const)));

const BY_ID = lookup(({ id, aliases }) => [id, ...aliases]);
const BY_EXTENSION = lookup(({ extensions }) => extensions);
const BY_FILE_NAME = lookup(({ fileNames }) => fileNames);
const BY_INTERPRETER = lookup(({ interpreters }) => interpreters);

/** Stands in for a language id: the file has no extension, and its first line decides. */
export const BY_SHEBANG = '#!';

export function languageWithId(id: string): Language | undefined {
  return BY_ID.get(id);
}

/** The editor's word counts, except within a family: it may call a header C where the file's own name leaves room for C++. */
export function languageOfDocument(editorId: string, detectedId: string | undefined): string | undefined {
  const claimed = BY_ID.get(editorId);
  return claimed && claimed.family !== BY_ID.get(detectedId ?? '')?.family ? claimed.id : detectedId;
}

export function languageOfShebang(text: string): Language | undefined {
  const words = /^#!(.*)/.exec(text)?.[1].trim().split(/\s+/) ?? [];
  const program = words.map((word) => word.replace(/.*\//, '')).find((word) => !/^(env$|-|\w+=)/.test(word));
  return BY_INTERPRETER.get(program?.replace(/[\d.]+$/, '') ?? '');
}

export class LanguageDetector {
  private readonly associations: { globs: Globs; languageId: string }[];

  /** `associations` is VS Code's `files.associations`: it ignores case, and the longest pattern wins. */
  constructor(associations: Readonly<Record<string, string>>) {
    this.associations = Object.entries(associations)
      .sort(([a], [b]) => b.length - a.length)
      .map(([pattern, languageId]) => ({
        globs: new Globs([`**/${pattern.toLowerCase().replace(/^\//, '')}`]),
        languageId,
      }));
  }

  /** A language id, `BY_SHEBANG`, or nothing for a file that is not source code. */
  detect(path: string, name: string): string | undefined {
    const associated = this.associationOf(path);
    if (associated !== undefined) return BY_ID.get(associated)?.id;
    const dot = name.lastIndexOf('.');
    const extension = name.slice(dot);
    // By a Unix convention, and only for these two, upper case means C++.
    if (extension === '.C' || extension === '.H') return 'cpp';
    const language = BY_FILE_NAME.get(name) ?? BY_EXTENSION.get(extension.toLowerCase());
    return language?.id ?? (dot < 0 || /^\.(cgi|fcgi|command)$/.test(extension) ? BY_SHEBANG : undefined);
  }

  /** For a file that `detect` turns down: the programming language that it is in, if it is in one. */
  unreadLanguageOf(path: string, name: string): string | undefined {
    const extension = name.slice(name.lastIndexOf('.')).toLowerCase();
    return BY_EXTENSION.has(extension) ? this.associationOf(path) : LANGUAGE_NAME_BY_EXTENSION.get(extension);
  }

  private associationOf(path: string): string | undefined {
    if (this.associations.length === 0) return undefined;
    const folded = path.toLowerCase().replaceAll('\\', '/').replace(/^\//, '');
    return this.associations.find(({ globs }) => globs.match(folded))?.languageId;
  }
}
