import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of server/ that each folder may import. See docs/architecture.md. */
const SERVER_LAYERS = {
  aapst: [],
  extract: [],
  history: [],
  workspace: ['extract'],
  search: ['aapst', 'extract', 'history'],
  engine: ['aapst', 'extract', 'history', 'workspace', 'search'],
  lsp: ['aapst', 'extract', 'history', 'workspace', 'search', 'engine'],
  cli: ['extract', 'history', 'workspace', 'search', 'engine', 'lsp'],
};

const folders = (...names) => ({ regex: `^(\\.\\./)+(${names.join('|')})(/|$)`, message: 'This crosses a layer.' });
const PROTOCOL = { regex: '^vscode-(languageserver(/|$)|jsonrpc)', message: 'Only server/lsp knows the protocol.' };
const EDITOR = { regex: '^vscode(-languageclient.*)?$', message: 'Only client/ knows the editor.' };
const IO = { regex: '^node:', message: 'This folder does no I/O.' };
const NETWORK = { regex: '^(node:)?(https?|http2|net|tls|dgram|dns)$', message: 'The product uses no network.' };
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [NETWORK, ...patterns] }] },
});

const serverBoundaries = Object.entries(SERVER_LAYERS).map(([layer, allowed]) =>
  forbid(
    `server/${layer}/**`,
    folders('client', 'test', ...Object.keys(SERVER_LAYERS).filter((to) => to !== layer && !allowed.includes(to))),
    EDITOR,
    ...(layer === 'lsp' ? [] : [PROTOCOL]),
    ...(layer === 'aapst' ? [IO, folders('shared')] : []),
    ...(layer === 'search' ? [IO] : []),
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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbid('shared/**', folders('client', 'server', 'test'), EDITOR, PROTOCOL, IO),
  forbid('client/**', folders('server', 'test'), PROTOCOL),
  ...serverBoundaries,
);
