import { afterEach, expect, test, vi } from 'vitest';
import { languageWithId } from '../../../server/workspace/detection';
import { perform, performBriefly } from '../../../server/workspace/perform';

afterEach(() => vi.restoreAllMocks());

const job = { key: '/w/a.py', languageId: 'python', encoding: 'utf8', maxBytes: 2 ** 20, text: 'def one(): pass\n' };

test.each([
  ['hangs', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)],
  ['throws', () => JSON.parse('{')],
])('a brief parse that %s is given up, and leaves the parser sound', async (_, read) => {
  const expected = perform(job);
  vi.spyOn(languageWithId('python').grammar, 'read').mockImplementationOnce(read);
  expect(performBriefly(job)).toBeUndefined();
  expect(expected).toMatchObject({ declarations: { names: ['one'] } });
  // On a busy machine any one try may run out of time.
  await expect.poll(() => performBriefly(job)).toEqual(expected);
});

test('a long text is not tried', () => {
  const read = vi.spyOn(languageWithId('python').grammar, 'read');
  expect(performBriefly({ ...job, text: job.text.repeat(20_000) })).toBeUndefined();
  expect(read).not.toHaveBeenCalled();
});
