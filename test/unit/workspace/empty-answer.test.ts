import { expect, test } from 'vitest';
import { startEngine } from '../../support/engine';
import { defs, scratch } from '../../support/scratch';

test('while files are being read, an empty answer says so and blames no rule', async () => {
  const engine = startEngine([scratch({ '.gitignore': '/dist\n', 'dist/a.py': defs('zebra'), 'a.py': defs('one') })]);
  const search = () => engine.search({ query: 'zebra in:a' });
  await engine.whenReady();
  expect(search()).toMatchObject({ notIndexed: ['dist: ignored by "/dist" in .gitignore:1'], text: 'zebra' });
  expect(search()).not.toHaveProperty('isIndexing');
  engine.rebuild();
  expect(search()).toMatchObject({ isIndexing: true, notIndexed: [expect.stringMatching(/^Indexing is under way/)] });
});
