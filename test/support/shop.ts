// A small project in which two classes have a method of one name.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST, scratch, type Files } from './scratch';

export const CLI = join(DIST, 'cli.js');

export const SHOP = {
  '.git/HEAD': '',
  'shop/cart.py': `class Cart:
    @cached
    def total(self):
        return 41 + 1
class Bill:
    def total(self):
        return 0
    def due(self): pass
class Invoice(Bill):
    def due(self): pass
`,
  'web/view.py': `from shop.cart import Bill, Cart
def show(cart: Cart):
    return cart.total()
def owe(bill: Bill):
    return print(bill.total())
def either(thing):
    return thing.total()
`,
  'tests/test_cart.py': 'from shop.cart import Cart\nCart().total()\n',
};

/** Runs the command line in a folder of the project. Paths in its output have forward slashes. */
export function shop(more: Files = {}) {
  const [root, storage] = [scratch({ ...SHOP, ...more }), scratch()];
  const run = (folder: string, ...args: string[]) => {
    const options = { cwd: join(root, folder), encoding: 'utf8', timeout: 60_000 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, '--storage', storage], options);
    const withSlashes = (text: string) => text.replace(/^ *[\w.\\]+(?=:\d)/gm, (path) => path.replaceAll('\\', '/'));
    return { status, stdout: withSlashes(stdout), stderr: withSlashes(stderr) };
  };
  const lines = (folder: string, ...args: string[]) =>
    run(folder, ...args)
      .stdout.split('\n')
      .slice(0, -1);
  return { root, storage, run, lines };
}
