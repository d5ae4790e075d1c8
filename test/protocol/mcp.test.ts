// The MCP server, driven by the official client.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished, test } from 'vitest';
import { defs, scratch, write, type Files } from '../support/scratch';
import { CLI, shop } from '../support/shop';

async function connect(files: Files = {}, clientOptions = {}) {
  const project = shop(files);
  const client = new Client({ name: 'test', version: '1' }, clientOptions);
  const args = [CLI, 'mcp', project.root, '--storage', project.storage];
  await client.connect(new StdioClientTransport({ command: process.execPath, args }));
  onTestFinished(() => client.close());
  const call = async (name: string, given: string | object) => {
    const { content, isError } = await client.callTool({
      name,
      arguments: typeof given === 'string' ? { query: given } : given,
    });
    return `${isError ? 'Error: ' : ''}${content[0].text}`;
  };
  return { ...project, client, call };
}

test.each([
  ['2025-11-25', {}],
  ['2026-07-28', { versionNegotiation: { mode: { pin: '2026-07-28' } } }],
])('a client of %s gets six read-only tools', async (version, options) => {
  const { client, call } = await connect({}, options);
  expect(client.getNegotiatedProtocolVersion()).toBe(version);
  const { tools } = await client.listTools();
  expect(tools.map(({ annotations }) => annotations.readOnlyHint)).toEqual(Array(6).fill(true));
  expect(await call('search_symbols', 'Invoice')).toBe('shop/cart.py:9:7: Invoice (class)');
});

test('each tool answers in the words of the command line, and nothing is learned', async () => {
  const { call, run } = await connect();
  for (const [tool, command, query] of [
    ['read_symbol', 'show', 'Cart.total'],
    ['find_references', 'refs', 'Cart.total -in:web'],
    ['find_callers', 'callers', 'Cart.total in:tests'],
  ])
    expect(`${await call(tool, query)}\n`).toBe(run('.', command, query).stdout);
  expect(`${await call('outline_file', { path: 'web/view.py' })}\n`).toBe(run('.', 'outline', 'web/view.py').stdout);
  expect(await call('find_implementations', 'Bill.due')).toBe('shop/cart.py:10:9: due (method in Invoice)');
  expect(run('.', 'hot').status).toBe(1);
});

test('answers say what is a guess, what was cut, what is ambiguous and what is missing', async () => {
  const { call } = await connect({ 'long.py': `LONG = "${'x'.repeat(900)}"\n` });
  expect(await call('find_references', 'Bill.total')).toMatch(
    /view.py:7:18: \(a guess\) .*\nNote: a row that is marked as a guess/,
  );
  expect(await call('find_references', { query: 'total', limit: 2 })).toMatch(
    /showing 2 of 6 references.*\nNote: matched by name alone.*\n {2}shop/,
  );
  expect(await call('read_symbol', 'total')).toMatch(
    /^Error: "total" may mean 2 declarations.*(\n {2}shop\/cart.py:\d:9: .*){2}$/,
  );
  expect(await call('read_symbol', 'LONG')).toMatch(/x… \(409 more characters\)$/);
  expect(await call('search_symbols', 'zzz')).toBe('Nothing found.');
  expect(await call('search_symbols', 'kind:klass')).toMatch(/^Error: Unknown kind/);
  expect(await call('search_symbols', { limit: 1 })).toMatch(/^Error: .*query/);
});

test('the first answer after each change on disk is right', async () => {
  const { root, call } = await connect();
  await call('search_symbols', 'Cart');
  for (let i = 0; i < 20; i++) {
    write(root, { 'new/deep/tax.py': `${'\n'.repeat(i)}def levy(): return ${i}\n` });
    expect(await call('read_symbol', 'levy')).toBe(
      `new/deep/tax.py:${i + 1}:5: levy (function)\ndef levy(): return ${i}`,
    );
  }
  renameSync(join(root, 'new'), join(root, 'moved'));
  expect(await call('search_symbols', 'levy')).toBe('moved/deep/tax.py:20:5: levy (function)');
  rmSync(join(root, 'moved'), { recursive: true });
  expect(await call('search_symbols', 'levy')).toBe('Nothing found.');
});

test('a file that is not indexed is not read', async () => {
  const { call } = await connect({ '.gitignore': 'local.py\n', 'local.py': defs('hidden'), 'notes.txt': 'hidden' });
  expect(await call('search_symbols', 'hidden')).toBe('Nothing found.');
  for (const path of ['local.py', 'notes.txt', join(scratch({ 'far.py': defs('hidden') }), 'far.py')]) {
    for (const answer of [await call('outline_file', { path }), await call('read_symbol', `${path}:1:5`)])
      expect(answer).toMatch(/^Error: \S+ is (not indexed|outside)(?![^]*hidden)/);
  }
});

test('it ends when its input does', async () => {
  const { root, storage } = shop();
  const child = spawn(process.execPath, [CLI, 'mcp', root, '--storage', storage]);
  onTestFinished(() => void child.kill());
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
