// Installs the package as a stranger would, from a copy of the sources that has never been built.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, node, npm, run, runLauncher } from '../../scripts/setup/commands.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'hot-symbols-install-'));
const source = join(scratch, 'source');
const git = (cwd, ...args) => run('git', args, { cwd, quiet: true });

beforeAll(() => {
  const files = git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(source, file));
  }
  git(source, 'init');
  git(source, 'add', '.');
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  git(source, ...identity, 'commit', '--no-verify', '-m', 'Copy the sources');
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function tarball() {
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  const printed = npm(['pack', '--pack-destination', scratch], { cwd: source, quiet: true });
  return join(scratch, printed.trim().split('\n').at(-1));
}

test.each([
  ['tarball', tarball],
  ['git URL', () => `git+${pathToFileURL(source)}`],
])('the %s gives a working command, MCP server and library', async (route, locate) => {
  const project = join(scratch, route);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  const options = { cwd: project, quiet: true };
  npm(['install', '--prefer-offline', locate()], options);

  const command = join(project, 'node_modules/.bin', process.platform === 'win32' ? 'hot-symbols.cmd' : 'hot-symbols');
  const env = { ...process.env, XDG_STATE_HOME: join(project, 'state'), XDG_CACHE_HOME: join(project, 'cache') };
  const search = (name) =>
    runLauncher(command, ['search', name, join(source, 'test/fixtures/workspace')], { ...options, env });
  expect(search('renderFooter')).toMatch(/render\.ts:7:17: renderFooter/);
  expect(search('load_invoices')).toMatch(/loaders\.py:8:5: load_invoices/);

  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StdioClientTransport({ command, args: ['mcp', join(source, 'test/fixtures/workspace')], env }),
  );
  const { content } = await client
    .callTool({ name: 'read_symbol', arguments: { query: 'load_invoices' } })
    .finally(() => client.close());
  expect(content[0].text).toMatch(/loaders\.py:8:5: load_invoices.*\ndef load_invoices/);

  const program = `import { Aapst } from 'hot-symbols/aapst';
    const tree = Aapst.fromSorted([1, 2, 3, 4, 5, 6, 7], (a: number, b: number) => a - b);
    const costs: number[] = [tree.access(7).find, tree.access(7).find];
    console.log(costs.join());`;
  writeFileSync(join(project, 'main.mts'), program);
  node([join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'node16', 'main.mts'], options);
  expect(node(['main.mjs'], options).trim()).toBe('3,1');

  expect(readFileSync(join(project, 'node_modules/hot-symbols/dist/THIRD-PARTY-NOTICES.txt'), 'utf8')).toContain(
    'vscode-languageserver',
  );
});
