import { describe, expect, test } from 'vitest';
import { World } from '../../support/world';

/** The results in order, a near match with a tilde. */
const read = (world: World, text: string, focus?) =>
  world.read(text, focus).results.map(({ row, isNearMatch }) => `${isNearMatch ? '~' : ''}${world.specOf(row)}`);

describe('by words', () => {
  const world = () =>
    new World([
      'nodeName',
      'nodeValue',
      'getName',
      'loadFormData',
      'CacheEntry',
      'serveParcelFile',
      'Parcel@serve/a.ts',
    ]);

  test.each([
    ['getNodeName', '~nodeName'],
    ['get node name', '~nodeName'],
    ['nameNode', 'nodeName'],
    ['data load form', 'loadFormData'],
    ['load_post_data', '~loadFormData'],
    ['cache entries', '~CacheEntry'],
    ['CacheEntries', '~CacheEntry'],
    ['serve parcel', 'serveParcelFile'],
    ['serve parc', 'serveParcelFile'],
  ])('%s gives %s', (text, expected) => expect(read(world(), text)[0]).toBe(expected));

  test.each([
    ['wrtStr', 'WriteString'],
    ['parse_hdr', 'parseHeader'],
    ['NewMrgr', 'NewMerger'],
    ['TblRndr', 'TableRenderer'],
  ])('%s, with letters left out of a word, finds %s before the names that lack the word', (text, expected) => {
    const common = Array.from({ length: 40 }, (_, i) => `parseField${i}`);
    const symbols = new World([
      ...common,
      'TableRenderer',
      'Should_Render_Table_Around_Drawings',
      'Should_Render_Tbl_Around_Drawings',
      'Str',
      'WriteString',
      'BpfHdr',
      'parseHeader',
      'New',
      'NewItem',
      'NewMerger',
    ]);
    expect(read(symbols, text)[0]).toBe(expected);
  });

  test('two wrong words are not forgiven', () => {
    expect(read(world(), 'fetchPostData')).toEqual([]);
  });

  test('sharing a letter or two is not enough', () => {
    expect(read(world(), 'bakeE')).toEqual([]);
  });

  test('beside a name that is spelled, a word may be extra but not different', () => {
    expect(read(new World(['loadUserName', 'loadUserRole', 'userName']), 'loadUserName')).toEqual([
      'loadUserName',
      '~userName',
    ]);
  });

  test('filters apply', () => {
    expect(read(world(), 'getNodeName kind:class')).toEqual([]);
  });

  test('a near match comes after a good one as typed, however hot, until it is picked for that query', () => {
    const symbols = new World(['nodeName', 'Field forgetAndGetNodeName']).use('nodeName', 20);
    expect(read(symbols, 'getNodeName')).toEqual(['Field forgetAndGetNodeName', '~nodeName']);
    symbols.use('nodeName', 1, 'getnodename');
    expect(read(symbols, 'getNodeName')[0]).toBe('~nodeName');
  });

  test('a word may be the container or the folder', () => {
    const symbols = new World(['Summary@order/a.ts', 'Summary@cart/b.ts', 'Basket.total', 'Order.total']);
    expect([read(symbols, 'CartSummary')[0], read(symbols, 'orderTotal')[0]]).toEqual([
      '~Summary@cart/b.ts',
      '~Order.total',
    ]);
  });
});

describe("the project's own code", () => {
  const world = () =>
    new World(['client@tests/fixtures.ts', 'ClientSession@src/a.ts', 'other@tests/b.ts', 'setUp@tests/b.ts']);

  test("comes before a test's helper of the typed name", () => {
    expect(read(world(), 'client')).toEqual(['ClientSession@src/a.ts', 'client@tests/fixtures.ts']);
  });

  test('unless the person works in tests, or has used the helper', () => {
    const firsts = [
      read(world(), 'client', { activeAddress: '/w/tests/b.ts' })[0],
      read(world().use('client@tests/fixtures.ts'), 'client')[0],
    ];
    expect(firsts).toEqual(['client@tests/fixtures.ts', 'client@tests/fixtures.ts']);
  });

  test('a lower-case letter spells either case, and a capital only itself', () => {
    const symbols = new World(['CreateVoucher', 'createVoucherNow', 'createvoucher']);
    expect(read(symbols, 'createVoucher')[0]).toBe('CreateVoucher');
  });
});

describe('filters', () => {
  const world = () =>
    World.of({
      'api/run.py': 'def run(): pass',
      'api/deep/test_run.py': 'def run(): pass',
      'web/[id]/run.tsx': 'function run() {}',
      'web/run.js': 'function run() {}',
      'Run.java': 'class A { void run() {} }',
      'run.h': 'void run() {}',
    });

  test.each([
    ['in:*.py', ['api/deep/test_run.py', 'api/run.py']],
    ['in:api/*.py', ['api/run.py']],
    ['in:api/** -in:test_*', ['api/run.py']],
    ['in:*.{js,h}', ['run.h', 'web/run.js']],
    ['in:[id]', ['web/[id]/run.tsx']],
    ['lang:java', ['Run.java']],
    ['lang:typescript,c', ['run.h', 'web/[id]/run.tsx']],
    ['lang:pyt -in:deep', ['api/run.py']],
  ])('%s admits %j', (filter, expected) => {
    const symbols = world();
    expect(
      symbols
        .read(`run ${filter}`)
        .results.map(({ row }) => symbols.index.fileOf(row).path)
        .sort(),
    ).toEqual(expected);
  });

  test.each([
    ['lang:cobol', /Unknown language "cobol".*python/],
    ['in:*[z-a]', /not a valid glob/],
  ])('%s gets a hint', (filter, hint) => expect(world().read(`run ${filter}`).hint).toMatch(hint));
});
