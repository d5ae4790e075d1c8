import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareNames } from '../../../server/index/name-texts';
import { spell } from '../../../server/index/spelling';
import { World } from '../../support/world';

const name = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'aAbB_é'), minLength: 1, maxLength: 4 }),
  fc.constantFrom('a'.repeat(255), 'a'.repeat(256), 'A'.repeat(300)),
);
const source = fc
  .array(fc.tuple(name, name), { maxLength: 8 })
  .map((pairs) =>
    pairs.map(([one, other], i) => (i % 3 ? `def ${one}(): ${other}()` : `class ${one}:\n  ${other} = 1`)).join('\n'),
  );
const edits = fc.array(fc.tuple(fc.constantFrom('a.py', 'b.py', 'c/d.py', 'test/e.py'), source), { maxLength: 8 });

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** All that a search can show, and the tree's order. */
function contentsOf(world: World) {
  const { names } = world.index;
  const found = ['', 'a', 'ab'].map((query) =>
    world
      .prepare(query)
      .pruned(100)
      .ranked.map(({ row, score }) => `${world.specOf(row)} ${score.toFixed(3)}`),
  );
  return { found, names: [...names.tree.entries()].map(({ key }) => names.at(key).text) };
}

/** Takes an image through bytes and JSON, up to the point where it can be adopted. */
function transfer(from: World, files, to: World, isHurried = false) {
  const { lists, arrays } = finish(
    from.index.serialize(
      files.map(({ address }) => address),
      () => isHurried,
    ),
  );
  const incoming = to.index.deserialize(JSON.parse(JSON.stringify(lists)), files);
  let bytes = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
  for (const { buffer, byteOffset, byteLength } of incoming.arrays) {
    new Uint8Array(buffer, byteOffset, byteLength).set(bytes.subarray(0, byteLength));
    bytes = bytes.subarray(byteLength);
  }
  expect(bytes.length).toBe(0);
  finish(incoming.prepare());
  return incoming;
}

test('an image has every name weighed, and adopting it undoes only what has changed since', () => {
  const before = World.of({ 'a.py': 'def one(): pass\ndef two(): pass', 'b.py': 'one()\ntwo()' });
  const world = World.of({ 'c.py': 'two()' });
  transfer(before, [...before.index.files.values()], world).adopt();
  const { names, priors } = world.index;
  expect(['one', 'two'].map((text) => priors.isWeighed[names.idOf(text)])).toEqual([1, 0]);
});

test.each([false, true])('a search outdates an image only if that was hurried (%s)', (isHurried) => {
  const world = World.of({ 'a.py': 'def one(): pass', 'b.py': 'def one(): one()' });
  const { isCurrent } = finish(world.index.serialize([], () => isHurried));
  expect(isCurrent()).toBe(true);
  world.search('on');
  expect(isCurrent()).toBe(!isHurried);
});

test('an index that adopts an image equals a fresh one, and goes on doing so', () => {
  fc.assert(
    fc.property(
      edits,
      edits,
      edits,
      fc.subarray(['a.py', 'c/d.py']),
      fc.boolean(),
      (stored, meanwhile, later, unwanted, isHurried) => {
        const before = new World([]);
        for (const [path, text] of stored) before.setSource(path, text);
        // A file that is half taken in has names without declarations.
        finish(before.index.expectNames(Array.from({ length: 200 }, (_, i) => `b${i}`)));
        const files = [...before.index.files.values()].filter(({ path }) => !unwanted.includes(path));
        const world = new World([]);
        const incoming = transfer(before, files, world, isHurried);
        for (const [path, text] of meanwhile) world.setSource(path, text);
        incoming.adopt();

        const sources = [...stored.filter(([path]) => !unwanted.includes(path)), ...meanwhile];
        expect(contentsOf(world)).toEqual(contentsOf(World.of(Object.fromEntries(sources))));
        for (const [path, text] of later) world.setSource(path, text);
        const { names, found } = contentsOf(world);
        expect({ names, found }).toEqual(contentsOf(World.of(Object.fromEntries([...sources, ...later]))));
        expect(names).toEqual(
          names
            .map(spell)
            .sort(compareNames)
            .map(({ text }) => text),
        );
      },
    ),
    { seed: 16, numRuns: 100 },
  );
});
