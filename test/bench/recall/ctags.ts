import { execFileSync, spawnSync } from 'node:child_process';
import ts from 'typescript';
import type { Reference } from './comparison';
import type { Corpus, SourceFile } from './corpora';
import { objectionToName } from './typescript-tree';

interface Tag {
  name: string;
  path: string;
  line: number;
  kind: string;
  scope?: string;
  scopeKind?: string;
}

/** The tags of Ctags' default kinds, by path. */
export function ctagsReferences(corpus: Corpus, files: SourceFile[]): Map<string, Reference[]> {
  const options = [
    '--options=NONE',
    `--language-force=${corpus.title}`,
    '--output-format=json',
    '--fields=NFnKsZ',
    '--extras=-{anonymous}',
    '--sort=no',
  ];
  const output = execFileSync('ctags', ['--quiet', ...options, '-L', '-', '-f', '-'], {
    input: files.map(({ path }) => path).join('\n'),
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const tagsByPath = new Map(files.map(({ path }): [string, Tag[]] => [path, []]));
  for (const line of output.split('\n').filter(Boolean)) {
    const tag = JSON.parse(line) as Tag;
    tagsByPath.get(tag.path)?.push(tag);
  }
  const macros = new Set(
    [...tagsByPath.values()]
      .flat()
      .filter(({ kind }) => kind === 'macro')
      .map(({ name }) => name),
  );
  return new Map(
    files.map((file) => {
      const references = referencesOf(tagsByPath.get(file.path) ?? [], corpus.title);
      const objectionTo = judgeFor(file, macros);
      return [file.path, references.map((reference) => ({ ...reference, objection: objectionTo(reference) }))];
    }),
  );
}

/** Ctags takes some things for declarations that are none. `macros` are the names it found defined in the corpus. */
function judgeFor(
  { path, text, language }: SourceFile,
  macros: Set<string>,
): (reference: Reference) => string | undefined {
  if (language.family === 'javascript') {
    const tree = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    return ({ name, line }) => objectionToName(tree, name, line);
  }
  if (language.family === 'c')
    return ({ name, kind }) =>
      kind === 'function' && macros.has(name) && name === name.toUpperCase() ? 'macro call' : undefined;
  if (language.id !== 'shellscript') return () => undefined;
  const functions = functionsByBash(path);
  return ({ name, kind }) => {
    if (name.endsWith('=')) return 'empty array';
    return kind === 'function' && functions?.has(name) === false ? 'misread' : undefined;
  };
}

/** The functions that Bash's own parser finds in a file, which it does not run. Nothing if it cannot parse the file. */
function functionsByBash(path: string): Set<string> | undefined {
  const { status, stdout } = spawnSync('bash', ['--pretty-print', '-O', 'extglob', path], { encoding: 'utf8' });
  return status === 0 ? new Set(Array.from(stdout.matchAll(/(\S+) \(\) $/gm), ([, name]) => name)) : undefined;
}

/** Kinds that name something other than a declaration in the file. */
const OTHER_KINDS: Record<string, Record<string, string>> = {
  Python: { namespace: 'import', unknown: 'import', module: 'import' },
  Go: { package: 'package clause', packageName: 'import', unknown: 'import' },
  Java: { package: 'package clause' },
  Rust: { implementation: 'impl block' },
  PHP: { alias: 'import' },
  'C#': { typedef: 'import' },
  Ruby: { library: 'import' },
  Sh: { heredoc: 'here-document marker', script: 'import' },
};

const FUNCTION_KINDS = /^(function|method|generator|getter|setter|func)$/;
/** Where we list repeats of a name once. */
const MERGING: Record<string, RegExp> = {
  TypeScript: /./,
  JavaScript: /./,
  Python: /./,
  PHP: /variable/,
  C: /typedef/,
  'C++': /typedef/,
};

function referencesOf(tags: Tag[], language: string): Reference[] {
  const isFunction = (kind = ''): boolean => FUNCTION_KINDS.test(kind) || (language === 'Python' && kind === 'member');
  const localScopes = new Set<string>();
  return tags.map(({ name, line, kind, scope = '', scopeKind }) => {
    const path = scope.split(/::|[.\\]/);
    const isLocal = isFunction(scopeKind) || localScopes.has(path.join('.'));
    if (isLocal) localScopes.add([...path, name].join('.'));
    let exclusion = OTHER_KINDS[language]?.[kind];
    if (isLocal) exclusion ??= 'local';
    if (/^(__anon|AnonymousFunction|AnonymousClass|anonymous(Object|Function|Class))\w*\d\w*$|^_$/.test(name))
      exclusion ??= 'no name';
    const bareName = kind === 'namespace' || language === 'C#' ? (name.split(/[.\\]/).at(-1) ?? name) : name;
    return {
      name: bareName,
      line: line - 1,
      kind,
      exclusion,
      container: MERGING[language]?.test(kind) ? path.at(-1) : undefined,
    };
  });
}
