import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_DECLARATIONS, shortageAt } from '../../server/workspace/limits';
import { workersThatFit } from '../../server/workspace/reading/address-space';
import { defs, DIST, scratch } from '../support/scratch';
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

test.skipIf(process.platform !== 'linux')('a search works in 2 GB of address space', () => {
  const root = scratch(Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`f${i}.py`, defs(`name${i}`)])));
  const command = [process.execPath, join(DIST, 'cli.js'), 'search', 'name49', '--limit', '1'];
  const { status, stdout } = spawnSync('sh', ['-c', 'ulimit -v 2000000 && exec "$@"', 'sh', ...command], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, XDG_STATE_HOME: scratch() },
  });
  expect([status, stdout]).toEqual([0, 'f49.py:1:5: name49 (function)\n']);
});

test.each([
  ['unlimited', Infinity],
  [2 ** 30, 1],
  [2 * 2 ** 30, 1],
  [4 * 2 ** 30, 6],
])('an address space of %s has room for %d parser threads', (limit, workers) => {
  expect(workersThatFit(`Max file size 1 1 bytes\nMax address space   ${limit}   unlimited   bytes\n`)).toBe(workers);
});
