// The command line from inside a project.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { documentedBlock, installedEnvironment, mostUsedIn } from '../support/documented';
import { defs, scratch } from '../support/scratch';
import { CLI, SHOP, shop } from '../support/shop';

const CART_TOTAL = 'shop/cart.py:3:9: total (method in Cart)';
const BILL_TOTAL = 'shop/cart.py:6:9: total (method in Bill)';

test('the project is the nearest folder with uses, else the git root, else the current folder', () => {
  const { root, run, lines } = shop({ 'web/api/a.py': defs('serve'), 'web/b.py': defs('serve') });
  const served = () => lines('web/api', 'search', 'serve', '--project').length;
  expect(run('web', 'search', 'Cart', '--exact')).toMatchObject({ status: 1, stderr: '' });
  expect(lines('web', 'search', 'Cart', '--exact', '--project')).toEqual(['../shop/cart.py:1:7: Cart (class)']);
  rmSync(join(root, '.git'), { recursive: true });
  expect(served()).toBe(1);
  run('web', 'use', 'b.py:1:5');
  expect(served()).toBe(2);
});

test('--exact finds whole names only, in the container that was typed', () => {
  const { run } = shop({ 'log.sh': 'log::info() { :; }\n' });
  const exists = (query: string) => run('.', 'search', query, '--exact').status === 0;
  const [present, absent] = [
    ['cart', 'Cart::total', 'shop.cart.Bill', 'log::info'],
    ['Car', 'Total', 'Cart.due', 'Cart kind:enum'],
  ];
  expect([...present, ...absent].filter(exists)).toEqual(present);
});

test('def gives what is certain, marks a guess, and finds nothing for a built-in', () => {
  const { run, lines } = shop();
  expect(lines('web', 'def', 'view.py:3:17')).toEqual([`../${CART_TOTAL}`]);
  expect(JSON.parse(run('.', 'def', 'web/view.py:7:18', '--json').stdout)).toMatchObject([
    { isGuess: true },
    { isGuess: true },
  ]);
  expect(run('.', 'def', 'web/view.py:5:12')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('built-in'),
  });
  expect(run('.', 'hot').status).toBe(1);
});

test('outline lists a file in order, with the lines that each declaration spans', () => {
  expect(shop().lines('shop', 'outline', 'cart.py', '--limit', '2')).toEqual([
    'cart.py:1:7: Cart (class, lines 1-4)',
    'cart.py:3:9: total (method in Cart, lines 2-4)',
  ]);
});

test.each(['Cart.total', 'web/view.py:3:17', 'shop/cart.py:4'])('show %s prints one declaration', (query) => {
  expect(shop().run('.', 'show', query).stdout).toBe(
    'shop/cart.py:3:9: total (method in Cart, lines 2-4)\n    @cached\n    def total(self):\n        return 41 + 1\n',
  );
});

test('show prints overloads together, and a definition rather than its prototype', () => {
  const { lines } = shop({
    'A.java': 'class A {\n  void add(int a) {}\n  void add() {}\n}\n',
    'sum.h': 'int sum(void);\n',
    'sum.c': 'int sum(void) {\n\treturn 1;\n}\n',
  });
  expect(lines('.', 'show', 'add').filter((line) => line.startsWith(' '))).toEqual([
    '  void add(int a) {}',
    '  void add() {}',
  ]);
  expect(lines('.', 'show', 'sum')).toEqual([
    'sum.c:1:5: sum (function, lines 1-3)',
    'int sum(void) {',
    '\treturn 1;',
    '}',
  ]);
});

test("a type's name means the type, and its constructor needs the qualifier", () => {
  const { lines } = shop({ 'Box.java': 'class Box {\n  Box() {}\n}\n' });
  expect([lines('.', 'show', 'Box')[0], lines('.', 'show', 'Box.Box')[0]]).toEqual([
    'Box.java:1:7: Box (class, lines 1-3)',
    'Box.java:2:3: Box (constructor in Box)',
  ]);
});

test('an ambiguous name lists the choices, and an unknown one the nearest', () => {
  const { run } = shop();
  const { status, stdout, stderr } = run('.', 'show', 'total');
  expect([status, stdout, stderr.split('\n').slice(1).sort()]).toEqual([
    2,
    '',
    ['', `  ${CART_TOTAL}`, `  ${BILL_TOTAL}`],
  ]);
  expect(run('.', 'callers', 'Invoce')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/nearest are:\n.*Invoice/),
  });
});

test('refs matches a bare name by name, and resolves a qualified one or a place', () => {
  const { lines } = shop();
  expect(lines('.', 'refs', 'total')).toHaveLength(6);
  expect(lines('.', 'refs', 'total in:tests')).toEqual(['tests/test_cart.py:2:8: Cart().total()']);
  const resolved = ['web/view.py:3:17: return cart.total()', 'web/view.py:7:18: (a guess) return thing.total()'];
  expect(lines('.', 'refs', 'Cart.total in:web')).toEqual(resolved);
  expect(lines('.', 'refs', '-in:shop', 'web/view.py:3:17', '-in:tests')).toEqual(resolved);
});

test('callers names the function that each call is in', () => {
  expect(shop().lines('.', 'callers', 'Cart.total')).toEqual([
    'tests/test_cart.py:2:8: (in test_cart.py) Cart().total()',
    'web/view.py:3:17: (in show) return cart.total()',
    'web/view.py:7:18: (in either, a guess) return thing.total()',
  ]);
});

test('use takes a printed row or a certain reference, and learns nothing from a guess or a local', () => {
  const { run, lines } = shop({ 'local.py': 'def size(): pass\ndef f(size):\n    return size\n' });
  expect(lines('web', 'use', `../${BILL_TOTAL}`)).toEqual(['../shop/cart.py:6:9: total (method in Bill, 1 use)']);
  const statuses = ['web/view.py:5:23', 'web/view.py:7:18', 'local.py:3:12'].map(
    (place) => run('.', 'use', place).status,
  );
  expect(statuses).toEqual([0, 1, 1]);
  expect(lines('.', 'hot')).toEqual(['shop/cart.py:6:9: total (method in Bill, 2 uses)']);
});

test.each([
  [['search', 'total'], 'showing the best 1 symbol'],
  [['refs', 'total'], 'showing 1 of 6 references'],
  [['show', 'Cart'], 'showing 1 of 4 lines'],
])('%j says when the limit cuts it', (args, note) => {
  expect(shop().run('.', ...args, '--limit', '1').stderr).toBe(`hot-symbols: ${note}; raise --limit for more\n`);
});

test('a query may start with -in:, and a list that just fits is not called cut', () => {
  expect(shop().run('.', 'search', '-in:shop either', '--limit', '1')).toEqual({
    status: 0,
    stdout: 'web/view.py:6:5: either (function)\n',
    stderr: '',
  });
});

test("JSON has the line's text and the kind's name", () => {
  const { run } = shop();
  const first = (...args: string[]) => JSON.parse(run('.', ...args, '--json').stdout)[0];
  expect(first('search', 'Invoice')).toMatchObject({ kind: 5, kindName: 'class', text: 'class Invoice(Bill):' });
  expect(first('refs', 'owe')).toEqual({
    uri: expect.any(String),
    range: expect.anything(),
    text: 'def owe(bill: Bill):',
  });
  expect(first('show', 'Bill.total').source).toBe('    def total(self):\n        return 0');
});

test.each([
  [['def', 'web/view.py'], 'is not a place'],
  [['def', 'web/view.py:3'], 'has no column'],
  [['def', 'web/view.py:0:1'], 'count from 1'],
  [['use', 'web/view.py:99:1'], 'has no line 99'],
  [['outline', 'gone.py'], 'no such file'],
  [['outline', 'made.py'], 'ignored by "made.py" in .gitignore:1'],
  [['outline', '../other.py'], 'is outside'],
  [['show', 'in:web'], 'no name and no place'],
  [['refs', 'two words'], 'neither one name nor a place'],
  [['refs', 'total', '--exact'], 'only search takes --exact'],
])('%j exits with 2 and names the cause', (args, cause) => {
  const { run } = shop({ '.gitignore': 'made.py\n', 'made.py': '' });
  expect(run('.', ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('no escape and no change of direction reaches the terminal', () => {
  const { run } = shop({ 'odd.py': 'def odd(): return "\u202e\u009b\u001b[2J"\n' });
  expect(run('.', 'refs', 'odd').stdout).toContain(String.raw`"\u202e\x9b\x1b[2J"`);
  expect(JSON.parse(run('.', 'refs', 'odd', '--json').stdout)[0].text).toContain('\u202e\u009b\u001b');
  const commands = [
    ['show', 'odd'],
    ['show', 'odd', '--json'],
    ['search', 'a', '\u001b\u202e'],
    ['--\u001b'],
    ['show', '\u202e'],
  ];
  const printed = commands.map((args) => run('.', ...args)).map(({ stdout, stderr }) => stdout + stderr);
  expect(printed.filter((text) => text === '' || /[^\n -~]/.test(text))).toEqual([]);
});

/** Runs a shell command on a terminal, which util-linux's `script` provides. */
const onTerminal = (command: string, options: object) =>
  spawnSync('script', ['--quiet', '--return', '--command', command, '/dev/null'], { encoding: 'utf8', ...options });

test.skipIf(process.platform !== 'linux')('in a subfolder, a terminal is told of --project', () => {
  const { root, storage } = shop();
  const printed = (folder: string, more = '') =>
    onTerminal(`'${process.execPath}' '${CLI}' search show --storage '${storage}' ${more}`, { cwd: join(root, folder) })
      .stdout;
  expect(printed('web')).toContain(`add --project to cover ${root}`);
  expect(printed('.') + printed('web', '--project')).not.toContain('--project');
});

test.skipIf(process.platform !== 'linux')('the documented fzf recipe opens the pick, and teaches the project', () => {
  const root = scratch({ ...SHOP, 'recipe.sh': `${documentedBlock('bash', 'command-line.md')}\nhs Bill.total` });
  // This binding stands in for the person, who presses Enter once there are rows.
  const env = { ...installedEnvironment(), EDITOR: 'echo opened', FZF_DEFAULT_OPTS: '--bind load:accept' };
  expect(onTerminal('bash ../recipe.sh', { cwd: join(root, 'web'), env, timeout: 60_000 }).stdout).toContain(
    'opened +6 ../shop/cart.py',
  );
  expect(mostUsedIn(root, env)).toBe('shop/cart.py:6:9: total (method in Bill, 1 use)\n');
});
