import { describe, expect, test } from 'vitest';
import { World } from '../../support/world';

/** `expected` is the whole result, in order; `others` must not appear. */
function check(behaviour: string, query: string, expected: string[], others: string[] = []) {
  test(behaviour, () => expect(new World([...others, ...expected.toReversed()]).search(query)).toEqual(expected));
}

describe('matching', () => {
  check('whole name, prefix, later word, inside a word', 'port', ['Port', 'portal', 'openPort', 'report'], ['trop']);
  check('initials beat scattered letters', 'pr', ['parseReply', 'paper']);
  check('initials in snake case', 'pr', ['parse_reply', 'paper']);
  check('the next word beats one further on', 'getna', ['getName', 'getAllName']);
  check('an acronym is one word', 'hp', ['HTMLParser', 'help']);
  check('digits are a word', 'u8', ['utf8', 'u128']);
  check('leading underscores are passed over', 'init', ['__init__', 'doInit']);
  check('typed leading underscores count', '__in', ['__init__'], ['init']);
  check('a snake-case query finds camel case', 'get_user', ['get_user', 'getUser', 'getaUser']);
  check('dropped vowels', 'rndr', ['render'], ['random']);
  check('shorter first', 'pars', ['parse', 'parser', 'parseEverything']);
  check('a typed capital is preferred', 'Par', ['ParseTreeNode', 'parse']);
  check('the exact case wins', 'cart', ['cart', 'CART', 'Cart']);
  check('accents are optional', 'cafe', ['café', 'cafeteria']);
  check('a typed accent is preferred', 'café', ['caféCrème', 'cafeBar']);
  check('other scripts fold too', 'привет', ['ПриветМир'], ['Пока']);
  check('Hangul syllables stay whole', '가', ['가격'], ['고객']);
  check('pattern characters are only text', 'a+', ['a+b'], ['aab']);
  check('a pasted call', 'render()', ['render', 'renderAll']);
  check('ties go by path', 'run', ['run@a.ts', 'run@b.ts', 'run@c/a.ts']);
  check('functions before fields', 'siz', ['sizeB', 'Field sizeA']);
  check('tests last', 'loa', ['load@src/z.ts', 'load@src/a.test.ts']);
});

describe('syntax', () => {
  check('Class.method', 'Cart.add', ['Cart.add', 'Cart.addAll'], ['Order.add', 'add']);
  check('Class::method', 'cart::ad', ['shop.Cart.add'], ['Order.add']);
  check('a nested container', 'shop.cart.ad', ['shop.Cart.add'], ['mall.Cart.add']);
  check('a container alone lists its members', 'Cart.', ['Cart.add', 'Cart.remove'], ['Class Cart', 'Order.add']);
  check('a half-typed double colon', 'Cart:', ['Cart.add'], ['Order.add']);
  check('a name that holds a qualifier', 'log::inf', ['log::info'], ['info']);
  check('words in any order', 'reply parse', ['parseReply'], ['parse', 'reply']);
  check('a word may be the container or the path', 'cart add', ['Cart.add', 'add@cart.ts'], ['Order.add']);
  check('one word at least is in the name', 'cart shop', [], ['Cart.add@shop.ts']);
  check('kind', 'kind:class ca', ['Class Cart'], ['cart', 'Interface Cab']);
  check('several kinds, abbreviated', 'ca kind:cl,int', ['Interface Cab', 'Class Cart'], ['cart']);
  check('a kind alone', 'kind:enum', ['Enum Tide'], ['tide']);
  check('in', 'run in:SRC/', ['run@src/a.ts'], ['run@lib/a.ts']);
  check('in, quoted', 'run in:"my dir"', ['run@my dir/a.ts'], ['run@my/a.ts']);
  check('in, negated', 'run -in:lib !in:gen', ['run@src/a.ts'], ['run@lib/a.ts', 'run@gen/a.ts']);
  check('a filter still being typed', 'run in:', ['run']);
});

describe('learning', () => {
  test('a use lifts a symbol over its peers', () => {
    expect(new World(['parseA', 'parseB']).use('parseB').search('par')).toEqual(['parseB', 'parseA']);
  });

  test('one use does not lift a poor match over a good one', () => {
    expect(new World(['portal', 'report']).use('report').search('port')).toEqual(['portal', 'report']);
  });

  test('a few picks for one query do, for that query only', () => {
    const world = new World(['portal', 'report']).use('report', 3, 'port');
    expect([world.search('port')[0], world.search('por')[0]]).toEqual(['report', 'portal']);
  });

  test('the exact name beats any history', () => {
    expect(new World(['parse', 'parseB@b.ts']).use('parseB@b.ts', 300, 'parse').search('parse', 'b.ts')[0]).toBe(
      'parse',
    );
  });

  test('among one name the used declaration wins, even over the active file', () => {
    expect(new World(['run@a.ts', 'run@b.ts']).use('run@b.ts').search('run', 'a.ts')).toEqual(['run@b.ts', 'run@a.ts']);
  });

  test('old uses fade', () => {
    const world = new World(['taskOld', 'taskNew', 'other'])
      .use('taskOld', 100)
      .use('other', 900)
      .use('taskNew', 2)
      .use('other');
    expect(world.search('task')).toEqual(['taskNew', 'taskOld']);
  });

  test('with nothing typed the hottest lead, then the active file', () => {
    const world = new World(['a', 'b', 'c', 'z@z/z.ts']).use('c', 3).use('b');
    expect(world.search('', 'z/z.ts')).toEqual(['c', 'b', 'z@z/z.ts', 'a']);
  });

  test('with nothing typed, unused operators and private names come after the words', () => {
    const world = new World(['#', '$el', '_used', '_z', 'b', 'a']).use('_used');
    expect(world.search('')).toEqual(['_used', 'a', 'b', '#', '$el', '_z']);
  });

  test('the active file, its companion and its folder come before the rest', () => {
    const order = ['run@src/cart.c', 'run@include/cart.h', 'run@src/a.c', 'run@a/a.c'];
    expect(new World(order).search('ru', 'src/cart.c')).toEqual(order);
  });

  test("a file's heat helps its other symbols", () => {
    expect(new World(['run@a.ts', 'run@b.ts', 'x@b.ts']).use('x@b.ts').search('ru')[0]).toBe('run@b.ts');
  });

  test('what came next before comes first', () => {
    const world = new World(['start', 'stepA', 'stepB']).use('start').use('stepB').use('stepA').use('start');
    expect(world.search('ste')).toEqual(['stepB', 'stepA']);
  });

  test('a name like the last one comes first', () => {
    expect(new World(['openCart', 'closeBag', 'closeCart']).use('openCart').search('clo')).toEqual([
      'closeCart',
      'closeBag',
    ]);
  });

  test('reasons name each term and sum to the score', () => {
    const { scorer, pruned } = new World(['parseB']).use('parseB', 2, 'par').prepare('par', 'a.ts');
    const [{ row, score }] = pruned(1).ranked;
    const reasons = scorer.explain(row);
    expect(reasons.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['match', 'decayed uses', 'picked for this query before', 'in the active file']),
    );
    expect(reasons.reduce((sum, { points }) => sum + points, 0)).toBeCloseTo(score, 6);
  });
});
