import { c } from './languages/c';
import { csharp } from './languages/csharp';
import { go } from './languages/go';
import { java } from './languages/java';
import { javascript, tsx, typescript } from './languages/javascript';
import { php } from './languages/php';
import { python } from './languages/python';
import { ruby } from './languages/ruby';
import { rust } from './languages/rust';
import { shell } from './languages/shell';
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
export const EXTRACTOR_VERSION: number = 5;

export const LANGUAGES: readonly Language[] = [
  language('typescript', typescript, '.ts .mts .cts', {
    family: 'javascript',
    aliases: ['ts'],
    interpreters: ['ts-node', 'tsx', 'deno', 'bun'],
  }),
  language('typescriptreact', tsx, '.tsx', { family: 'javascript', aliases: ['tsx', 'typescript.tsx'] }),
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
  language('go', go, '.go', { aliases: ['golang'] }),
  language('rust', rust, '.rs', { aliases: ['rs'] }),
  language('java', java, '.java'),
  language('c', c, '.c'),
  language('cpp', c, '.cpp .cc .cxx .c++ .cppm .ixx .h .hpp .hh .hxx .h++ .inl .ipp .tpp .tcc .ino .cu .cuh', {
    family: 'c',
    aliases: ['c++', 'cuda-cpp', 'cuda'],
  }),
  language('csharp', csharp, '.cs .csx', { aliases: ['cs', 'c_sharp'] }),
  language('ruby', ruby, '.rb .rake .gemspec .ru .rbi', {
    aliases: ['rb'],
    fileNames: ['Rakefile', 'Gemfile', 'Guardfile', 'Capfile', 'Vagrantfile', 'Podfile', 'Fastfile'],
    interpreters: ['ruby', 'jruby'],
  }),
  language('php', php, '.php .phtml .php4 .php5', { interpreters: ['php'] }),
  language('shellscript', shell, '.sh .bash .zsh .ksh .bats', {
    aliases: ['sh', 'bash', 'zsh', 'ksh', 'shell'],
    fileNames: [
      '.bashrc',
      '.bash_profile',
      '.bash_aliases',
      '.bash_logout',
      '.profile',
      '.zshrc',
      '.zshenv',
      '.zprofile',
      '.kshrc',
      'PKGBUILD',
    ],
    interpreters: ['sh', 'bash', 'zsh', 'ksh', 'mksh', 'dash', 'ash'],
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
