// What a search says when it finds nothing.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defs } from '../support/scratch';
import { start } from '../support/server';

const DIST = 'dist: ignored by "/dist" in .gitignore:1';
const causesIn = (server) => async (query: string) => (await server.request('hotSymbols/search', { query })).notIndexed;

test('it names only what holds the words of the query, or is named by it', async () => {
  const server = await start({
    '.gitignore': '/dist\nnode_modules/\n/gen*\n',
    'dist/deep/a.js': 'function walrus() {}',
    'dist/a.js.map': 'zebra',
    'node_modules/a.js': 'function zebra() {}',
    'gen/a.py': defs('zebra'),
    'gen.py': defs('Zebra'),
    'A.hs': 'zebra = 1',
    'lib/B.hs': 'zebra = 2',
    'C.hs': '',
    'a.py': defs('one'),
  });
  const causes = causesIn(server);
  expect([await causes('one'), await causes('qqqzzz')]).toEqual([undefined, undefined]);
  expect([await causes('kind:function walrus'), await causes('dist/b.js:3')]).toEqual([[DIST], [DIST]]);
  expect(await causes('zebra')).toEqual([
    '2 Haskell files: the language is not read',
    '1 source file and 1 folder, such as gen.py: ignored by "/gen*" in .gitignore:3',
    'node_modules: ignored by "node_modules/" in .gitignore:2',
  ]);
  rmSync(join(server.root, 'lib'), { recursive: true });
  await server.changed('lib');
  expect((await causes('zebra'))[0]).toBe('1 Haskell file: the language is not read');
});

test('a folder that is too large to read is named only for a name that the code mentions', async () => {
  const built = Object.fromEntries(Array.from({ length: 250 }, (_, i) => [`dist/${i}.js`, '']));
  const causes = causesIn(await start({ ...built, '.gitignore': '/dist\n', 'a.js': 'walrus();' }));
  expect([await causes('walrus'), await causes('zebra')]).toEqual([[DIST], undefined]);
});
