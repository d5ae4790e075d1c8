import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_DECLARATIONS, shortageAt } from '../../server/workspace/limits';
import { DIST, scratch } from '../support/scratch';
import { start } from '../support/server';

test('the limit on symbols names itself', () => {
  expect([shortageAt(MAX_DECLARATIONS - 1), shortageAt(MAX_DECLARATIONS)]).toEqual([
    undefined,
    expect.stringContaining('20 million'),
  ]);
});

test('under a small heap the server says so once, answers from what it has, and starts again', async () => {
  // Containers and names outside ASCII are strings, so these fill the heap.
  const classes = (file: number) =>
    Array.from({ length: 400 }, (_, i) => `class É${'x'.repeat(200)}${file}_${i}:\n  a = 1\n`);
  const root = scratch(
    Object.fromEntries(Array.from({ length: 200 }, (_, file) => [`f${file}.py`, classes(file).join('')])),
  );
  const options = {
    storagePath: scratch(),
    command: [process.execPath, '--max-old-space-size=64', join(DIST, 'server.js'), '--stdio'],
  };
  for (let round = 0; round < 2; round++) {
    const server = await start(root, options);
    expect(server.warnings).toEqual([expect.stringContaining('short of memory')]);
    expect((await server.request('hotSymbols/status')).files).toBeLessThan(200);
    await server.open('new.py', 'python', 'def fresh(): pass');
    expect([await server.names('fresh'), await server.names('a', { limit: 1 })]).toEqual([['fresh'], ['a']]);
    expect(await server.stop()).toBe(0);
  }
});
