import { expect, test, vi } from 'vitest';
import { World } from '../../support/world';

function usesIn(world: World) {
  world.usage.refresh();
  return [...world.usage.all()]
    .map(({ row, record }) => `${world.index.fileOf(row).path}:${world.index.rows.line(row)} ${record.uses}`)
    .sort();
}

function move(world: World, from: string, to: string, symbols: string[]) {
  world.index.removeFile(`/w/${from}`);
  world.setFile(to, symbols);
}

test('history follows a line shift', () => {
  const world = new World(['run']).use('run', 2);
  world.setFile('a.ts', ['added', 'run']);
  expect(usesIn(world)).toEqual(['a.ts:1 2']);
});

test('overloads count apart', () => {
  const world = new World(['Function run', 'Method run']).use('Method run', 3);
  expect(usesIn(world)).toEqual(['a.ts:1 3']);
});

test('history follows a move, and goes on counting there', () => {
  const world = new World(['run']).use('run', 2);
  move(world, 'a.ts', 'lib/b.ts', ['run']);
  expect(usesIn(world.use('run'))).toEqual(['lib/b.ts:0 3']);
});

test('a namesake that was there all along inherits nothing', () => {
  const world = new World(['main@a.ts', 'main@b.ts']).use('main@a.ts');
  world.index.removeFile('/w/a.ts');
  expect(usesIn(world)).toEqual([]);
  world.setFile('c.ts', ['main']);
  expect(usesIn(world)).toEqual(['c.ts:0 1']);
});

test('namesakes that move together each keep their own', () => {
  const world = new World(['main@old/a.ts', 'main@old/b.ts']).use('main@old/a.ts', 2).use('main@old/b.ts', 5);
  move(world, 'old/b.ts', 'new/b.ts', ['main']);
  move(world, 'old/a.ts', 'new/a.ts', ['main']);
  expect(usesIn(world)).toEqual(['new/a.ts:0 2', 'new/b.ts:0 5']);
});

test('a symbol that comes back takes its history back', () => {
  const world = new World(['run']).use('run', 2);
  move(world, 'a.ts', 'b.ts', ['run']);
  expect(usesIn(world)).toEqual(['b.ts:0 2']);
  world.setFile('a.ts', ['run']);
  expect(usesIn(world)).toEqual(['a.ts:0 2']);
});

test("the tree's priority is the sum of a name's decayed weights, also after it was gone", () => {
  const world = new World(['run@a.ts', 'run@b.ts', 'x@c.ts']).use('run@a.ts').use('run@b.ts').use('x@c.ts', 99);
  const priority = () => (world.usage.refresh(), world.index.names.tree.priorityOf({ text: 'run', folded: 'run' }));
  expect(priority()).toBeCloseTo(0.5 + 2 ** -0.99, 6);
  for (const path of ['a.ts', 'b.ts']) world.index.removeFile(`/w/${path}`);
  world.setFile('a.ts', ['run']);
  expect(priority()).toBeCloseTo(0.5, 6);
});

test('the heavy names follow uses and edits, and the tree is read again only when a priority has changed', () => {
  const world = new World(['run', 'stop']).use('run', 2).use('stop');
  const hottest = vi.spyOn(world.index.names.tree, 'enumerate');
  const hotList = () => {
    world.usage.refresh();
    return world.usage
      .ofNamesWeighing(0.5)
      .map(({ row }) => `${world.specOf(row)}:${world.index.rows.line(row)}`)
      .sort();
  };
  expect(hotList()).toEqual(['run:0', 'stop:1']);
  world.setFile('a.ts', ['added', 'stop', 'run']);
  expect(hotList()).toEqual(['run:2', 'stop:1']);
  expect(hottest).toHaveBeenCalledOnce();
  world.use('stop', 2);
  expect(hotList()).toEqual(['run:2', 'stop:1']);
  expect(hottest).toHaveBeenCalledTimes(2);
  world.setFile('a.ts', ['run']);
  expect(hotList()).toEqual(['run:0']);
  world.setFile('a.ts', ['run', 'stop']);
  expect(hotList()).toEqual(['run:0', 'stop:1']);
});
