import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { World } from '../../support/world';

/** The results in order, a near match with a tilde. */
const read = (world: World, text: string) =>
  world.read(text).results.map(({ row, isNearMatch }) => `${isNearMatch ? '~' : ''}${world.specOf(row)}`);

describe('pasted names', () => {
  const world = () =>
    World.of({
      'a/till.py': 'class Till:\n    def ring(self): pass\n',
      'b/till.py':
        'class Till:\n    def ring(self): pass\nclass Drawer:\n    def ring(self):\n        pass\n    def shut(self): pass\n',
    });

  test.each([
    ['Drawer#ring', 'Drawer.ring@b/till.py'],
    ['$drawer->ring(1, 2)', 'Drawer.ring@b/till.py'],
    ['def shut', 'Drawer.shut@b/till.py'],
    ['anything.shut(now)', 'Drawer.shut@b/till.py'],
    ['@shut', 'Drawer.shut@b/till.py'],
    ['shut!(now)', 'Drawer.shut@b/till.py'],
    ['b/till.py::Drawer::ring', 'Drawer.ring@b/till.py'],
    ['b/till.py::Till::ring', 'Till.ring@b/till.py'],
    ['File "/srv/b/till.py", line 2, in ring', 'Till.ring@b/till.py'],
    ['File "/srv/b/till.py", line 5, in ring', 'Drawer.ring@b/till.py'],
    ['File "/srv/b/till.py", line 5, in <lambda>', 'Drawer.ring@b/till.py'],
    ['File "/srv/gone.py", line 5, in shut', 'Drawer.shut@b/till.py'],
    [`File "/${'deep/'.repeat(80)}b/till.py", line 5, in ring`, 'Drawer.ring@b/till.py'],
    ['self.ring in:b/ -in:a/ kind:method', 'Till.ring@b/till.py'],
  ])('%s leads to %s, even past a used namesake', (text, expected) => {
    expect(read(world().use('Till.ring@a/till.py', 5), text)[0]).toBe(expected);
  });

  test('a qualifier is dropped only when nothing has it', () => {
    const symbols = new World(['Cart.addItem', 'Order.add']);
    expect([read(symbols, 'Cart.add'), read(symbols, 'Bag.add')[0]]).toEqual([['Cart.addItem'], 'Order.add']);
  });

  test('words that spell a name beat a keyword and a name', () => {
    expect(read(new World(['Loader', 'ClassLoader']), 'class loader')).toEqual(['ClassLoader', '~Loader']);
  });

  test('the reasons sum to a score that has every term', () => {
    const [{ explain }] = world().read('Bag.shutt').results;
    expect(explain().map(({ label }) => label)).toEqual(
      expect.arrayContaining(['a near match', 'its qualifier is another']),
    );
  });
});

describe('one slip', () => {
  const world = () => new World(['WishlistExporter', 'WishlistImporter', 'get_user_name', 'Cart.checkout']);

  test.each([
    ['WishlsitExporter', '~WishlistExporter'],
    ['wishlistexpprter', '~WishlistExporter'],
    ['WishlisttExporter', '~WishlistExporter'],
    ['iwshlistex', '~WishlistExporter'],
    ['improter', '~WishlistImporter'],
    ['getusrename', '~get_user_name'],
    ['get_usre_name', '~get_user_name'],
    ['Cart.chekcout', '~Cart.checkout'],
    ['wishlistexprter', 'WishlistExporter'],
  ])('%s gives %s', (text, expected) => expect(read(world(), text)[0]).toBe(expected));

  test('two slips, or one in a short word, are not forgiven', () => {
    expect([read(world(), 'wsihlsitexporter'), read(world(), 'wsih')]).toEqual([[], []]);
  });

  test('nothing is forgiven while something matches well', () => {
    expect(read(new World(['parse', 'parts']), 'parse')).toEqual(['parse']);
  });

  test('any one slip in a name still finds it first', () => {
    const names = ['reconcileLedger', 'MAX_BUFFER_SIZE', 'HttpGateway', '_flush_queue', 'vouch'];
    const symbols = new World(names);
    const slip = fc.tuple(fc.constantFrom(...names), fc.nat(), fc.constantFrom('swap', 'wrong', 'extra'));
    fc.assert(
      fc.property(slip, ([name, place, kind]) => {
        const letters = [...name.toLowerCase().replaceAll('_', '')];
        const at = place % (letters.length - 1);
        if (kind === 'swap') letters.splice(at, 2, letters[at + 1], letters[at]);
        else letters.splice(at, kind === 'wrong' ? 1 : 0, 'j');
        expect(read(symbols, letters.join(''))[0]?.replace('~', '')).toBe(name);
      }),
      { seed: 14, numRuns: 400 },
    );
  });
});

test('any text can be read', () => {
  const world = World.of({ 'a.py': 'class Cart:\n    def add(self): pass\n' });
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constantFrom(...'"-!:.,\\ _()<>[]#$@/', 'a.py', ':1', 'at ', 'def ', 'Cart', 'add', 'in:', '::', '->'),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
      const rows = world.read(pieces.join('')).results.map(({ row }) => row);
      expect(new Set(rows).size).toBe(rows.length);
    }),
    { seed: 8, numRuns: 3000 },
  );
});
