import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defs, DIST, scratch } from '../support/scratch';
import { start } from '../support/server';

const CLI = join(DIST, 'cli.js');
const FILES = { 'pkg/a.py': `class Cart:\n    ${defs('add_item')}${defs('add')}`, 'x.min.js': '' };

function run(cwd: string, args: string[], stateHome = scratch()) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, XDG_STATE_HOME: stateHome },
  });
  return { status, stdout, stderr };
}

test('search prints positions, best first', () => {
  const root = scratch(FILES);
  expect(run(root, ['search', 'add'])).toEqual({
    status: 0,
    stdout: 'pkg/a.py:3:5: add (function)\npkg/a.py:2:9: add_item (method in Cart)\n',
    stderr: '',
  });
  expect(run(scratch(), ['search', 'cart', root]).stdout).toBe(`${root}/pkg/a.py:1:7: Cart (class)\n`);
  expect(JSON.parse(run(root, ['search', 'ad', '--json', '--limit', '1', '--explain']).stdout)).toMatchObject([
    { name: 'add', reasons: [{ label: 'match' }] },
  ]);
});

test('no match exits with 1', () => {
  expect(run(scratch(FILES), ['search', 'zebra'])).toEqual({ status: 1, stdout: '', stderr: '' });
});

test.each([
  [['search', 'a', 'missing'], 'missing: no such folder'],
  [['search', 'a', 'x.min.js'], 'x.min.js: not a folder'],
  [['search'], 'search needs a QUERY'],
  [['search', 'a', '--limit', '0'], '--limit needs a whole number'],
  [['search', 'kind:klass'], 'Unknown kind "klass"'],
  [['search', 'a', '--frob'], "Unknown option '--frob'"],
  [['find'], 'unknown command "find"'],
  [[], 'no command given'],
])('%j exits with 2 and names the cause', (args, cause) => {
  expect(run(scratch(FILES), args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('help', () => {
  expect(run(scratch(), ['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('hot-symbols search QUERY [FOLDER]'),
  });
});

test('a line end or an escape in a file name stays text', () => {
  expect(run(scratch({ 'a\n\x1b.py': defs('odd') }), ['search', 'odd']).stdout).toBe(
    'a\\x0a\\x1b.py:1:5: odd (function)\n',
  );
});

test('hot and stats share the history that `hot-symbols lsp` keeps by default', async () => {
  const stateHome = scratch();
  const server = await start(FILES, {
    command: [process.execPath, CLI, 'lsp'],
    initializationOptions: { storagePath: null },
    env: { XDG_STATE_HOME: stateHome },
  });
  expect(run(server.root, ['hot'], stateHome).status).toBe(1);
  await server.use('add_item', { times: 2 });
  await server.use('Cart');
  expect(run(server.root, ['hot'], stateHome).stdout).toBe(
    'pkg/a.py:2:9: add_item (method in Cart, 2 uses)\npkg/a.py:1:7: Cart (class, 1 use)\n',
  );
  expect(run(server.root, ['stats', '--storage', join(stateHome, 'hot-symbols')]).stdout).toBe(
    '1 file, 3 symbols, 3 names, tree height 2\n  python: 1 file, 3 symbols\n3 uses of 2 symbols\n1 skipped\n  x.min.js: minified\n',
  );
});
