// Builds the product, then runs one benchmark. Usage: node scripts/bench.mjs NAME [ARGUMENT...]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const [name, ...rest] = process.argv.slice(2);
const root = join(import.meta.dirname, '..');

function run(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

run('scripts/build.mjs');
const outfile = join(root, 'build', 'bench', `${name}.mjs`);
buildSync({
  entryPoints: [join(root, 'test', 'bench', name, 'main.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
run('--expose-gc', outfile, ...rest);
