import { astro } from './languages/astro';
import { c } from './languages/c';
import { csharp } from './languages/csharp';
import { dart } from './languages/dart';
import { elixir } from './languages/elixir';
import { go } from './languages/go';
import { graphql } from './languages/graphql';
import { java } from './languages/java';
import { javascript, tsx, typescript } from './languages/javascript';
import { kotlin } from './languages/kotlin';
import { lua } from './languages/lua';
import { cppOrObjectiveC, objectiveC } from './languages/objective-c';
import { php } from './languages/php';
import { protobuf } from './languages/protobuf';
import { python } from './languages/python';
import { razor } from './languages/razor';
import { ruby } from './languages/ruby';
import { rust } from './languages/rust';
import { scala } from './languages/scala';
import { shell } from './languages/shell';
import { sql } from './languages/sql';
import { svelte } from './languages/svelte';
import { swift } from './languages/swift';
import { terraform } from './languages/terraform';
import { vue } from './languages/vue';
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
  /** The VS Code extensions that are known to serve it, to which Hot Symbols leaves it. */
  servedBy: readonly string[];
  /**
   * The folders of its dependencies and build output, which are not indexed. One with an everyday name lists paths from
   * the folder above it, one of which must exist.
   */
  toolFolders: Readonly<Record<string, readonly string[]>>;
  grammar: Grammar;
}

/** Part of the index cache's key. Raise it whenever the same text would give other declarations. */
export const EXTRACTOR_VERSION: number = 18;

const TYPESCRIPT_EXTENSIONS = ['vscode.typescript-language-features'];
const C_EXTENSIONS = ['ms-vscode.cpptools', 'anysphere.cpptools', 'llvm-vs-code-extensions.vscode-clangd'];
const SWIFT_EXTENSIONS = ['swiftlang.swift-vscode', 'sswg.swift-lang'];
const OBJECTIVE_C_EXTENSIONS = ['llvm-vs-code-extensions.vscode-clangd', ...SWIFT_EXTENSIONS];
const ORACLE_FILES = '.plsql .pls .pks .pkh .pkb .pck .spc .bdy .prc .fnc .trg .tps .tpb .vw';

export const LANGUAGES: readonly Language[] = [
  language('typescript', typescript, '.ts .mts .cts', {
    family: 'javascript',
    aliases: ['ts'],
    interpreters: ['ts-node', 'tsx', 'deno', 'bun'],
    servedBy: TYPESCRIPT_EXTENSIONS,
  }),
  language('typescriptreact', tsx, '.tsx', {
    family: 'javascript',
    aliases: ['tsx', 'typescript.tsx'],
    servedBy: TYPESCRIPT_EXTENSIONS,
  }),
  language('javascript', javascript, '.js .mjs .cjs .es6', {
    aliases: ['js'],
    fileNames: ['Jakefile'],
    interpreters: ['node', 'nodejs'],
    servedBy: TYPESCRIPT_EXTENSIONS,
  }),
  language('javascriptreact', javascript, '.jsx', {
    family: 'javascript',
    aliases: ['jsx', 'javascript.jsx'],
    servedBy: TYPESCRIPT_EXTENSIONS,
  }),
  language('python', python, '.py .pyi .pyw', {
    aliases: ['py'],
    fileNames: ['SConstruct', 'SConscript'],
    interpreters: ['python', 'pypy'],
    servedBy: ['ms-python.vscode-pylance', 'ms-pyright.pyright', 'detachhead.basedpyright', 'anysphere.cursorpyright'],
  }),
  language('go', go, '.go', { aliases: ['golang'], servedBy: ['golang.go'] }),
  language('rust', rust, '.rs', { aliases: ['rs'], servedBy: ['rust-lang.rust-analyzer'] }),
  language('java', java, '.java', { servedBy: ['redhat.java'] }),
  language('c', c, '.c', { servedBy: C_EXTENSIONS }),
  language(
    'cpp',
    cppOrObjectiveC,
    '.cpp .cc .cxx .c++ .cppm .ixx .h .hpp .hh .hxx .h++ .inl .ipp .tpp .tcc .ino .cu .cuh',
    {
      family: 'c',
      aliases: ['c++', 'cuda-cpp', 'cuda'],
      servedBy: C_EXTENSIONS,
    },
  ),
  language('csharp', csharp, '.cs .csx', {
    aliases: ['cs', 'c_sharp'],
    servedBy: ['ms-dotnettools.csharp'],
  }),
  language('ruby', ruby, '.rb .rake .gemspec .ru .rbi', {
    aliases: ['rb'],
    fileNames: ['Rakefile', 'Gemfile', 'Guardfile', 'Capfile', 'Vagrantfile', 'Podfile', 'Fastfile'],
    interpreters: ['ruby', 'jruby'],
    servedBy: ['shopify.ruby-lsp', 'castwide.solargraph'],
  }),
  language('php', php, '.php .phtml .php4 .php5', {
    interpreters: ['php'],
    servedBy: ['bmewburn.vscode-intelephense-client', 'devsense.phptools-vscode'],
  }),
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
    servedBy: ['mads-hartmann.bash-ide-vscode'],
  }),
  language('vue', vue, '.vue', {
    family: 'javascript',
    servedBy: ['vue.volar', 'octref.vetur'],
    toolFolders: { '.nuxt': [], '.output': ['nuxt.config.ts', 'nuxt.config.js'] },
  }),
  language('svelte', svelte, '.svelte', {
    family: 'javascript',
    servedBy: ['svelte.svelte-vscode'],
    toolFolders: { '.svelte-kit': [] },
  }),
  language('astro', astro, '.astro', {
    family: 'javascript',
    servedBy: ['astro-build.astro-vscode'],
    toolFolders: { '.astro': [] },
  }),
  language('razor', razor, '.razor .cshtml', {
    family: 'csharp',
    aliases: ['aspnetcorerazor'],
    servedBy: ['ms-dotnettools.csharp'],
    toolFolders: { obj: ['obj/project.assets.json'] },
  }),
  language('kotlin', kotlin, '.kt .kts', {
    family: 'java',
    aliases: ['kotlinscript'],
    interpreters: ['kotlin'],
    servedBy: ['jetbrains.kotlin-server', 'jetbrains.kotlin', 'fwcd.kotlin'],
    toolFolders: { '.kotlin': [], build: ['build.gradle', 'build.gradle.kts'] },
  }),
  language('scala', scala, '.scala .sc .sbt', {
    family: 'java',
    aliases: ['sbt'],
    interpreters: ['scala', 'scala-cli'],
    servedBy: ['scalameta.metals'],
    toolFolders: {
      '.bloop': [],
      '.metals': [],
      '.scala-build': [],
      target: ['build.sbt', 'build.properties', 'target/streams'],
    },
  }),
  language('swift', swift, '.swift', {
    family: 'c',
    interpreters: ['swift'],
    servedBy: SWIFT_EXTENSIONS,
    toolFolders: {
      '.build': ['Package.swift'],
      Carthage: ['Cartfile'],
      DerivedData: [],
      SourcePackages: ['SourcePackages/workspace-state.json'],
    },
  }),
  language('objective-c', objectiveC, '.m', { family: 'c', aliases: ['objc'], servedBy: OBJECTIVE_C_EXTENSIONS }),
  language('objective-cpp', objectiveC, '.mm', { family: 'c', aliases: ['objcpp'], servedBy: OBJECTIVE_C_EXTENSIONS }),
  language('dart', dart, '.dart', {
    servedBy: ['dart-code.dart-code'],
    toolFolders: { '.dart_tool': [], '.pub-cache': [], '.fvm': [], build: ['pubspec.yaml'] },
  }),
  language('lua', lua, '.lua', {
    interpreters: ['lua', 'luajit'],
    servedBy: ['sumneko.lua', 'tangzx.emmylua'],
    toolFolders: { '.luarocks': [], lua_modules: [] },
  }),
  language('elixir', elixir, '.ex .exs', {
    interpreters: ['elixir'],
    servedBy: ['jakebecker.elixir-ls', 'lexical-lsp.lexical'],
    toolFolders: { '.elixir_ls': [], deps: ['mix.exs'], _build: ['mix.exs'] },
  }),
  language('terraform', terraform, '.tf .tofu', {
    aliases: ['opentofu'],
    servedBy: ['hashicorp.terraform', 'opentofu.vscode-opentofu'],
    toolFolders: { '.terraform': [], '.terragrunt-cache': [] },
  }),
  language('proto', protobuf, '.proto', {
    aliases: ['proto3', 'protobuf'],
    servedBy: ['bufbuild.vscode-buf', 'drblury.protobuf-vsc'],
  }),
  language('graphql', graphql, '.graphql .graphqls .gql', { servedBy: ['graphql.vscode-graphql'] }),
  language('sql', sql, `.sql .ddl .pgsql .psql .mysql .tsql ${ORACLE_FILES}`, {
    aliases: ['mysql', 'postgres', 'pgsql', 'plsql', 'oracle-sql', 'oraclesql', 'sqlite'],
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
    servedBy: [],
    toolFolders: {},
    ...more,
  };
}
