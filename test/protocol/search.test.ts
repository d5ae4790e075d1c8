import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { defs, scratch } from '../support/scratch';
import { Server, start } from '../support/server';

const FILES = {
  'pkg/a.py': `class Parser:\n    ${defs('parse_alpha')}${defs('parse_beta')}`,
  'b.py': defs('parse_gamma'),
};

test('status, search and use keep the contract', async () => {
  const server = await start(FILES);
  expect(await server.request('hotSymbols/status')).toEqual({
    state: 'ready',
    files: 2,
    symbols: 4,
    names: 4,
    found: 2,
    pending: 0,
    skipped: 0,
  });
  const { items, cost } = await server.request('hotSymbols/search', { query: 'parse_alpha', limit: 1 });
  const location = {
    uri: server.uri('pkg/a.py'),
    range: { start: { line: 1, character: 8 }, end: { line: 1, character: 19 } },
  };
  expect(items).toEqual([
    { name: 'parse_alpha', kind: 6, containerName: 'Parser', location, path: 'pkg/a.py', uses: 0 },
  ]);

  const first = await server.use('parse_alpha');
  // Lower case asks for every spelling, which is a range of the tree and costs more than one name.
  expect(cost.comparisons).toBeGreaterThan(first.find);
  expect(first).toMatchObject({ find: first.depthBefore + 1, balanced: first.find, bound: 10, learned: true });
  expect(await server.use('parse_alpha', { times: 4 })).toMatchObject({ find: 1, restructure: 0, depthAfter: 0 });
  expect((await server.search('par'))[0]).toMatchObject({ name: 'parse_alpha', uses: 5 });
});

test('a use with an outdated line still finds its symbol', async () => {
  const server = await start(FILES);
  const [{ name, location }] = await server.named('parse_gamma');
  await server.open('b.py', 'python', `\n\n${defs('parse_gamma')}`);
  await server.request('hotSymbols/use', { name, location });
  expect(await server.usesOf(name)).toEqual(['b.py 1']);
});

test('resolving a workspace symbol is a use, and listing is not', async () => {
  const server = await start(FILES, { initializationOptions: { notifications: true } });
  const [symbol] = await server.request('workspace/symbol', { query: 'gam' });
  expect(await server.usesOf('parse_gamma')).toEqual(['b.py 0']);
  expect(await server.request('workspaceSymbol/resolve', symbol)).toEqual(symbol);
  expect(await server.usesOf('parse_gamma')).toEqual(['b.py 1']);
  expect(server.sent('hotSymbols/used')).toMatchObject([{ name: 'parse_gamma', cost: { learned: true } }]);
});

test('a use by position or by name counts only a real declaration', async () => {
  const server = await start({ ...FILES, 'c.go': 'package c\nfunc parse_beta() {}\n' });
  const uri = server.uri('b.py');
  expect(await server.request('hotSymbols/useAt', { uri, position: { line: 0, character: 1 } })).toBeNull();
  expect(await server.request('hotSymbols/useName', { uri, name: 'print' })).toBeNull();
  await server.request('hotSymbols/useAt', { uri, position: { line: 0, character: 4 } });
  await server.request('hotSymbols/useName', { uri, name: 'parse_beta' });
  expect(await server.usesOf('parse_beta')).toEqual(['c.go 0', 'pkg/a.py 1']);
  expect(await server.request('hotSymbols/hotNames', { languageId: 'python' })).toEqual(['parse_beta', 'parse_gamma']);
  expect(await server.request('hotSymbols/hotNames', { languageId: 'go' })).toEqual([]);
});

test('an unknown kind gets a hint and no results', async () => {
  const result = await (await start(FILES)).request('hotSymbols/search', { query: 'kind:klass par' });
  expect(result).toMatchObject({ items: [], hint: expect.stringContaining('class, interface') });
});

test('bad parameters get an error that names the cause, and the server goes on', async () => {
  const server = await start(FILES);
  const [{ location }] = await server.named('parse_beta');
  for (const [method, params, cause] of [
    ['hotSymbols/search', { query: 7 }, /query: .*Expected string/],
    ['hotSymbols/search', { query: 'a', limit: -1 }, /limit/],
    ['hotSymbols/search', { query: 'a', activeUri: 'a.py' }, /activeUri: Expected a URI/],
    ['hotSymbols/search', { query: 'a'.repeat(100_000) }, /the limit is 256/],
    ['hotSymbols/use', { name: 'parse_beta' }, /location/],
    ['hotSymbols/use', { name: 'absent', location }, /No symbol named "absent"/],
    ['hotSymbols/importHistory', { text: 'x' }, /not a Hot Symbols history export/],
    ['workspace/symbol', {}, /query/],
    ['workspace/executeCommand', { command: 'other' }, /command/],
    ['textDocument/completion', { textDocument: { uri: location.uri } }, /position/],
  ]) {
    await expect(server.request(method, params)).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
      message: expect.stringMatching(cause),
    });
  }
  await expect(server.request('hotSymbols/other')).rejects.toMatchObject({ code: ErrorCodes.MethodNotFound });
  await server.notify('workspace/didChangeWatchedFiles', { changes: 3 });
  expect(await server.names('gamma', { limit: null })).toEqual(['parse_gamma']);
});

test('a search that is cancelled before its turn is not run', async () => {
  const server = await start(FILES);
  const frame = (message: object) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    return `Content-Length: ${body.length}\r\n\r\n${body}`;
  };
  let output = '';
  server.child.stdout.on('data', (chunk) => (output += chunk));
  // One write, so that the server has both before it acts on either.
  server.child.stdin.write(
    frame({ id: 'old', method: 'hotSymbols/search', params: { query: 'p' } }) +
      frame({ method: '$/cancelRequest', params: { id: 'old' } }),
  );
  await expect.poll(() => output).toContain(`"id":"old","error":{"code":${LSPErrorCodes.RequestCancelled}`);
});

test("the protocol's life cycle", async () => {
  const server = new Server(scratch(FILES), { capabilities: { window: { workDoneProgress: true } } });
  await expect(server.search('p')).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  expect((await server.initialize()).capabilities.positionEncoding).toBe('utf-16');
  await expect.poll(() => server.sent('$/progress').at(-1)?.value.kind).toBe('end');
  expect(server.sent('$/progress')[0].value).toMatchObject({ kind: 'begin', title: 'Hot Symbols: indexing' });
  expect(new Set(server.received.map(({ method }) => method))).toEqual(
    new Set(['window/workDoneProgress/create', '$/progress']),
  );
  await server.connection.sendRequest('shutdown');
  await expect(server.search('p')).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await server.connection.sendNotification('exit');
  expect(await server.exited).toBe(0);
});

const NESTED = {
  'a.py': defs('elsewhere'),
  'b.py': [
    'class Shop:', // 0
    '    @cached',
    '    def outer(self):',
    '        def inner():',
    '            return 1',
    '        return inner()', // 5
    '    rate = 2',
    '',
    'print(Shop)',
  ].join('\n'),
};

test.each([
  [2, 'outer'],
  [5, 'inner'],
  [6, 'outer'],
  [9, 'Shop'],
])('line %i of a file, pasted, opens %s', async (line, name) => {
  const server = await start(NESTED);
  expect((await server.names(`b.py:${line}`))[0]).toBe(name);
});

test('with nothing typed, the first row leads out of every declaration around the cursor', async () => {
  const server = await start(NESTED);
  for (const name of ['elsewhere', 'Shop', 'outer']) await server.use(name);
  const firstAt = async (line: number) =>
    (await server.names('', { activeUri: server.uri('b.py'), activePosition: { line, character: 0 } }))[0];
  expect([await firstAt(4), await firstAt(6), await firstAt(8)]).toEqual(['elsewhere', 'outer', 'outer']);
});

test("with nothing typed, the first row leads to this window's last place, not to another window's", async () => {
  const server = await start(NESTED);
  await server.use('elsewhere');
  const other = await start(server.root, { storagePath: server.storagePath });
  await server.use('Shop');
  for (const name of ['outer', 'outer']) await other.use(name);
  await server.use('Shop');
  const firstIn = async (window, line: number) =>
    (await window.names('', { activeUri: window.uri('b.py'), activePosition: { line, character: 0 } }))[0];
  expect([await firstIn(server, 0), await firstIn(other, 1)]).toEqual(['elsewhere', 'elsewhere']);
});

test('an accepted name credits a nested function only where it is in scope', async () => {
  const server = await start(NESTED);
  const useIn = (path: string, line: number) =>
    server.request('hotSymbols/useName', { name: 'inner', uri: server.uri(path), position: { line, character: 15 } });
  expect([await useIn('a.py', 0), await useIn('b.py', 8)]).toEqual([null, null]);
  await useIn('b.py', 5);
  expect(await server.usesOf('inner')).toEqual(['b.py 1']);
});

test.each([
  ['b.ts', 'typescript', '|delete', false],
  ['b.ts', 'typescript', 'class Store { f() { |delete } }', false],
  ['b.ts', 'typescript', '// store.|delete', false],
  ['b.ts', 'typescript', 'store?.|delete', false],
  ['b.ts', 'typescript', 'import { Store } from "./a"; let store: Store; store?.|delete', true],
  ['b.cpp', 'cpp', 'void f() { |erase }', false],
  ['b.cpp', 'cpp', 'void Store::f() { |erase }', true],
  ['b.cpp', 'cpp', 'int f() { return |red; }', true],
])('in %s (%s), accepting the name in %j credits a member: %s', async (path, languageId, text, isCredited) => {
  const server = await start({
    'a.ts': 'export class Store { delete() {} }',
    'a.h': 'struct Store { void erase() {} };\nenum Colour { red };',
  });
  const { textDocument, position } = await server.at(path, languageId, text);
  const [, name] = /\|(\w+)/.exec(text);
  const cost = await server.request('hotSymbols/useName', { name, ...textDocument, position });
  expect(cost !== null).toBe(isCredited);
});

test('an accepted name counts for nothing while completion is off', async () => {
  const server = await start(NESTED, { initializationOptions: { settings: { hotSymbols: { completion: false } } } });
  await server.request('hotSymbols/useName', { name: 'elsewhere', uri: server.uri('b.py') });
  expect(await server.usesOf('elsewhere')).toEqual(['a.py 0']);
});

test('a file is found by its name, and opening it teaches nothing', async () => {
  const server = await start(FILES);
  const [file] = await server.search('pkg/a.py');
  expect(file).toMatchObject({
    name: 'a.py',
    path: 'pkg/a.py',
    isFile: true,
    location: { range: { start: { line: 0 } } },
  });
  expect(await server.request('hotSymbols/use', file)).toMatchObject({ learned: false });
});

test('overloads have their parameters', async () => {
  const server = await start({
    'A.java':
      'class A {\n  void put() {}\n  void put(\n    Map<K, V> all,\n    int at\n  ) throws E {}\n  int put;\n}\n',
  });
  const symbols = (await server.named('put')).sort((a, b) => a.location.range.start.line - b.location.range.start.line);
  expect(await server.request('hotSymbols/parameters', { symbols })).toEqual(['()', '(Map<K, V> all, int at)', '']);
});

test('`in:` takes the folder names that rows show', async () => {
  const parent = scratch({ 'api/src/a.py': defs('run'), 'latest/src/a.py': defs('run') });
  const roots = ['api', 'latest'].map((name) => join(parent, name));
  const server = await start(roots[0], { roots });
  const paths = async (query) => (await server.search(query)).map(({ path }) => path);
  expect([await paths('run in:api/src'), await paths('run in:latest/**/*.py'), await paths('run -in:test')]).toEqual([
    ['api/src/a.py'],
    ['latest/src/a.py'],
    ['api/src/a.py', 'latest/src/a.py'],
  ]);
});
