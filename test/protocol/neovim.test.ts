import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { documentedBlock, installedEnvironment, mostUsedIn } from '../support/documented';
import { defs, scratch } from '../support/scratch';

const JOURNEY = `
local seen = {}
local function symbols(query)
  local names = {}
  for _, reply in pairs(vim.lsp.buf_request_sync(0, 'workspace/symbol', { query = query }, 20000) or {}) do
    for _, symbol in ipairs(reply.result or {}) do table.insert(names, symbol.name) end
  end
  return table.concat(names, ' ')
end
-- A vim.wait inside another one keeps that from timing out.
local function await(check)
  local deadline = os.time() + 20
  while not check() do
    assert(os.time() < deadline, 'timed out')
    vim.wait(50)
  end
end
local function place() return vim.fn.expand('%:t') .. ':' .. vim.fn.line('.') .. ':' .. vim.fn.col('.') end

vim.cmd('edit +2 main.py')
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

const WITHOUT_A_FILE = `
local seen = {}
vim.ui.select = function(items) table.insert(seen, items[1].name) end
vim.notify = function(message) table.insert(seen, message) end
for i, command in ipairs({ 'Hot in_', 'cd ../second | Hot in_', 'Hot zebra' }) do
  vim.cmd(command)
  assert(vim.wait(20000, function() return #seen == i end, 50), 'timed out')
end
io.stdout:write(vim.json.encode({ seen = seen }))
`;

function runNeovim(journey: string, cwd: string, env) {
  const scripts = scratch({ 'init.lua': documentedBlock('lua'), 'journey.lua': journey });
  const commands = ['-c', `lua dofile([[${join(scripts, 'journey.lua')}]])`, '-c', 'qa!'];
  const args = ['--headless', '-n', '-i', 'NONE', '-u', join(scripts, 'init.lua'), ...commands];
  const { stdout, stderr, error } = spawnSync('nvim', args, { cwd, env, encoding: 'utf8', timeout: 55_000 });
  expect(stdout || `${error ?? stderr}`).toMatch(/^\{/);
  return JSON.parse(stdout);
}

test('the documented Neovim configuration navigates, learns and follows the disk', () => {
  const cwd = scratch({
    'lib.py': defs('parse_a', 'parse_b', 'parse_c'),
    'main.py': 'from lib import *\nparse_c()\nparse_b()\nparse_a()\n',
  });
  const env = installedEnvironment();
  expect(runNeovim(JOURNEY, cwd, env)).toEqual({
    jump: ['lib.py:3:5', 'parse_c parse_a parse_b'],
    pick: ['lib.py:2:5', 'parse_b parse_c parse_a'],
    disk: 'written_outside',
  });
  expect(mostUsedIn(cwd, env)).toMatch(/parse_b \(function, 1 use\)\n.*parse_c \(function, 1 use\)/);
});

test(':Hot works before a source file is open, and after :cd', () => {
  const top = scratch({ 'first/a.py': defs('in_first'), 'second/a.py': defs('in_second'), 'second/a.hs': 'zebra = 1' });
  expect(runNeovim(WITHOUT_A_FILE, join(top, 'first'), installedEnvironment()).seen).toEqual([
    'in_first',
    'in_second',
    'No matching symbols\n1 Haskell file: the language is not read',
  ]);
});
