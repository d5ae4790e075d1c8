import fc from 'fast-check';
import { expect, test } from 'vitest';
import { World } from '../../support/world';

const word = fc.constantFrom(
  'a',
  'ab',
  'Ab',
  'AB',
  'ba',
  'Ba',
  'abc',
  'Cab',
  'cc',
  '_',
  '_a',
  '2',
  '7',
  'é',
  'Éb',
  '$',
  'c::',
);
const name = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(''));
const path = fc.constantFrom('a.ts', 'b.ts', 'ab/a.ts', 'ab/c.ts', 'test/cab.ts', 'x/y/index.ts');
const symbol = fc
  .tuple(fc.constantFrom('', 'Class ', 'Field '), fc.constantFrom('', '', 'Ab.', 'ba.Cab.'), name, path)
  .map(([kind, container, text, file]) => `${kind}${container}${text}@${file}`);
const letters = fc.string({ unit: fc.constantFrom(...'aaabbbccAB_2é$'), maxLength: 4 });
const token = fc.oneof(
  { arbitrary: fc.oneof(letters, name), weight: 6 },
  fc.tuple(letters, fc.constantFrom('.', '::'), letters).map((parts) => parts.join('')),
  fc.constantFrom('kind:class', 'kind:field', 'in:ab', '-in:ab', 'Ab.'),
);
const query = fc.oneof(
  token,
  fc.array(token, { maxLength: 3 }).map((tokens) => tokens.join(' ')),
);

test('the pruned top k is that of a full scan', () => {
  let nonEmpty = 0;
  const searches = fc.array(fc.tuple(query, fc.option(path, { nil: undefined }), fc.integer({ min: 1, max: 12 })), {
    minLength: 25,
    maxLength: 25,
  });
  fc.assert(
    fc.property(
      fc.array(symbol, { minLength: 30, maxLength: 200, size: 'max' }),
      fc.array(fc.tuple(fc.nat(), letters)),
      path,
      searches,
      (symbols, uses, removed, asked) => {
        const world = new World(symbols);
        for (const [pick, typed] of uses) world.use(symbols[pick % symbols.length], 1, typed.toLowerCase());
        // Freed ids must leave nothing behind in the letter index.
        world.index.removeFile(`/w/${removed}`);
        world.setFile('late.ts', ['abba', 'Ab.cab', 'B2']);
        for (const [text, active, limit] of asked) {
          const { pruned, fullScan } = world.prepare(text, active);
          expect(pruned(limit).ranked, text).toEqual(fullScan(limit));
          expect(pruned(limit, -limit).ranked, `${text}, matching well`).toEqual(fullScan(limit, -limit));
          nonEmpty += Number(fullScan(limit).length > 0);
        }
        world.history.close();
      },
    ),
    { seed: 20261220, numRuns: 200 },
  );
  expect(nonEmpty).toBeGreaterThan(2500);
});

test('so it is with mentions, imports, a cursor, open files and edits', () => {
  const plain = fc
    .array(fc.constantFrom('a', 'ab', 'Ab', 'ba', 'Cab', '_c'), { minLength: 1, maxLength: 2 })
    .map((words) => words.join(''));
  const file = fc.constantFrom('a.py', 'ab.py', 'ab/a.py', 'ab/__init__.py', 'test/ab.py', 'x/ba_cab.py');
  const line = fc
    .tuple(plain, plain, fc.nat(5))
    .map(
      ([a, b, form]) =>
        [
          `def ${a}(): ${b}()`,
          `class ${a}:\n  def ${b}(): pass`,
          `${a} = x.${b}`,
          `from ${a} import ${b}`,
          `from ab.a import ${a}`,
          `Ab.${a}`,
        ][form],
    );
  const source = fc.tuple(file, fc.array(line, { minLength: 3, maxLength: 25, size: 'max' }));
  const focus = fc.record({
    active: file,
    open: fc.array(file),
    cursor: fc.nat(),
    names: fc.array(plain),
    edited: fc.array(fc.nat(), { maxLength: 3 }),
  });
  let nonEmpty = 0;
  fc.assert(
    fc.property(
      fc.array(
        fc.tuple(
          source,
          fc.nat(),
          fc.array(fc.tuple(query, focus, fc.integer({ min: 1, max: 8 })), { minLength: 5, maxLength: 5 }),
        ),
        { minLength: 8, maxLength: 8 },
      ),
      (steps) => {
        const world = new World(['a@z.ts']);
        for (const [[path, lines], used, asked] of steps) {
          const { rows } = world.setSource(path, lines.join('\n'));
          // Storing the index tightens every bound.
          if (used % 3 === 0) Array.from(world.index.serialize([]));
          const pick = (number: number) => rows[number % rows.length];
          world.use(world.specOf(pick(used)));
          for (const [text, { active, open, cursor, names, edited }, limit] of asked) {
            const { pruned, fullScan } = world.prepare(text, active, {
              cursor: { row: pick(cursor), around: [pick(cursor + 1), pick(cursor)], names },
              openAddresses: open.map((one) => `/w/${one}`),
              editedRows: edited.map(pick),
            });
            const { ranked } = pruned(limit);
            expect(ranked, text).toEqual(fullScan(limit));
            nonEmpty += Number(ranked.length > 0);
          }
        }
        world.history.close();
      },
    ),
    { seed: 20261223, numRuns: 100 },
  );
  expect(nonEmpty).toBeGreaterThan(1200);
});

test('names that lack a letter are never scanned, and an exact lookup is counted', () => {
  const world = new World([...Array.from({ length: 500 }, (_, i) => `item${i}`), 'quux', 'quiz']);
  const { namesScanned, comparisons } = world.prepare('Qu').pruned(10);
  expect(namesScanned).toBe(2);
  expect(comparisons).toBe(world.index.names.spelledAs('Qu').comparisons);
  expect(comparisons).toBeGreaterThan(Math.log2(502));
});

test('re-indexing reuses ids, so edits do not grow the index', () => {
  const world = new World(['kept@b.ts']);
  for (let i = 0; i < 2000; i++) world.setFile('a.ts', [`Box${i}.first${i}`, `second${i}`]);
  const { names, containers, fileIdLimit, rows } = world.index;
  expect([names.tree.size, rows.count]).toEqual([3, 3]);
  expect(Math.max(names.idLimit, containers.idLimit, fileIdLimit, ...world.rows)).toBeLessThan(6);
});

test("a large file's names go in by steps, change no result meanwhile, and can be taken out again", () => {
  const world = new World(['item1@b.ts', 'list@b.ts']);
  const { index } = world;
  const names = Array.from({ length: 1000 }, (_, i) => `item${i}`);
  const sizes = [2];
  for (const steps = index.expectNames(names); !steps.next().done; sizes.push(index.names.tree.size))
    expect(world.search('i')).toEqual(['item1@b.ts', 'list@b.ts']);
  expect(sizes.at(-1)).toBeGreaterThan(800);
  expect(Math.max(...sizes.slice(1).map((later, i) => later - sizes[i]))).toBeLessThan(200);
  index.dropUndeclared(names);
  expect([...index.names.tree.entries()].map(({ key }) => index.names.at(key).text)).toEqual(['item1', 'list']);
});

test('with a long history, in which most names are cold, it is still that of a full scan', () => {
  const symbols = fc.sample(symbol, { seed: 5, numRuns: 300 });
  const world = new World(symbols);
  for (const [pick, typed] of fc.sample(fc.tuple(fc.nat(), letters), { seed: 6, numRuns: 150 }))
    world.use(symbols[pick % symbols.length], 1, typed.toLowerCase());
  world.history.record(Array(800).fill({ op: 'idle' }));
  for (const used of symbols.slice(0, 5)) world.use(used);
  expect(world.usage.ofNamesWeighing(0.01).length).toBeLessThan([...world.usage.all()].length / 3);
  const cursor = { row: world.rows[3], around: [world.rows[3]], names: [] };
  const search = fc.tuple(query, fc.option(path, { nil: undefined }), fc.integer({ min: 1, max: 30 }), fc.boolean());
  for (const [text, active, limit, hasCursor] of fc.sample(search, { seed: 7, numRuns: 400 })) {
    const { pruned, fullScan } = world.prepare(text, active, hasCursor ? { cursor } : {});
    expect(pruned(limit).ranked, text).toEqual(fullScan(limit));
  }
});
