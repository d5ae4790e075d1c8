// Bundles the product into dist/. Usage: node scripts/build.mjs [--watch] [PART...]
import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { context } from 'esbuild';

const { values, positionals } = parseArgs({ options: { watch: { type: 'boolean' } }, allowPositionals: true });
process.chdir(join(import.meta.dirname, '..'));

const DEFAULTS = {
  absWorkingDir: process.cwd(),
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  sourcemap: 'linked',
  metafile: true,
  logLevel: values.watch ? 'info' : 'warning',
};

// Each module in scripts/build/ is one part. It exports `bundles` (esbuild options) and may export `finish()`.
const parts = positionals.length > 0 ? positionals : readdirSync('scripts/build').map((file) => parse(file).name);
for (const part of parts) {
  const { bundles, finish } = await import(`./build/${part}.mjs`);
  for (const options of bundles) {
    const bundler = await context({ ...DEFAULTS, ...options });
    if (values.watch) await bundler.watch();
    else await bundler.rebuild().finally(() => bundler.dispose());
  }
  await finish?.();
}
