import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addressOfPath } from '../../server/workspace/paths';
import { CAN_LINK, defs, DIST, scratch } from '../support/scratch';
import { start } from '../support/server';

const CLI = join(DIST, 'cli.js');
const A = join('pkg', 'a.py');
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
    stdout: `${A}:3:5: add (function)\n${A}:2:9: add_item (method in Cart)\n`,
    stderr: '',
  });
  expect(run(scratch(), ['search', 'cart', root]).stdout).toBe(`${join(addressOfPath(root), A)}:1:7: Cart (class)\n`);
  expect(JSON.parse(run(root, ['search', 'ad', '--json', '--limit', '1', '--explain']).stdout)).toMatchObject([
    { name: 'add', reasons: [{ label: 'match' }, { label: 'a function' }] },
  ]);
});

test('no match exits with 1', () => {
  expect(run(scratch({ 'a.py': '' }), ['search', 'zebra'])).toEqual({ status: 1, stdout: '', stderr: '' });
});

test('search and stats say what kept source files out', () => {
  const root = scratch({ '.gitignore': '/src\n', 'src/a.py': defs('main'), 'a.zig': 'fn main() void {}' });
  const causes = '  1 Zig file: the language is not read\n  src: ignored by "/src" in .gitignore:1\n';
  expect(run(root, ['search', 'main'])).toEqual({
    status: 1,
    stdout: '',
    stderr: `hot-symbols: no matching symbols. Not indexed:\n${causes}`,
  });
  expect(run(root, ['stats']).stdout).toContain(`Not indexed:\n${causes}`);
});

test.skipIf(!CAN_LINK)('stats lists the links that lead outside', () => {
  const [top, outside] = [scratch({ 'root/sub/a.py': '' }), scratch()];
  const root = join(top, 'root');
  for (const [name, target] of Object.entries({ inner: join(root, 'sub'), lib: outside, up: top }))
    symlinkSync(target, join(root, name), 'junction');
  expect(run(root, ['stats']).stdout).toContain(`lead outside:\n  lib: ${outside}\n  up: ${top} (not followed)\n`);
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

// Windows allows no such name.
test.skipIf(process.platform === 'win32')('a line end or an escape in a file name stays text', () => {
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
    `${A}:2:9: add_item (method in Cart, 2 uses)\n${A}:1:7: Cart (class, 1 use)\n`,
  );
  expect(run(server.root, ['stats', '--storage', join(stateHome, 'hot-symbols')]).stdout).toBe(
    '1 file, 3 symbols, 3 names, tree height 2\n  python: 1 file, 3 symbols\n3 uses of 2 symbols\n1 skipped\n  x.min.js: minified\n',
  );
});
