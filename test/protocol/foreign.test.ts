// The symbols of an editor's other providers, as a client brings them in.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SymbolKind } from 'vscode-languageserver-types';
import { addressOfPath } from '../../server/workspace/paths';
import { uriOf } from '../support/lsp-client';
import { scratch } from '../support/scratch';
import { start, type Server } from '../support/server';

const GUIDE = '# Guide\n\n## Install\n\nInstall it.\n\n## Fixed\n\n## Fixed\n';
const FILES = {
  'guide.md': GUIDE,
  'cart.ts':
    'export class Cart {\n  total(a: 1): 1;\n  total(a) {\n    const installed = 1;\n  }\n}\nexport function installAll() {}\n',
};

function provided(uri: string, name: string, line: number, more = {}) {
  const range = { start: { line, character: 0 }, end: { line, character: 40 } };
  return { name, kind: SymbolKind.String, location: { uri, range }, ...more };
}

const install = (server: Server, line = 2) => provided(server.uri('guide.md'), '## Install', line);
const use = (server: Server, symbol: object, query?: string) =>
  server.request('hotSymbols/useProvided', { symbol, query });
const describe = (items) =>
  items.map(({ name, path, location, uses }) => `${name} ${path}:${location.range.start.line} ${uses}`);
const unlisted = async (server: Server, query: string, symbols: object[]) =>
  describe(await server.request('hotSymbols/unlisted', { query, symbols }));
const foreign = async (server: Server, query = '') =>
  describe((await server.search(query)).filter((item) => item.isForeign));
const storedFiles = ({ storagePath }: Server) =>
  readdirSync(join(storagePath, 'history'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

test('only what a search lacks is merged, once, best first, and under the filters of the query', async () => {
  const server = await start(FILES);
  const cart = server.uri('cart.ts');
  const symbols = [
    provided(cart, 'installed', 3, { kind: SymbolKind.Constant, containerName: 'total' }),
    provided(cart, 'installAll()', 6, { kind: SymbolKind.Function }),
    provided(cart, 'Cart::total(a)', 2, { kind: SymbolKind.Method }),
    provided(server.uri('guide.md'), '# Guide', 0),
    install(server),
    install(server),
  ];
  expect(await unlisted(server, 'install', symbols)).toEqual(['Install guide.md:2 0', 'installed cart.ts:3 0']);
  expect(await unlisted(server, 'install kind:constant', symbols)).toEqual(['installed cart.ts:3 0']);
  expect(await unlisted(server, 'install -in:cart', symbols)).toEqual(['Install guide.md:2 0']);
  expect(await unlisted(server, 'Cart.total', symbols)).toEqual([]);
  expect(await foreign(server, 'install')).toEqual([]);
});

test.each([
  ['Cart.total in:src', 'total'],
  ['getting started', 'getting'],
  ['Mutex#* in:std', 'Mutex#*'],
  ['*sync::Mutex', '*Mutex'],
  ['Cart#total', 'total'],
  ['#', ''],
  ['kind:class', ''],
  [`at total (${'deep/'.repeat(60)}cart.ts:2:3)`, ''],
  ['total kind:nonsense', ''],
])('for %j, providers are asked for %j', async (query, word) => {
  expect(await (await start({})).request('hotSymbols/wordForProviders', { query })).toBe(word);
});

test('exclude settings apply, but ignore files and dependency folders do not', async () => {
  const settings = {
    hotSymbols: { exclude: ['a/**'], include: ['c/kept.md'] },
    files: { exclude: { '**/b': true } },
    search: { exclude: { c: true } },
  };
  const server = await start({ '.gitignore': 'built\n' }, { initializationOptions: { settings } });
  const paths = ['a/x.md', 'deep/b/x.md', 'c/x.md', 'c/kept.md', 'built/x.md', '.venv/x.md'];
  const symbols = paths.map((path) => provided(server.uri(path), 'Note', 0));
  expect(await unlisted(server, 'note', symbols)).toEqual(paths.slice(3).map((path) => `Note ${path}:0 0`));
  expect(await use(server, symbols[0])).toBeNull();
});

test('a use enters the tree, leads the next search, and outlasts the process', async () => {
  const server = await start(FILES);
  const before = await server.request('hotSymbols/status', {});
  const cost = await use(server, install(server), 'ins');
  expect(cost).toMatchObject({ learned: true, depthAfter: 0 });
  expect(cost.find).toBeGreaterThan(0);
  expect(await server.request('hotSymbols/status', {})).toMatchObject({ files: before.files, names: before.names + 1 });
  expect(await unlisted(server, 'ins', [install(server)])).toEqual([]);
  await server.kill();

  const again = await start(server.root, { storagePath: server.storagePath });
  expect(describe(await again.search('ins'))).toEqual(['Install guide.md:2 1', 'installAll cart.ts:6 0']);
  await again.use('Install');
  expect(await foreign(again)).toEqual(['Install guide.md:2 2']);
});

test('a use of a symbol that a reader lists counts for that one', async () => {
  const server = await start(FILES);
  await use(server, provided(server.uri('cart.ts'), 'total()', 2, { kind: SymbolKind.Method, containerName: 'Cart' }));
  expect(await server.usesOf('total')).toEqual(['cart.ts 1']);
});

test('a learned symbol stays out of completion, definition and the standard search', async () => {
  const server = await start(FILES);
  await use(
    server,
    provided(server.uri('cart.ts'), 'installed', 3, { kind: SymbolKind.Constant, containerName: 'total' }),
  );
  expect(await foreign(server)).toEqual(['installed cart.ts:3 1']);
  const { items } = await server.request('textDocument/completion', await server.at('b.ts', 'typescript', 'insta|'));
  expect(items.map(({ label }) => label).sort()).toEqual(['installAll', 'instanceof']);
  expect(await server.request('textDocument/definition', await server.at('c.ts', 'typescript', 'insta|lled'))).toEqual(
    [],
  );
  expect(await server.request('workspace/symbol', { query: 'installed' })).not.toContainEqual(
    expect.objectContaining({ name: 'installed' }),
  );
});

test('it follows its line, waits while that is gone, and hands its history to no namesake', async () => {
  const server = await start(FILES);
  const rewrite = (text: string) => writeFileSync(join(server.root, 'guide.md'), text);
  await use(server, install(server));
  rewrite(`Preface\n\n${GUIDE}`);
  expect(await foreign(server)).toEqual(['Install guide.md:4 1']);
  rewrite('Install it.\n');
  writeFileSync(join(server.root, 'new.ts'), 'function Install() {}');
  await server.changed('new.ts');
  expect(await server.usesOf('Install')).toEqual(['new.ts 0']);
  rewrite('\n# Install\n');
  expect(await unlisted(server, 'install', [install(server, 1)])).toEqual([]);
  expect(await foreign(server)).toEqual(['Install guide.md:1 1']);
  rmSync(join(server.root, 'guide.md'));
  expect(await foreign(server)).toEqual([]);
});

test('of namesakes in one file, the one that was used is learned and the other is still merged', async () => {
  const server = await start(FILES);
  const both = [6, 8].map((line) => provided(server.uri('guide.md'), '## Fixed', line));
  await use(server, both[1]);
  expect(await unlisted(server, 'fixed', both)).toEqual(['Fixed guide.md:6 0']);
  expect(await foreign(server)).toEqual(['Fixed guide.md:8 1']);
});

test('a library outside the workspace, or not on the disk, is learned for this workspace alone', async () => {
  const server = await start(FILES);
  const library = join(scratch({ 'lib.zig': 'fn alloc() {}' }), 'lib.zig');
  await use(server, provided(uriOf(library), 'alloc', 0, { kind: SymbolKind.Function }));
  await use(server, provided('jdt://contents/rt.jar/List.class', 'List<E>', 7, { kind: SymbolKind.Interface }));
  const again = await start(server.root, { storagePath: server.storagePath });
  expect((await again.search('')).slice(0, 2).map(({ name, location }) => [name, location.uri])).toEqual([
    ['List', 'jdt://contents/rt.jar/List.class'],
    ['alloc', uriOf(addressOfPath(library))],
  ]);
  expect(await foreign(await start({}, { storagePath: server.storagePath }))).toEqual([]);
});

test('another window sees it, and forgetting or resetting takes it out of the index and off the disk', async () => {
  const server = await start(FILES);
  const other = await start(server.root, { storagePath: server.storagePath });
  await use(server, install(server));
  await expect.poll(() => foreign(other)).toEqual(['Install guide.md:2 1']);
  const [{ name, location }] = await other.named('Install');
  expect(await other.request('hotSymbols/forget', { name, location })).toEqual({ forgotten: true });
  await expect.poll(() => foreign(server, 'install')).toEqual([]);

  await use(server, install(server));
  await server.request('hotSymbols/resetHistory', {});
  await expect
    .poll(() => storedFiles(server).filter((path) => readFileSync(path, 'utf8').includes('Install')))
    .toEqual([]);
  expect(await foreign(server, 'install')).toEqual([]);
});

test('its history is an ordinary record, so a damaged place or an import loses no use', async () => {
  const server = await start(FILES);
  await use(server, install(server));
  const { text } = await server.request('hotSymbols/exportHistory', {});
  expect(JSON.parse(text).folders[0].symbols).toMatchObject([
    { path: 'guide.md', name: 'Install', nth: 0, twins: null },
  ]);
  await server.kill();
  writeFileSync(
    storedFiles(server).find((path) => path.endsWith('.json')),
    '{"line":',
  );
  const [damaged, imported] = [await start(server.root, { storagePath: server.storagePath }), await start(FILES)];
  await imported.request('hotSymbols/importHistory', { text });
  for (const one of [damaged, imported]) {
    expect(await foreign(one)).toEqual([]);
    await unlisted(one, 'ins', [install(one)]);
    expect(await foreign(one)).toEqual(['Install guide.md:2 1']);
  }
});

test('while learning is paused, a use is measured and nothing stays', async () => {
  const server = await start(FILES, { initializationOptions: { settings: { hotSymbols: { learn: false } } } });
  expect(await use(server, install(server))).toMatchObject({ learned: false });
  await expect.poll(() => foreign(server, 'install')).toEqual([]);
});

test('a malformed symbol is refused with the cause, and a blank name is passed over', async () => {
  const server = await start(FILES);
  await expect(use(server, { ...install(server), kind: 99 })).rejects.toThrow(/symbol\.kind/);
  expect(await use(server, { ...install(server), name: ' \n' })).toBeNull();
});

test("with the cursor in a learned heading's section, the first row leads back, also after a restart", async () => {
  const first = await start(FILES);
  const heading = install(first);
  heading.location.range.end.line = 5;
  await first.use('installAll');
  await use(first, heading);
  await first.stop();
  const server = await start(first.root, { storagePath: first.storagePath });
  const firstAt = async (line: number) =>
    (await server.names('', { activeUri: server.uri('guide.md'), activePosition: { line, character: 0 } }))[0];
  expect([await firstAt(2), await firstAt(4), await firstAt(6)]).toEqual(['installAll', 'installAll', 'Install']);
});

test.each([
  [
    'cart.ex',
    'defmodule Shop.Cart do\n  def add(a), do: a\n  def add(a, b), do: a\nend\n',
    'Shop.Cart.add/2',
    2,
    'add',
  ],
  ['main.tf', '\nmodule "github" {\n}\n', 'module "github"', 1, 'github'],
  ['main.tf', '\nresource "aws_instance" "web" {\n}\n', 'resource "aws_instance" "web"', 1, 'web'],
  ['a.go', 'package a\nfunc (s *Server) Serve() {}\n', '(*Server).Serve', 1, 'Serve'],
  ['a.lua', '\nfunction M:draw() end\n', 'M:draw', 1, 'draw'],
  ['a.rb', 'class Cart\n  def self.empty?; end\nend\n', 'self.empty?', 1, 'empty?'],
])(
  'in %s, a listed symbol in another spelling adds no row, and gets the use',
  async (path, text, name, line, query) => {
    const server = await start({ [path]: text });
    const symbol = provided(server.uri(path), name, line, { kind: SymbolKind.Function });
    expect(await unlisted(server, query, [symbol])).toEqual([]);
    await use(server, symbol);
    expect((await server.search(query)).filter(({ uses }) => uses > 0).map(({ isForeign }) => isForeign)).toEqual([
      undefined,
    ]);
  },
);

test('a symbol without a position is not doubled, and does not move a learned one', async () => {
  const server = await start({ 'Cart.java': 'package shop;\nclass Cart {}\n' });
  const start0 = { line: 0, character: 0 };
  const unresolved = (uri: string, name: string) => ({
    name,
    kind: SymbolKind.Class,
    containerName: 'java.util',
    location: { uri, range: { start: start0, end: start0 } },
  });
  expect(await unlisted(server, 'cart', [unresolved(server.uri('Cart.java'), 'Cart')])).toEqual([]);
  const uri = 'jdt://contents/rt.jar/java.util/List.class?%3Dshop%2F%5C%2Fusr';
  await use(server, provided(uri, 'List', 70, { kind: SymbolKind.Class, containerName: 'java.util' }));
  expect(await unlisted(server, 'list', [unresolved(uri, 'List')])).toEqual([]);
  expect(await foreign(server)).toEqual(['List rt.jar/java.util/List.class:70 1']);
});

test.each([
  ['jar:file:///lib/x.jar!/Future.scala', 'x.jar!/Future.scala'],
  ['jar:file%3A///lib/x.jar%21/Future.scala', 'x.jar!/Future.scala'],
  ['metadata:System/Future.cs', 'System/Future.cs'],
])('a symbol that was learned in %s is there after a restart, as %s', async (uri, path) => {
  const server = await start(FILES);
  await use(server, provided(uri, 'Future', 9));
  await server.stop();
  const again = await start(server.root, { storagePath: server.storagePath });
  expect(await again.named('Future')).toMatchObject([{ uses: 1, path, location: { uri } }]);
});

test('a range that ends at the largest number is taken', async () => {
  const server = await start(FILES);
  const heading = install(server);
  heading.location.range.end = { line: Number.MAX_VALUE, character: Number.MAX_VALUE };
  expect(await unlisted(server, 'install', [heading])).toEqual(['Install guide.md:2 0']);
});

test("a provider's marks in the query hide neither its symbols nor ours", async () => {
  const server = await start(FILES);
  expect(await unlisted(server, 'install#*', [install(server)])).toEqual([
    'installAll cart.ts:6 0',
    'Install guide.md:2 0',
  ]);
});

test('a merged item keeps its extent, so that a use of it is learned with that', async () => {
  const server = await start(FILES);
  const heading = install(server);
  heading.location.range.end.line = 5;
  const [item] = await server.request('hotSymbols/unlisted', { query: 'install', symbols: [heading] });
  expect(item.location.range.end.line).toBe(5);
});
