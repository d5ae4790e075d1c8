import { expect, test, vi } from 'vitest';
import { reply } from '../../../server/mcp/reply';
import { startEngine } from '../../support/engine';
import { defs, scratch } from '../../support/scratch';

test('while indexing outlasts the wait, a search says so, and a tool that needs every file declines', async () => {
  const root = scratch({ 'a.py': defs('one') });
  const engine = startEngine([root]);
  // The file is found, and never read.
  vi.spyOn(engine.pool, 'run').mockImplementation(() => {});
  await expect.poll(() => engine.status().pending).toBe(1);
  const ask = (answersEarly: boolean) =>
    reply(engine, { root, limit: 5, answersEarly, patienceMs: 1 }, (answers) => answers.search({ query: 'one' }));
  const saying = (pattern: RegExp) => [{ text: expect.stringMatching(pattern) }];
  expect(await ask(true)).toMatchObject({
    isError: false,
    content: saying(/under way, with 0 of the 1 .* incomplete/),
  });
  expect(await ask(false)).toMatchObject({ isError: true, content: saying(/under way.*ask again/) });
});
