import { javascript } from './languages/javascript';
import { python } from './languages/python';
import type { Grammar } from './grammar';

export interface Language {
  /** VS Code's identifier. */
  id: string;
  /** What other editors call it. */
  aliases: readonly string[];
  /** Languages of one family use each other's declarations. */
  family: string;
  /** In lower case, with the dot. */
  extensions: readonly string[];
  fileNames: readonly string[];
  /** Program names in a shebang line, without version digits. */
  interpreters: readonly string[];
  grammar: Grammar;
}

/** Part of the index cache's key. Raise it whenever the same text would give other declarations. */
export const EXTRACTOR_VERSION: number = 1;

export const LANGUAGES: readonly Language[] = [
  language('typescript', javascript, '.ts .mts .cts', {
    family: 'javascript',
    aliases: ['ts'],
    interpreters: ['ts-node', 'tsx', 'deno', 'bun'],
  }),
  language('typescriptreact', javascript, '.tsx', { family: 'javascript', aliases: ['tsx', 'typescript.tsx'] }),
  language('javascript', javascript, '.js .mjs .cjs .es6', {
    aliases: ['js'],
    fileNames: ['Jakefile'],
    interpreters: ['node', 'nodejs'],
  }),
  language('javascriptreact', javascript, '.jsx', { family: 'javascript', aliases: ['jsx', 'javascript.jsx'] }),
  language('python', python, '.py .pyi .pyw', {
    aliases: ['py'],
    fileNames: ['SConstruct', 'SConscript'],
    interpreters: ['python', 'pypy'],
  }),
];

function language(id: string, grammar: Grammar, extensions: string, more: Partial<Language> = {}): Language {
  return {
    id,
    grammar,
    family: id,
    extensions: extensions.split(' '),
    aliases: [],
    fileNames: [],
    interpreters: [],
    ...more,
  };
}
