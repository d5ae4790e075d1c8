import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { DIST, scratch, write } from '../support/scratch';
import { start, type Server } from '../support/server';

const FILES = {
  'tax.py': 'def levy(amount): pass\n',
  'till.py': 'from tax import levy\n# levy\nlevying = f"{levy(2)}" + "levy"\n',
  'other.go': 'package other\nfunc run() { levy() }\n',
};
const placesOf = (server: Server, locations) =>
  locations.map(
    ({ uri, range }) => `${uri.slice(server.uri('.').length + 1)}:${range.start.line}:${range.start.character}`,
  );
const atLevy = (server: Server) => server.at('tax.py', 'python', 'def le|vy(amount): pass\n');

test('references are whole names in code of the family, follow the disk, and are no use', async () => {
  const server = await start(FILES);
  const site = await atLevy(server);
  const references = async (includeDeclaration: boolean) =>
    placesOf(server, await server.request('textDocument/references', { ...site, context: { includeDeclaration } }));
  expect(await references(false)).toEqual(['till.py:0:16', 'till.py:2:13']);
  write(server.root, { 'till.py': 'levy()' });
  await server.changed('till.py');
  expect(await references(true)).toEqual(['tax.py:0:4', 'till.py:0:0']);
  expect(await server.usesOf('levy')).toEqual(['tax.py 0']);
});

test('only files that mention the name are read, with progress, and a search can be cancelled', async () => {
  const many = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`m${i}.py`, i % 2 ? 'levy()' : '# levy']));
  const server = await start({ ...FILES, ...many });
  const site = await atLevy(server);
  expect(await server.request('textDocument/references', { ...site, workDoneToken: 'mine' })).toHaveLength(302);
  const progress = () =>
    server
      .sent('$/progress')
      .filter(({ token }) => token === 'mine')
      .map(({ value }) => value.message ?? value.kind);
  await expect.poll(() => progress().slice(-2)).toEqual(['302 of 302 files', 'end']);

  const cancellation = new CancellationTokenSource();
  const answer = server.connection.sendRequest('textDocument/references', site, cancellation.token);
  cancellation.cancel();
  await expect(answer).rejects.toThrow('Cancelled');
});

test('highlights are the name in the code of this document, and none from a comment', async () => {
  const server = await start({});
  const highlights = async (path: string, marked: string) =>
    server.request('textDocument/documentHighlight', await server.at(path, 'python', marked));
  expect((await highlights('a.py', 'su|m = sums + sum # sum')).map(({ range }) => range.start.character)).toEqual([
    0, 13,
  ]);
  expect(await highlights('b.py', 'sum = 1 # su|m')).toBeNull();
});

test('a language that is served elsewhere gets neither', async () => {
  const server = await start(FILES, {
    initializationOptions: { roles: { servedElsewhere: ['python'], completedElsewhere: [] } },
  });
  const site = await atLevy(server);
  for (const method of ['references', 'documentHighlight'])
    expect(await server.request(`textDocument/${method}`, site)).toBeNull();
});

test('definition gives the imported namesake alone, however much another is used', async () => {
  const server = await start({
    'a/log.py': 'def record(): pass',
    'b/log.py': 'def record(): pass',
    'c.py': 'def outer():\n    def record(): pass',
  });
  await server.use('record', { path: 'a/log.py', times: 9 });
  const site = await server.at('till.py', 'python', 'from b.log import record\nrec|ord()');
  expect(placesOf(server, await server.request('textDocument/definition', site))).toEqual(['b/log.py:0:4']);
});

test('an edit lifts its declaration, and the function at the cursor what it mentions; neither is stored', async () => {
  const lib = 'def step_a(): pass\ndef step_b(): pass\ndef step_c(): pass\n';
  const main = 'def one():\n    step_a()\ndef two():\n    step_b()\n    step_c\n';
  const server = await start({ 'lib/lib.py': lib, 'main.py': main });
  const at = (line: number) => ({ activeUri: server.uri('main.py'), activePosition: { line, character: 0 } });
  expect([(await server.names('step', at(1)))[0], (await server.names('step', at(3)))[0]]).toEqual([
    'step_a',
    'step_b',
  ]);
  const uri = await server.open('lib/lib.py', 'python', lib);
  const end = { line: 2, character: 18 };
  await server.notify('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range: { start: end, end }, text: ' # x' }],
  });
  await server.ready();
  expect((await server.names('step'))[0]).toBe('step_c');
  expect((await server.request('hotSymbols/exportHistory')).symbols).toBe(0);
});

test('hot-symbols refs prints each place with its line, in every language', () => {
  const cwd = scratch(FILES);
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [join(DIST, 'cli.js'), '--storage', scratch(), 'refs', ...args], {
      cwd,
      encoding: 'utf8',
    });
  expect(run('levy').stdout.trim().split(/\r?\n/)).toEqual([
    'other.go:2:14: func run() { levy() }',
    'tax.py:1:5: def levy(amount): pass',
    'till.py:1:17: from tax import levy',
    'till.py:3:14: levying = f"{levy(2)}" + "levy"',
  ]);
  expect(JSON.parse(run('levy', '--json', '--limit', '1').stdout)).toMatchObject([
    { range: { start: { line: 1, character: 13 } } },
  ]);
  expect([run('absent').status, run().stderr]).toEqual([1, expect.stringContaining('needs a QUERY')]);
});
