import { watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Watcher } from '../../../server/workspace/changes/watcher';
import { pathsOf, startEngine } from '../../support/engine';
import { scratch, write } from '../../support/scratch';

vi.mock('node:fs', async (original) => ({ ...(await original()), watch: vi.fn() }));

function failToWatch(code: string) {
  vi.mocked(watch).mockImplementation(() => {
    throw Object.assign(new Error(`${code}: cannot watch`), { code });
  });
}

test.each(['ENOSPC', 'EISDIR', 'EPERM', 'UNKNOWN'])('after %s the server warns once, and polls', async (code) => {
  failToWatch(code);
  const setInterval = vi.spyOn(globalThis, 'setInterval');
  onTestFinished(() => setInterval.mockRestore());
  const root = scratch({ 'a/a.py': '' });
  const engine = startEngine([root], undefined, scratch(), 'everything');
  expect(await pathsOf(engine)).toEqual(['a/a.py']);
  write(root, { 'b.py': '' });
  const [poll] = setInterval.mock.calls.find(([, ms]) => ms === 30_000);
  poll();
  expect(await pathsOf(engine)).toEqual(['a/a.py', 'b.py']);
  expect(engine.warnings).toEqual([expect.stringContaining(`cannot be watched (${code}`)]);
});

test.each(['ENOENT', 'ENOTDIR', 'EPERM'])('%s for a missing folder is no cause to poll', (code) => {
  failToWatch(code);
  const onUnwatchable = vi.fn();
  new Watcher('everything', { onChange() {}, onOverflow() {}, onUnwatchable }).addEntry(join(scratch(), 'gone', 'a'));
  expect(onUnwatchable).not.toHaveBeenCalled();
});
