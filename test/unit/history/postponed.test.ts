// A start binds only the recent part of a long history. Nobody may be able to tell.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pattern } from '../../../server/match/pattern';
import { parseQuery } from '../../../server/match/query';
import { Scorer } from '../../../server/rank/scorer';
import { Search } from '../../../server/rank/search';
import { WorkingContext } from '../../../server/rank/working-context';
import { World } from '../../support/world';

function letGoCold(world: World) {
  world.history.record(Array.from({ length: 1000 }, () => ({ op: 'idle' })));
  return world;
}

/** Types a text letter by letter, with a cursor in a file, and gives each answer with its scores. */
function type(world: World, text: string, path: string, limit: number) {
  const { index, usage, importance } = world;
  usage.refreshForSearch();
  const cursor = { row: undefined, around: [], names: [] };
  const context = new WorkingContext(index, usage, { activeAddress: `/w/${path}`, cursor });
  return Array.from({ length: text.length + 1 }, (_, typed) => {
    const scorer = new Scorer(index, usage, importance, context, new Pattern(index, parseQuery(text.slice(0, typed))));
    return new Search(index, scorer, limit).run().ranked.map(({ row, score }) => [world.specOf(row), score]);
  });
}

function prioritiesOf({ index: { names } }: World) {
  return [...names.tree.hottest()]
    .map(({ key, priority }) => `${names.at(key).text} ${priority.toPrecision(5)}`)
    .sort();
}

test('searches give what they would with all of history bound', () => {
  const name = fc.string({ unit: fc.constantFrom(...'abcB'), minLength: 1, maxLength: 3 });
  const path = fc.constantFrom('a.ts', 'b.ts', 'x/a.ts', 'y/c.ts', 'z/d.ts');
  const symbol = fc
    .tuple(fc.constantFrom('', 'A.'), name, path)
    .map(([outer, text, file]) => `${outer}${text}@${file}`);
  const uses = (maxLength: number) =>
    fc.array(fc.tuple(fc.nat(), fc.constantFrom('', 'a', 'cb')), { maxLength, size: 'max' });
  const searches = fc.array(fc.tuple(name, path, fc.integer({ min: 1, max: 6 })), { minLength: 4, maxLength: 4 });
  let stillPostponed = 0;
  fc.assert(
    fc.property(
      fc.uniqueArray(symbol, { minLength: 40, maxLength: 120, size: 'max' }),
      uses(60),
      uses(5),
      searches,
      (symbols, old, recent, asked) => {
        const before = new World(symbols);
        for (const [pick, query] of old) before.use(symbols[pick % symbols.length], 1, query);
        letGoCold(before);
        for (const [pick, query] of recent) before.use(symbols[pick % symbols.length], 1, query);
        const [lazy, eager] = [0, 1].map(() => new World(symbols, before.history.folder));
        eager.usage.refresh();
        for (const search of asked) expect(type(lazy, ...search)).toEqual(type(eager, ...search));
        stillPostponed += lazy.usage.postponedNameIds().length;
        lazy.usage.refresh();
        expect(prioritiesOf(lazy)).toEqual(prioritiesOf(eager));
        for (const world of [before, lazy, eager]) world.history.close();
      },
    ),
    { seed: 20270101, numRuns: 60 },
  );
  expect(stillPostponed).toBeGreaterThan(60);
});

const BODY = '(cart, tax) {\n  const sum = cart.items.reduce(add, 0);\n  return round(sum * tax);\n}\n';

function restartedWith(sources: Record<string, string>) {
  const before = World.of({ 'a.ts': `function total${BODY}`, 'b.ts': 'function total() {}\n' });
  letGoCold(before.use('total@a.ts'));
  const world = new World([], before.history.folder);
  for (const [path, text] of Object.entries(sources)) world.setSource(path, text);
  // As when the cache comes in: these files count as unchanged.
  world.usage.refresh();
  world.usage.onTablesReplaced();
  world.usage.refreshForSearch();
  return world;
}

test('a cold declaration that is renamed while its record waits keeps its uses', () => {
  const world = restartedWith({ 'a.ts': `function total${BODY}`, 'b.ts': 'function total() {}\n' });
  expect(world.usage.postponedNameIds()).toHaveLength(1);
  world.setSource('a.ts', `function amountDue${BODY}`).usage.refreshForSearch();
  expect(world.usage.of(world.rowOf('amountDue@a.ts')).record.uses).toBe(1);
  expect(world.usage.of(world.rowOf('total@b.ts'))).toBeUndefined();
});

test('so does one whose name was gone before the start', () => {
  const world = restartedWith({ 'a.ts': `function amountDue${BODY}` });
  expect(world.usage.of(world.rowOf('amountDue@a.ts')).record.uses).toBe(1);
});

test('saving snapshots binds the rest, a few at a time', () => {
  const symbols = Array.from({ length: 50 }, (_, i) => `name${i}@a.ts`);
  const before = letGoCold(symbols.reduce((world, symbol) => world.use(symbol), new World(symbols)));
  const world = new World(symbols, before.history.folder);
  world.usage.saveSnapshots(10);
  expect(prioritiesOf(world)).toHaveLength(10);
  while (world.usage.hasSnapshotsDue) world.usage.saveSnapshots(10);
  expect(prioritiesOf(world)).toHaveLength(50);
});
