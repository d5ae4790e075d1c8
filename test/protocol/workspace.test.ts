import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { uriOf } from '../support/lsp-client';
import { CAN_LINK, defs, scratch, write } from '../support/scratch';
import { Server, start } from '../support/server';

const ASKING = {
  workspace: { configuration: true, workspaceFolders: true, didChangeConfiguration: { dynamicRegistration: true } },
};

test('unsaved edits count until the document is closed, however its URI is spelled', async () => {
  const server = await start({ 'a@b.py': defs('saved') });
  const uri = await server.open(`${uriOf(server.root)}/a%40b.py`, 'python', defs('saved'));
  const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 9 } };
  await server.notify('textDocument/didChange', {
    textDocument: { uri, version: 2 },
    contentChanges: [{ range, text: 'drafted' }],
  });
  await server.ready();
  expect(await server.names()).toEqual(['drafted']);
  await server.notify('textDocument/didClose', { textDocument: { uri } });
  await server.ready();
  expect(await server.names()).toEqual(['saved']);
});

test("opening an ignored file, a dependency or a diff's old side adds nothing", async () => {
  const server = await start({ '.gitignore': 'gen.py\n' });
  for (const path of ['gen.py', 'file:///usr/lib/site-packages/x.py', 'git:/a.py'])
    await server.open(path, 'python', defs('junk'));
  expect(await server.names()).toEqual([]);
});

test('a window with no folder indexes open documents, and learns', async () => {
  const server = await start({}, { roots: [] });
  await server.open('untitled:Untitled-1', 'python', defs('alpha', 'beta'));
  await server.use('beta');
  expect(await server.search('')).toMatchObject([
    { name: 'beta', location: { uri: 'untitled:Untitled-1' } },
    { name: 'alpha' },
  ]);
});

test('folders come and go, each with its own settings', async () => {
  const [first, second] = [
    scratch({ 'a.py': defs('one'), 'b.py': defs('two') }),
    scratch({ 'a.py': defs('three'), 'b.py': defs('four') }),
  ];
  const settings = (scope?: string) => ({ hotSymbols: { exclude: scope === uriOf(second) ? ['b.py'] : [] } });
  const server = await start(first, { capabilities: ASKING, settings });
  const folders = (...roots: string[]) => roots.map((root) => ({ uri: uriOf(root), name: basename(root) }));
  await server.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders(second), removed: [] } });
  await expect.poll(() => server.names()).toEqual(['one', 'three', 'two']);
  expect(await server.usesOf('three')).toEqual([`${basename(second)}/a.py 0`]);
  await server.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders(first) } });
  await expect.poll(() => server.names()).toEqual(['three']);
  expect(
    server.sent('client/registerCapability').flatMap(({ registrations }) => registrations.map(({ method }) => method)),
  ).toContain('workspace/didChangeConfiguration');
});

test.each(['pulled', 'pushed'])('%s settings apply without a restart', async (route) => {
  let current = {};
  const server = await start(
    { 'a.py': defs('one'), 'gen/b.py': defs('two') },
    route === 'pulled' ? { capabilities: ASKING, settings: () => current } : {},
  );
  for (const [settings, names] of [
    [{ search: { exclude: { '**/gen': true } } }, ['one']],
    [{}, ['one', 'two']],
  ]) {
    current = settings;
    await server.notify('workspace/didChangeConfiguration', { settings: route === 'pushed' ? settings : null });
    await expect.poll(() => server.names()).toEqual(names);
  }
});

test('an invalid setting gets one message and its default', async () => {
  const settings = () => ({ hotSymbols: { maxFileSizeMB: -1, exclude: 'a.py' }, files: { encoding: 'klingon' } });
  const server = await start({ 'a.py': defs('one') }, { capabilities: ASKING, settings });
  expect(await server.names()).toEqual(['one']);
  expect(server.warnings.sort()).toEqual([
    expect.stringMatching(/files.encoding is invalid \("klingon" is not a known encoding\).*"utf8"/),
    expect.stringMatching(/hotSymbols.exclude is invalid/),
    expect.stringMatching(/hotSymbols.maxFileSizeMB is invalid.*default, 5,/),
  ]);
});

test('the built server finds the tables of a legacy code page', async () => {
  const settings = () => ({ files: { encoding: 'shiftjis' } });
  const bytes = Buffer.concat([Buffer.from('def '), Buffer.from('8c9f8df5', 'hex'), Buffer.from('(): pass')]);
  const server = await start({ 'a.py': bytes }, { capabilities: ASKING, settings });
  expect(await server.names()).toEqual(['検索']);
});

test('with a client that cannot watch files, the index still follows the disk', async () => {
  const server = await start({ 'a.py': defs('one'), '.git/info/exclude': '' }, { capabilities: {} });
  const { root } = server;
  const paths = async () => (await server.search('')).map(({ path, name }) => `${path} ${name}`).sort();
  write(root, { 'a.py': defs('two'), 'new/deep/b.py': defs('three') });
  await expect.poll(paths).toEqual(['a.py two', 'new/deep/b.py three']);
  renameSync(join(root, 'new'), join(root, 'moved'));
  await expect.poll(paths).toEqual(['a.py two', 'moved/deep/b.py three']);
  write(root, { 'moved/deep/b.py': defs('four'), '.git/info/exclude': 'a.py\n' });
  await expect.poll(paths).toEqual(['moved/deep/b.py four']);
  rmSync(join(root, 'moved'), { recursive: true });
  await expect.poll(paths).toEqual([]);
});

// Other systems refuse such names.
test.skipIf(process.platform !== 'linux')('a name that is not UTF-8 counts as skipped while it exists', async () => {
  const root = scratch({ '.gitignore': '*.c', 'a.py': '', '\ufffd.py': defs('proper') });
  const inLatin1 = (name: string) => Buffer.concat([Buffer.from(`${root}/`), Buffer.from(name, 'latin1')]);
  for (const name of ['é.py', 'è.py', 'é.txt', 'é.c']) writeFileSync(inLatin1(name), '');
  mkdirSync(inLatin1('à'));
  const server = await start(root, { initializationOptions: { reportsChanges: false } });
  const skipped = async () => (await server.request('hotSymbols/status')).skipped;
  expect([await skipped(), await server.names()]).toEqual([3, ['proper']]);
  renameSync(inLatin1('é.py'), join(root, 'é.py'));
  await expect.poll(skipped).toBe(2);
  writeFileSync(inLatin1('à.py'), '');
  await expect.poll(skipped).toBe(3);
  expect(await server.request('hotSymbols/inspector/file', { path: '%E0.py' })).toMatchObject({
    reason: expect.stringContaining('not UTF-8'),
    remedy: { text: expect.stringContaining('Rename') },
  });
});

test.each([
  [true, [{ globPattern: '**/*' }]],
  [false, []],
])('with reportsChanges %s, the client is asked to watch %j', async (reportsChanges, watchers) => {
  const server = await start({}, { initializationOptions: { reportsChanges } });
  const registrations = server.sent('client/registerCapability').flatMap(({ registrations }) => registrations);
  expect(registrations.flatMap(({ registerOptions }) => registerOptions?.watchers ?? [])).toEqual(watchers);
});

test('a client that offers to watch is not relied on, unless it says that it reports all changes', async () => {
  const server = await start({ 'a.py': defs('one') }, { initializationOptions: { reportsChanges: false } });
  write(server.root, { 'a.py': defs('two') });
  await expect.poll(() => server.names()).toEqual(['two']);
});

test.skipIf(!CAN_LINK)(
  'what VS Code does not report is watched: behind a link, and under files.watcherExclude',
  async () => {
    const [root, linked] = [scratch({ 'gen/a.py': defs('one') }), scratch({ 'deep/b.py': defs('two') })];
    symlinkSync(linked, join(root, 'linked'), 'junction');
    const settings = { files: { watcherExclude: { '**/gen/**': true } } };
    const server = await start(root, { initializationOptions: { settings } });
    write(root, { 'gen/a.py': defs('three') });
    write(linked, { 'deep/b.py': defs('four') });
    await expect.poll(async () => (await server.names()).sort()).toEqual(['four', 'three']);
  },
);

test.each([
  ['Util.py', 'util.py', 'util.py'],
  ['Lib/a.py', 'lib', 'lib/a.py'],
  ['cafe\u0301.py', 'caf\u00e9.py', 'caf\u00e9.py'],
])('%s is listed once after a rename to %s', async (path, renamed, expected) => {
  const server = await start({ [path]: defs('one') });
  const [entry] = path.split('/');
  // In two steps, as Wine 8 ignores a rename that changes only the case.
  renameSync(join(server.root, entry), join(server.root, 'between'));
  renameSync(join(server.root, 'between'), join(server.root, renamed));
  await server.changed(entry, renamed);
  expect(await server.usesOf('one')).toEqual([`${expected} 0`]);
});

test('a push adds to the initial settings, and an empty one erases nothing', async () => {
  const settings = { hotSymbols: { exclude: ['a.py'] } };
  const server = await start({ 'a.py': defs('one'), 'b.py': defs('two') }, { initializationOptions: { settings } });
  for (const [pushed, names] of [
    [{}, ['two']],
    [{ files: { exclude: { 'b.py': true } } }, []],
    [{ hotSymbols: { exclude: [] } }, ['one', 'two']],
  ]) {
    await server.notify('workspace/didChangeConfiguration', { settings: pushed });
    await server.ready();
    expect(await server.names()).toEqual(names);
  }
});

test('an outline asked for before the settings have come is not empty', async () => {
  const server = new Server(scratch(), { capabilities: ASKING });
  await server.initialize();
  const textDocument = { uri: server.uri('a.py'), languageId: 'python', version: 1, text: defs('one') };
  void server.notify('textDocument/didOpen', { textDocument });
  expect(await server.request('textDocument/documentSymbol', { textDocument })).toMatchObject([{ name: 'one' }]);
});

test('a rebuild finds a change that nobody reported, and keeps history', async () => {
  const server = await start({ 'a.py': defs('one') });
  await server.use('one');
  write(server.root, { 'a.py': defs('one', 'two') });
  await server.request('hotSymbols/rebuild');
  await server.ready();
  expect(await server.search('')).toMatchObject([{ name: 'one', uses: 1 }, { name: 'two' }]);
});
