import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CrashCounter } from '../../../client/connection/crash-counter';
import { isStoragePath, resolveStoragePath } from '../../../client/connection/storage-path';

function restartsAfter(seconds, counter = new CrashCounter()) {
  return seconds.map((second) => counter.allowsRestart(second * 1000));
}

test('the fifth crash within three minutes ends the restarts, until a reset', () => {
  const counter = new CrashCounter();
  expect(restartsAfter([0, 1, 2, 3, 179], counter)).toEqual([true, true, true, true, false]);
  counter.reset();
  expect(restartsAfter([179], counter)).toEqual([true]);
});

test('occasional crashes never do', () => {
  expect(restartsAfter([0, 50, 100, 150, 200, 250, 300])).not.toContain(false);
});

test('a storage path is absolute, under the home folder, or left to the server', () => {
  const home = resolve('home');
  expect(resolveStoragePath('', home)).toBeUndefined();
  expect(resolveStoragePath('~/state', home)).toBe(join(home, 'state'));
  expect(resolveStoragePath(resolve('state'), home)).toBe(resolve('state'));
  expect(['', '~', home, '~other/state', 'state', 7].filter(isStoragePath)).toEqual(['', '~', home]);
});
