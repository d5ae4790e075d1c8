import { expect, test, vi } from 'vitest';
import { startEngine } from '../../support/engine';
import { defs, scratch } from '../../support/scratch';

async function index(files: number) {
  const names = (file: number) => Array.from({ length: 1000 }, (_, i) => `name_${file}_${i}`);
  const texts = Array.from({ length: files }, (_, file) => [`${file}.py`, defs(...names(file))]);
  const engine = startEngine([scratch(Object.fromEntries(texts))]);
  const [searches, reported] = [vi.spyOn(engine.finder, 'searchUnseen'), vi.fn()];
  engine.on('searched', reported);
  await engine.whenReady();
  return { searches, reported };
}

test('a large index is searched as it grows, and nobody is told', async () => {
  const { searches, reported } = await index(25);
  expect(searches).toHaveBeenCalled();
  expect(reported).not.toHaveBeenCalled();
});

test('a small index is left alone', async () => {
  expect((await index(2)).searches).not.toHaveBeenCalled();
});
