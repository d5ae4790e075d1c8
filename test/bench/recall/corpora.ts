import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { LANGUAGES, type Language } from '../../../server/extract/catalog';
import { sourceFolder } from '../sources';

export interface Corpus {
  /** Also Ctags' name for the language. */
  title: string;
  /** The name of a set in sources.ts. */
  set: string;
  languageId: string;
  files: RegExp;
  /** The name of its tree-sitter grammar, where that is the reference for the full parse. */
  grammar?: string;
}

export interface SourceFile {
  path: string;
  text: string;
  language: Language;
}

export const CORPORA: Corpus[] = [
  { title: 'TypeScript', set: 'typescript', languageId: 'typescript', files: /\.tsx?$/ },
  { title: 'JavaScript', set: 'javascript', languageId: 'javascript', files: /\.js$/ },
  { title: 'Python', set: 'python', languageId: 'python', files: /\.py$/, grammar: 'python' },
  { title: 'Go', set: 'large', languageId: 'go', files: /\.go$/, grammar: 'go' },
  { title: 'Rust', set: 'large', languageId: 'rust', files: /\.rs$/, grammar: 'rust' },
  { title: 'Java', set: 'large', languageId: 'java', files: /\.java$/, grammar: 'java' },
  { title: 'C', set: 'c', languageId: 'c', files: /\.[ch]$/, grammar: 'c' },
  { title: 'C++', set: 'cpp', languageId: 'cpp', files: /\.(cc|h)$/, grammar: 'cpp' },
  { title: 'C#', set: 'csharp', languageId: 'csharp', files: /\.cs$/, grammar: 'c-sharp' },
  { title: 'Ruby', set: 'ruby', languageId: 'ruby', files: /\.rb$/, grammar: 'ruby' },
  { title: 'PHP', set: 'php', languageId: 'php', files: /\.php$/, grammar: 'php' },
  {
    title: 'Sh',
    set: 'shell',
    languageId: 'shellscript',
    files: /\.sh$|\/completions\/|\/bash_completion$/,
    grammar: 'bash',
  },
];

/** One file in every `stride`, in the order of their paths. */
export function filesOf(corpus: Corpus, stride: number): SourceFile[] {
  return readdirSync(sourceFolder(corpus.set), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => corpus.files.test(path))
    .sort()
    .filter((_, index) => index % stride === 0)
    .map((path) => ({
      path,
      text: readFileSync(path, 'utf8').replace(/^\ufeff/, ''),
      language: languageNamed(extname(path) === '.tsx' ? 'typescriptreact' : corpus.languageId),
    }));
}

function languageNamed(id: string): Language {
  const language = LANGUAGES.find((candidate) => candidate.id === id);
  if (!language) throw new Error(`No language "${id}".`);
  return language;
}
