import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { defs, DIST, scratch } from '../support/scratch';

const JOURNEY = `
local seen = {}
local function symbols(query)
  local names = {}
  for _, reply in pairs(vim.lsp.buf_request_sync(0, 'workspace/symbol', { query = query }, 20000) or {}) do
    for _, symbol in ipairs(reply.result or {}) do table.insert(names, symbol.name) end
  end
  return table.concat(names, ' ')
end
local function await(check) assert(vim.wait(20000, check, 50), 'timed out') end
local function place() return vim.fn.expand('%:t') .. ':' .. vim.fn.line('.') .. ':' .. vim.fn.col('.') end

vim.cmd('edit main.py')
await(function() return #vim.lsp.buf_get_clients(0) > 0 and symbols('parse') == 'parse_a parse_b parse_c' end)

vim.lsp.buf.definition()
await(function() return vim.fn.expand('%:t') == 'lib.py' end)
seen.jump = { place(), symbols('parse') }

vim.ui.select = function(items, _, pick) pick(items[#items]) end
vim.cmd('Hot parse')
await(function() return vim.fn.line('.') == 2 end)
seen.pick = { place(), symbols('parse') }

vim.fn.writefile({ 'def written_outside(): pass' }, 'new.py')
await(function() return symbols('written') ~= '' end)
seen.disk = symbols('written')
io.stdout:write(vim.json.encode(seen))
`;

test('the documented Neovim configuration navigates, learns and follows the disk', () => {
  const [, configuration] = /```lua\n(.*?)```/s.exec(readFileSync(join(DIST, '../docs/editors.md'), 'utf8'));
  const home = scratch({ 'init.lua': configuration, 'journey.lua': JOURNEY });
  symlinkSync(join(DIST, 'cli.js'), join(home, 'hot-symbols'));
  const cwd = scratch({ 'lib.py': defs('parse_a', 'parse_b', 'parse_c'), 'main.py': 'parse_c()\n' });
  const env = { HOME: home, PATH: `${home}${delimiter}${process.env.PATH}` };
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    join(home, 'init.lua'),
    '-c',
    `luafile ${home}/journey.lua`,
    '-c',
    'qa!',
  ];
  const { stdout, stderr, error } = spawnSync('nvim', args, { cwd, env, encoding: 'utf8', timeout: 55_000 });
  expect(stdout || `${error ?? stderr}`).toMatch(/^\{/);
  expect(JSON.parse(stdout)).toEqual({
    jump: ['lib.py:3:5', 'parse_c parse_a parse_b'],
    pick: ['lib.py:2:5', 'parse_b parse_c parse_a'],
    disk: 'written_outside',
  });
  expect(spawnSync('hot-symbols', ['hot'], { cwd, env, encoding: 'utf8' }).stdout).toMatch(
    /parse_b \(function, 1 use\)\n.*parse_c \(function, 1 use\)/,
  );
});
