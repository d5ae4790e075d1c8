import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noCycle } from './scripts/eslint-no-cycle.mjs';

/** The folders of server/ that each folder may import. See docs/architecture.md. */
const SERVER_LAYERS = {
  aapst: [],
  extract: [],
  workspace: ['extract'],
  index: ['aapst', 'extract'],
  resolve: ['extract'],
  history: ['extract', 'index'],
  match: ['extract', 'index'],
  rank: ['extract', 'index', 'history', 'match'],
  foreign: ['extract', 'workspace', 'index', 'history', 'match'],
  engine: ['aapst', 'extract', 'workspace', 'index', 'resolve', 'history', 'match', 'rank', 'foreign'],
  lsp: ['engine'],
  answers: ['engine'],
  mcp: ['engine', 'answers'],
  cli: ['engine', 'answers', 'lsp', 'mcp'],
};
const WITHOUT_IO = ['aapst', 'extract', 'index', 'resolve', 'match', 'rank'];

const folders = (...names) => ({ regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message: 'This crosses a layer.' });
const PROTOCOL = { regex: '^vscode-(languageserver(/|$)|jsonrpc)', message: 'Only server/lsp knows the protocol.' };
const EDITOR = { regex: '^vscode(-languageclient.*)?$', message: 'Only client/ knows the editor.' };
const IO = { regex: '^node:', message: 'This folder does no I/O.' };
const NETWORK = { regex: '^(node:)?(https?|http2|net|tls|dgram|dns)$', message: 'The product uses no network.' };
const ENGINE_PARTS = { regex: '^(\\.\\./)+engine/', message: 'Import the engine by its index.ts.' };
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [NETWORK, ...patterns] }] },
});

const serverBoundaries = Object.entries(SERVER_LAYERS).map(([layer, allowed]) =>
  forbid(
    `server/${layer}/**`,
    folders('client', 'test', ...Object.keys(SERVER_LAYERS).filter((to) => to !== layer && !allowed.includes(to))),
    EDITOR,
    ENGINE_PARTS,
    ...(layer === 'lsp' ? [] : [PROTOCOL]),
    ...(layer === 'aapst' ? [folders('shared')] : []),
    ...(WITHOUT_IO.includes(layer) ? [IO] : []),
  ),
);

export default typescript.config(
  { ignores: ['dist/', 'build/', '.cache/', 'test/fixtures/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  { files: ['*.mjs', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['{client,server,shared}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { local: { rules: { 'no-cycle': noCycle } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-cycle': 'error',
    },
  },
  forbid('shared/**', folders('client', 'server', 'test'), EDITOR, PROTOCOL, IO),
  forbid('client/**', folders('server', 'test'), PROTOCOL),
  // The build replaces this module with its values.
  forbid('client/languages.ts', folders('server(?!/extract/catalog$)', 'test'), PROTOCOL),
  ...serverBoundaries,
);
