import { describe, expect, test } from 'vitest';
import { defs } from '../support/scratch';
import { start, type Server } from '../support/server';

const FILES = {
  'lib.py': `${defs('parse_a', 'parse_b', 'parse_c', 'parse_d')}class Reader:\n    ${defs('parse_line')}`,
  'other.go': 'package other\nfunc parse_go() {}\n',
};
const elsewhere = (roles: object) => ({
  initializationOptions: { roles: { servedElsewhere: [], completedElsewhere: [], ...roles } },
});
let documents = 0;

async function completions(server: Server, marked: string) {
  const { items } = await server.request(
    'textDocument/completion',
    await server.at(`new${documents++}.py`, 'python', marked),
  );
  return items.toSorted((a, b) => (a.sortText < b.sortText ? -1 : 1));
}
const labels = async (server: Server, marked: string) => (await completions(server, marked)).map(({ label }) => label);

describe('completion', () => {
  test("gives the name just used, the nearby words, the family's symbols, then words that match loosely", async () => {
    const server = await start(FILES);
    await server.use('parse_go', { times: 5 });
    await server.use('parse_c');
    expect(await labels(server, 'print(parsnip)\nPar|')).toEqual([
      'parse_c',
      'parsnip',
      'parse_a',
      'parse_b',
      'parse_d',
      'print',
    ]);
  });

  test('a name that more files mention comes first', async () => {
    const server = await start({ ...FILES, 'x.py': 'parse_d()', 'y.py': 'parse_d(parse_b())' });
    expect((await labels(server, 'par|')).slice(0, 3)).toEqual(['parse_d', 'parse_b', 'parse_a']);
  });

  test('a word that followed the same word before beats a nearer one', async () => {
    expect(await labels(await start({}), 'raise Fault\nx = Fast\nraise Fa|')).toEqual(['Fault', 'Fast', 'False']);
  });

  test("after a module's name come its top-level names, and no other module's", async () => {
    const server = await start({ 'tax.py': defs('levy'), 'sea.py': defs('level') });
    expect(await labels(server, 'import tax\ntax.le|')).toEqual(['levy']);
  });

  test('a function inside another is offered only there', async () => {
    const server = await start({ 'a.py': 'def outer():\n    def inner_step(): pass\n' });
    expect(await labels(server, 'inner|')).toEqual([]);
    const site = await server.at('b.py', 'python', 'def outer():\n    def inner_turn(): pass\n    inner|');
    await server.ready();
    const { items } = await server.request('textDocument/completion', site);
    expect(items.map(({ label, data }) => [label, data?.name])).toEqual([['inner_turn', 'inner_turn']]);
  });

  test('an item in another case is filtered as if it had the typed one, so the editor keeps the order', async () => {
    const [item] = await completions(await start({ 'a.py': 'class Ledger: pass' }), 'led|');
    expect(item).toMatchObject({ label: 'Ledger', filterText: 'ledger' });
  });

  test.each(['# par|', 'x = "par|"', "x = '''\npar|"])('gives nothing at %j', async (marked) => {
    expect(await labels(await start(FILES), marked)).toEqual([]);
  });

  test('gives no top-level name after a dot, and does not take a full stop for one', async () => {
    const server = await start(FILES);
    expect(await labels(server, 'parse_a()\nx.par|')).toEqual(['parse_line']);
    expect(await labels(server, '# Done.\npar|')).toContain('parse_a');
  });

  test('does not offer the declaration that is being typed', async () => {
    expect(await labels(await start({}), 'def fresh|(): pass')).not.toContain('fresh');
  });

  test('shows the declaration and its uses, and accepting is a use', async () => {
    const server = await start(FILES);
    const [item] = await completions(server, 'x.parse_l|');
    await server.request('workspace/executeCommand', item.command);
    expect(await server.request('completionItem/resolve', item)).toMatchObject({
      detail: 'def parse_line(): pass',
      documentation: 'lib.py:6 · 1 use',
    });
  });

  test('adds at most three hot names beside another provider, and a setting turns them off', async () => {
    const server = await start(FILES, elsewhere({ servedElsewhere: ['python'] }));
    expect(await labels(server, 'par|')).toEqual([]);
    for (const name of ['parse_line', 'parse_a', 'parse_b', 'parse_d']) await server.use(name);
    expect(await labels(server, 'par|')).toEqual(['parse_d', 'parse_b', 'parse_a']);
    expect(await labels(server, 'x.par|')).toEqual([]);
    await server.notify('workspace/didChangeConfiguration', { settings: { hotSymbols: { hotCompletions: false } } });
    expect(await labels(server, 'par|')).toEqual([]);
  });

  test('stays out where another route does the work', async () => {
    expect(await labels(await start(FILES, elsewhere({ completedElsewhere: ['python'] })), 'par|')).toEqual([]);
  });
});

describe('definition', () => {
  const targets = async (server: Server, ...site: [string, string, string]) =>
    (await server.request('textDocument/definition', await server.at(...site))).map(({ uri }) =>
      uri.slice(server.uri('.').length + 1),
    );

  test('lists the hot declaration, then the near, within the family', async () => {
    const server = await start({
      'a/a.py': defs('run'),
      'near/b.py': defs('run'),
      'z/z.py': defs('run'),
      'near/c.go': 'package c\nfunc run() {}',
    });
    await server.use('run', { path: 'z/z.py' });
    expect(await targets(server, 'near/new.py', 'python', 'ru|n()')).toEqual(['z/z.py', 'near/b.py', 'a/a.py']);
  });

  test("takes a name's punctuation in", async () => {
    const server = await start({ 'a.rb': 'def open?; end\n', 'b.rb': 'def open; end\n' });
    expect(await targets(server, 'c.rb', 'ruby', 'x.op|en?')).toEqual(['a.rb']);
  });

  test.each([
    [false, 1],
    [true, 0],
  ])('with reportsJumps %s, a certain answer counts %i', async (reportsJumps, uses) => {
    const server = await start(FILES, { initializationOptions: { reportsJumps } });
    await targets(server, 'new.py', 'python', 'from lib import parse_a\nparse_a|()');
    expect(await server.usesOf('parse_a')).toEqual([`lib.py ${uses}`]);
  });

  test('a lone guess teaches nothing, even when the editor lands on it; a choice among several does', async () => {
    const server = await start({ 'a.py': defs('lone', 'run'), 'b.py': defs('run') });
    const land = (line: number) =>
      server.request('hotSymbols/useAt', { uri: server.uri('a.py'), position: { line, character: 4 } });
    expect(await targets(server, 'c.py', 'python', 'def f(x): x.lo|ne()')).toEqual(['a.py']);
    await land(0);
    expect(await server.usesOf('lone')).toEqual(['a.py 0']);
    await targets(server, 'd.py', 'python', 'def f(x): x.ru|n()');
    await land(1);
    expect(await server.usesOf('run')).toEqual(['a.py 1', 'b.py 0']);
  });

  test('neither a jump to a parameter nor completing it heats a field of that name', async () => {
    const server = await start({ 'a.py': '' });
    const site = await server.at('a.py', 'python', 'class A:\n    document = 1\ndef f(document): document|');
    await server.request('textDocument/definition', site);
    await server.request('hotSymbols/useName', { name: 'document', uri: server.uri('a.py'), position: site.position });
    expect(await server.usesOf('document')).toEqual(['a.py 0']);
  });
});

test('the outline nests, or is flat for a client that needs it so', async () => {
  const outline = async (capabilities: object) =>
    await start({}, { capabilities }).then(async (server) =>
      server.request(
        'textDocument/documentSymbol',
        await server.at('a.py', 'python', `|class Cart:\n    ${defs('add')}\n${defs('total')}`),
      ),
    );
  expect(
    await outline({ textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } }),
  ).toMatchObject([
    {
      name: 'Cart',
      range: { start: { line: 0 }, end: { line: 1 } },
      selectionRange: { start: { character: 6 } },
      children: [{ name: 'add' }],
    },
    { name: 'total', children: [] },
  ]);
  expect(await outline({})).toMatchObject([
    { name: 'Cart' },
    { name: 'add', containerName: 'Cart' },
    { name: 'total' },
  ]);
});

test('a language served elsewhere is left out of everything but our own search', async () => {
  const server = await start(FILES);
  const site = await server.at('new.py', 'python', 'parse_a|()');
  await server.notify('hotSymbols/setRoles', { servedElsewhere: ['python'], completedElsewhere: [] });
  expect(await server.request('workspace/symbol', { query: 'parse' })).toMatchObject([{ name: 'parse_go' }]);
  expect([
    await server.request('textDocument/definition', site),
    await server.request('textDocument/documentSymbol', site),
  ]).toEqual([null, null]);
  expect(await server.names('parse')).toHaveLength(6);
});
