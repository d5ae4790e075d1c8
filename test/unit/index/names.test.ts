import { expect, test, vi } from 'vitest';
import { Names, prefixRange } from '../../../server/index/names';

test('a new name is in the tree whenever that is read', () => {
  const names = new Names();
  const id = names.intern('readFile');
  expect(names.count).toBe(1);
  expect(names.idOf('readFile')).toBe(id);
  names.intern('writeFile');
  expect(names.hasAnyIn(prefixRange('write')).found).toBe(true);
  names.release(names.intern('gone'));
  expect([...names.tree.entries()].map(({ key }) => names.at(key).text)).toEqual(['readFile', 'writeFile']);
});

test('many new names enter the tree in short steps, and leave none for a request to wait for', () => {
  const names = new Names();
  const insert = vi.spyOn(names.tree, 'insert');
  for (let i = 0; i < 5000; i++) names.intern(`name${i}`);
  const steps = [...names.admitWhenDue()];
  expect(insert).toHaveBeenCalledTimes(5000);
  expect(steps.length).toBeGreaterThan(20);
  expect(names.count).toBe(5000);
});

test('a few new names are held back only until a reader has had to wait for some', () => {
  const names = new Names();
  const insert = vi.spyOn(names.tree, 'insert');
  names.intern('first');
  Array.from(names.admitWhenDue());
  expect(insert).not.toHaveBeenCalled();
  names.idOf('first');
  names.intern('second');
  Array.from(names.admitWhenDue());
  expect(insert).toHaveBeenCalledTimes(2);
});

test.each([
  ['spelledAs', 'name7'],
  ['hasAnyIn', prefixRange('name7')],
])('%s does not count the insertions that it had to wait for', (lookUp, sought) => {
  const names = new Names();
  for (let i = 0; i < 100; i++) names.intern(`name${i}`);
  const [first, second] = [names[lookUp](sought), names[lookUp](sought)];
  expect(first.comparisons).toBe(second.comparisons);
});
