import { basename, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { uriOf } from '../support/lsp-client';
import { defs, scratch } from '../support/scratch';
import { start } from '../support/server';

const NAMES = Array.from({ length: 500 }, (_, i) => `name${i}`);
const FILES = { 'pkg/many.py': defs(...NAMES) };
const CHANGED = 'hotSymbols/inspector/changed';

async function inspect(files = FILES, options = {}) {
  const server = await start(files, { initializationOptions: { notifications: true }, ...options });
  return { server, ask: (method: string, params = {}) => server.request(`hotSymbols/inspector/${method}`, params) };
}

const nodesOf = (node) => (node ? [...nodesOf(node.left), node, ...nodesOf(node.right)] : []);
const comparisons = ({ trace }) => trace.steps.filter(({ outcome }) => outcome !== 'skipped').length;

test('a slice holds the levels and paths asked for, and its folded sizes account for every name', async () => {
  const { ask } = await inspect();
  const top = nodesOf(await ask('tree', { levels: 2 }));
  expect(top.map(({ folded }) => folded)).toEqual([true, false, true, false, true, false, true]);

  const deep = nodesOf(await ask('tree', { levels: 2, unfold: ['name0'], fold: [top[5].name] }));
  expect(deep[0]).toMatchObject({ name: 'name0', folded: false });
  expect(deep.at(-1)).toMatchObject({ name: top[5].name, folded: true });
  expect(deep.reduce((sum, { folded, size }) => sum + (folded ? size : 1), 0)).toBe(500);
});

test('an empty workspace has no tree, and a trace in it finds nothing', async () => {
  const { ask } = await inspect({});
  expect(await ask('tree', { levels: 3 })).toBeNull();
  expect(await ask('trace', { name: 'a' })).toMatchObject({ found: false, trace: { steps: [] } });
});

test('a watched use is reported with the steps that it was charged for', async () => {
  const { server, ask } = await inspect();
  await ask('watch', { watching: true });
  const cost = await server.use('name0');
  await expect.poll(() => server.sent(CHANGED).length).toBeGreaterThan(0);
  const { lookups, hot } = await ask('overview');
  const root = await ask('tree', { levels: 1 });
  expect(lookups).toMatchObject([{ serial: 1, name: 'name0', cost }]);
  expect(comparisons(lookups[0])).toBe(cost.find);
  expect(lookups[0].trace.moves).toMatchObject([{ from: { node: 'name0', slot: 'Q' }, to: { node: root.name } }]);
  expect(root.promoted.name).toBe('name0');
  expect(hot).toMatchObject([{ name: 'name0', uses: 1, depth: 0, seat: { node: root.name, slot: 'P' } }]);
});

test('the hot list gives the seat that each name has in the tree', async () => {
  const { server, ask } = await inspect();
  for (let i = 0; i < 70; i++) await server.use(NAMES[i], { times: 1 + (i % 3) });
  const { hot } = await ask('overview');
  const nodes = nodesOf(await ask('tree', { levels: 0, unfold: hot.map(({ seat }) => seat.node) }));
  const occupant = ({ node, slot }) => {
    const { name, promoted, heldAbove } = nodes.find(({ name }) => name === node);
    return slot === 'P' ? promoted.name : !heldAbove && name;
  };
  expect(hot).toHaveLength(50);
  expect(hot.map(({ seat }) => occupant(seat))).toEqual(hot.map(({ name }) => name));
});

test('unwatched, nothing is traced or announced, but the latest costs are kept', async () => {
  const { server, ask } = await inspect();
  await ask('watch', { watching: true });
  await ask('watch', { watching: false });
  const cost = await server.use('name7', { times: 65 });
  await pause(300);
  const { lookups, searches } = await ask('overview');
  expect(server.sent(CHANGED)).toEqual([]);
  expect(lookups).toHaveLength(60);
  expect(lookups.at(-1)).toEqual({ serial: 65, name: 'name7', found: true, cost });
  expect(searches).toMatchObject([{ query: 'name7', namesScanned: expect.any(Number) }]);
});

test('tracing and explaining change nothing, and a trace costs what the use then does', async () => {
  const { server, ask } = await inspect();
  await server.use('name3', { times: 3 });
  const everything = () => Promise.all([ask('overview'), ask('tree', { levels: 8 })]);
  const before = await everything();
  const [hit, miss] = [await ask('trace', { name: 'name499' }), await ask('trace', { name: 'name49a' })];
  await ask('rank', { query: 'name4' });
  expect(await everything()).toEqual(before);
  expect([hit.found, miss.found]).toEqual([true, false]);
  expect(comparisons(miss)).toBe(miss.cost.find);
  expect(comparisons(hit)).toBe((await server.use('name499')).find);
});

test("a name's declarations come with the rank and reasons that a search gives them", async () => {
  const { server, ask } = await inspect({ ...FILES, 'other.py': defs('name9') });
  await server.use('name9', { path: 'pkg/many.py' });
  const params = { query: 'nam', activeUri: server.uri('other.py') };
  const searched = (await server.search('nam', { ...params, explain: true })).map((item, i) => ({
    ...item,
    rank: i + 1,
    mentionedIn: 0,
  }));
  const ranking = await ask('rank', { ...params, name: 'name9' });
  expect(ranking.items).toHaveLength(2);
  expect(ranking).toMatchObject({ items: searched.filter(({ name }) => name === 'name9'), activePath: 'other.py' });
  expect((await ask('rank', params)).items).toEqual(searched.slice(0, 30));

  const [farDown] = (await ask('rank', { query: 'nam', name: 'name499' })).items;
  expect([farDown.rank, farDown.reasons[0].label]).toEqual([undefined, 'match']);
  const { items: unmatched } = await ask('rank', { query: 'zzz', name: 'name9' });
  expect(unmatched.map(({ uses, reasons }) => [uses, reasons])).toEqual([
    [1, undefined],
    [0, undefined],
  ]);
});

const MIXED = {
  '.gitignore': 'made/\n',
  'made/out.py': defs('made'),
  'node_modules/dep/index.js': 'function dep() {}',
  'notes.txt': 'words',
  'pkg/a.py': defs('one', 'two'),
  'pkg/inner/b.go': 'package b\nfunc Three() {}\n',
  'pkg/binary.py': Buffer.from([0, 1, 2, 0, 0, 0, 255, 0, 7]),
  'top.py': defs('four'),
};

test('coverage adds up by language and by folder, and lists what was skipped', async () => {
  const { server, ask } = await inspect(MIXED);
  const { files, symbols } = await server.request('hotSymbols/status');
  const coverage = await ask('coverage');
  expect(coverage.languages).toEqual([
    { label: 'python', files: 2, symbols: 3 },
    { label: 'go', files: 1, symbols: symbols - 3 },
  ]);
  expect(coverage.entries).toEqual([
    { label: 'pkg/', files: files - 1, symbols: symbols - 1 },
    { label: 'top.py', files: 1, symbols: 1 },
  ]);
  expect(coverage.skipped).toEqual([{ path: 'pkg/binary.py', reason: expect.stringContaining('binary') }]);
  expect(Math.min(coverage.indexMilliseconds, coverage.residentBytes)).toBeGreaterThan(0);
  expect((await ask('coverage', { folder: 'pkg/' })).entries.map(({ label }) => label)).toEqual(['a.py', 'inner/']);
});

test('any file gets a verdict that names the rule', async () => {
  const { server, ask } = await inspect(MIXED);
  for (const path of [
    'pkg/a.py',
    './pkg/a.py',
    'pkg/a.py:2',
    '"pkg/a.py:2:5"',
    join(server.root, 'pkg/a.py'),
    server.uri('pkg/a.py'),
  ]) {
    expect(await ask('file', { path })).toEqual({ path: 'pkg/a.py', indexed: true, languageId: 'python', symbols: 2 });
  }
  const reasons = {
    'made/out.py': 'ignored by "made/" in .gitignore:1',
    made: 'ignored by',
    'node_modules/dep': 'node_modules',
    'node_modules/dep/index.js': 'node_modules',
    'notes.txt': 'not in a supported language',
    'pkg/binary.py': 'binary',
    'pkg/missing': 'no such file',
  };
  for (const [path, reason] of Object.entries(reasons)) {
    expect(await ask('file', { path })).toMatchObject({
      path,
      indexed: false,
      reason: expect.stringContaining(reason),
    });
  }
});

test('a file outside the folders is found by the path under which Coverage lists it', async () => {
  const { server, ask } = await inspect({});
  await server.open(uriOf(join(scratch(), 'far.py')), 'python', defs('far'));
  await server.open('untitled:Untitled-1', 'python', defs('new', 'newer'));
  const filesBelow = async (folder: string) => {
    const paths = (await ask('coverage', { folder })).entries.map(({ label }) => folder + label);
    return (await Promise.all(paths.map((path) => (path.endsWith('/') ? filesBelow(path) : path)))).flat();
  };
  const verdicts = await Promise.all((await filesBelow('')).map((path) => ask('file', { path })));
  expect(verdicts.map(({ symbols }) => symbols)).toEqual([2, 1]);
});

const KEPT_OUT = {
  '.gitignore': 'made/\n',
  'made/[id]{a,b}.py': defs('made'),
  'hidden/a.py': defs('hidden'),
  'node_modules/dep/index.js': 'function dep() {}',
  'env/pyvenv.cfg': '',
  'env/lib/a.py': defs('installed'),
  'large.py': defs('large') + '#\n'.repeat(600_000),
};

test.each([
  ['made/[id]{a,b}.py', 'made'],
  ['made', 'made'],
  ['hidden/a.py', 'hidden'],
  ['node_modules/dep', 'dep'],
  ['env/lib/a.py', 'installed'],
  ['large.py', 'large'],
])('the remedy for %s brings it in, and nothing else', async (path, name) => {
  const settings = { hotSymbols: { maxFileSizeMB: 1 }, search: { exclude: { hidden: true } } };
  const { server, ask } = await inspect(KEPT_OUT, { initializationOptions: { settings } });
  const { setting, add, value } = (await ask('file', { path })).remedy.change;
  const hotSymbols = { [setting.replace('hotSymbols.', '')]: value ?? [add] };
  await server.notify('workspace/didChangeConfiguration', { settings: { hotSymbols } });
  await expect.poll(() => server.names()).toEqual([name]);
});

test.each([
  ['own/a.py', 'Remove that pattern', 'hotSymbols.exclude'],
  ['notes.txt', 'install an extension', 'files.associations'],
  ['pkg/binary.py', 'save it as UTF-8', undefined],
  ['a.min.js', 'source that it was made from', undefined],
  ['.git/hook.py', 'Copy the file', undefined],
])('the remedy for %s is to %s', async (path, text, setting) => {
  const files = { ...MIXED, 'own/a.py': '', 'a.min.js': '', '.git/hook.py': '' };
  const { ask } = await inspect(files, { initializationOptions: { settings: { hotSymbols: { exclude: ['own'] } } } });
  const { remedy } = await ask('file', { path });
  expect([remedy.text, remedy.change?.setting]).toEqual([expect.stringContaining(text), setting]);
});

test("with several folders, paths are led by the folder's name", async () => {
  const roots = [scratch({ 'a.py': defs('one') }), scratch({ 'a.py': defs('two', 'three') })];
  const { ask } = await inspect(roots[0], { roots });
  const [first, second] = roots.map((root) => `${basename(root)}/`);
  expect((await ask('coverage')).entries.map(({ label }) => label)).toEqual([second, first]);
  expect(await ask('file', { path: `${second}a.py` })).toMatchObject({ path: `${second}a.py`, symbols: 2 });
});

test('bad parameters get an error that names the cause', async () => {
  const { ask } = await inspect();
  const refusals = [
    ['tree', { levels: 40 }, 'levels'],
    ['tree', { levels: 1, unfold: [3] }, 'unfold'],
    ['trace', { name: '' }, 'name'],
    ['watch', {}, 'watching'],
    ['file', { path: 'pkg' }, 'is a folder'],
  ];
  for (const [method, params, cause] of refusals) {
    await expect(ask(method, params)).rejects.toMatchObject({ code: -32602, message: expect.stringContaining(cause) });
  }
});
