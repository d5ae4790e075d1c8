// What the model test does not generate: other languages, changes made at once, and logs shared with the first release.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { expect, test } from 'vitest';
import { extractFile } from '../../../server/extract/extractor';
import { logPath, newestGeneration, publishGeneration } from '../../../server/history/generations';
import { History } from '../../../server/history/history';
import { World } from '../../support/world';
import { languageOf } from '../extract/fixtures';

/** Makes the workspace hold just these files, and gives the used declarations as `path:line uses`. */
function show(world: World, files: Record<string, string>) {
  const { index, usage } = world;
  for (const { address } of [...index.files.values()]) index.removeFile(address);
  for (const [path, text] of Object.entries(files)) {
    const language = languageOf(extname(path));
    index.setFile(
      { address: `/w/${path}`, root: '/w', path, languageId: language.id },
      extractFile(text, language, path),
    );
  }
  usage.saveSnapshots();
  usage.refresh();
  return [...usage.all()]
    .map(({ row, record }) => `${index.fileOf(row).path}:${index.rows.line(row)} ${record.uses}`)
    .sort();
}

function use(world: World, name: string) {
  world.usage.record(world.rows.find((row) => world.index.nameOf(row).text === name));
}

const BODY = '(amount):\n  return amount * rate + fee(amount, region)\n';
const OTHER = '(amount):\n  raise Unsupported(amount, because, we, cannot)\n';

// The first declaration named `charge` is used once, and then the workspace goes through the other states.
test.each<[string, Record<string, string>[], string[]]>([
  [
    'a rename typed letter by letter',
    ['charge', '', 'b', 'bi', 'bil', 'bill', 'bills'].map((name) => ({ 'a.py': `def ${name}${BODY}` })),
    ['a.py:0 1'],
  ],
  [
    'a renamed recursive function',
    ['charge', 'bill'].map((name) => ({ 'a.ts': `const ${name} = (n) => n && ${name}(n - 1);` })),
    ['a.ts:0 1'],
  ],
  ...[
    ['charge', 'bill'],
    ['charge', 'bill', 'post', 'other'],
  ].map((names) => [
    `a function that calls methods of its own names, renamed ${names.join(' to ')}`,
    names.map((name) => ({ 'a.py': `def ${name}(id):\n  client.charge(id)\n  client.post(id)\n` })),
    ['a.py:0 1'],
  ]),
  [
    'a branch that moves it and leaves a wrapper, and back',
    [
      { 'a.py': `def charge${BODY}` },
      { 'a.py': 'def charge(amount):\n  return b.charge(amount)\n', 'b.py': `def charge${BODY}` },
      { 'a.py': `def charge${BODY}` },
    ],
    ['a.py:0 1'],
  ],
  [
    'a renamed field',
    ['charge', 'bill'].map((name) => ({ 'a.go': `type A struct {\n a int\n ${name} int\n z int\n}` })),
    ['a.go:2 1'],
  ],
  [
    'a renamed class that its methods name',
    ['Old', 'New'].map((name) => ({ 'a.rs': `impl ${name} {\n fn charge() -> ${name} { ${name} {} }\n}` })),
    ['a.rs:1 1'],
  ],
  [
    'a new function under the old name',
    [{ 'a.py': `def charge${BODY}` }, { 'a.py': `def bill${BODY}` }, { 'a.py': `def charge${OTHER}def bill${BODY}` }],
    ['a.py:2 1'],
  ],
  [
    'a body that moves to a helper',
    [{ 'a.py': `def charge${BODY}` }, { 'a.py': `def helper${BODY}def charge${OTHER}` }],
    ['a.py:2 1'],
  ],
  ['a rewrite under the same name', [{ 'a.py': `def charge${BODY}` }, { 'a.py': 'def charge(): pass' }], ['a.py:0 1']],
  [
    'a file that is moved and edited at once',
    [{ 'a.py': `x = 1\ndef charge${BODY}y = 2` }, { 'b.py': `x = 1\ndef charge${OTHER}y = 2` }],
    ['b.py:1 1'],
  ],
  ['another function in its spot', [{ 'a.py': `def charge${BODY}` }, { 'a.py': `def refuse${OTHER}` }], []],
  ['a namesake with another body', [{ 'a.py': `def charge${BODY}` }, { 'b.py': `def charge${OTHER}` }], []],
  [
    'a neighbour with the same body',
    [{ 'a.py': `def charge${BODY}def bill${BODY}` }, { 'a.py': `def bill${BODY}` }],
    [],
  ],
  [
    'two with its body',
    [{ 'a.py': `def charge${BODY}` }, { 'a.py': `def one${BODY}def two${BODY}` }, { 'a.py': `def one${BODY}` }],
    [],
  ],
  ['a short one added later', [{ 'a.py': 'def charge(): pass' }, { 'a.py': '' }, { 'a.py': 'def other(): pass' }], []],
])('%s', (_, [first, ...later], expected) => {
  const world = new World([]);
  show(world, first);
  use(world, 'charge');
  expect(later.map((files) => show(world, files)).at(-1)).toEqual(expected);
});

test('the worked example of docs/stored-data.md', () => {
  const world = new World([]);
  const [edited, wrapper] = [BODY.replace('rate', 'price'), 'def charge(amount):\n  return b.charge(amount)\n'];
  show(world, { 'a.py': `def charge${BODY}` });
  for (let i = 0; i < 3; i++) use(world, 'charge');
  const states = [
    { 'a.py': `def charge${edited}` },
    { 'a.py': '', 'b.py': `def charge${edited}` },
    { 'a.py': wrapper, 'b.py': `def charge${edited}` },
    { 'a.py': wrapper, 'b.py': `def bill${edited}` },
    { 'a.py': wrapper },
    { 'a.py': `def charge${edited}` },
  ];
  expect(states.map((files) => show(world, files).join())).toEqual([
    'a.py:0 3',
    'b.py:0 3',
    'b.py:0 3',
    'b.py:0 3',
    '',
    'a.py:0 3',
  ]);
});

test('what looked like a move is undone when both turn out to exist', () => {
  const world = new World([]);
  const text = `def charge${BODY}`;
  show(world, { 'a.py': text });
  for (let i = 0; i < 3; i++) use(world, 'charge');
  show(world, { 'b.py': text });
  use(world, 'charge');
  expect(show(world, { 'b.py': text })).toEqual(['b.py:0 4']);
  expect(show(world, { 'a.py': text, 'b.py': text })).toEqual(['a.py:0 3', 'b.py:0 1']);
  expect(show(world, { 'b.py': text })).toEqual(['b.py:0 1']);
});

test('a record from the first release follows a rename once its declaration has been seen', () => {
  const world = new World([]);
  world.history.record([{ op: 'use', path: 'a.py', container: '', name: 'charge', nth: 0 }]);
  show(world, { 'a.py': `def charge${BODY}` });
  expect(show(world, { 'a.py': `def bill${BODY}` })).toEqual(['a.py:0 1']);
});

test('snapshots are put back after the first release has compacted the log without them', () => {
  const world = new World([]);
  const { folder, totals } = world.history;
  show(world, { 'a.py': `def charge${BODY}` });
  use(world, 'charge');
  show(world, { 'a.py': `def bill${BODY}` });
  const generation = newestGeneration(folder);
  const [header] = readFileSync(logPath(folder, generation), 'utf8').split('\n');
  const [summary] = totals.summaries();
  publishGeneration(
    folder,
    generation + 1,
    () => `${header}\n${JSON.stringify({ op: 'symbol', ...summary, trail: undefined })}\n`,
  );
  expect([header, show(world, { 'a.py': `def bill${BODY}` })]).toEqual([
    '{"format":"hot-symbols-history","version":1}',
    ['a.py:0 1'],
  ]);
  const later = new History(folder, { warn: expect.fail });
  later.close();
  expect(later.totals.summaries()).toEqual([summary]);
});
