// Runs the protocol and command-line tests on Node for Windows, under Wine. Usage: npm run test:windows [-- NAME...]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, main } from '../setup/commands.mjs';
import { runUnderWine } from './wine.mjs';

/** These need the editor's own build for Windows. */
const LEFT_OUT = ['neovim.test.ts', 'emacs.test.ts'];

await main(async () => {
  const names = process.argv.slice(2);
  const files = readdirSync(join(ROOT, 'test/protocol'))
    .filter((file) => file.endsWith('.test.ts') && !LEFT_OUT.includes(file))
    .filter((file) => names.length === 0 || names.some((name) => file.includes(name)));
  if (files.length === 0) throw new Error(`No protocol test is named ${names.join(' or ')}.`);

  // Vitest needs native code that Wine cannot load, so the tests are bundled with a small runner. The bundle lies as deep
  // as they do, which keeps their relative paths true.
  const outfile = join(ROOT, 'build/windows/tests.mjs');
  const imports = files.map((file) => `import './test/protocol/${file}';`).join('\n');
  const { build } = await import('esbuild');
  await build({
    stdin: { contents: `${imports}\nimport { runAll } from 'vitest';\nawait runAll();`, resolveDir: ROOT },
    absWorkingDir: ROOT,
    alias: { vitest: './test/support/plain-runner.mjs' },
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
  });
  runUnderWine(outfile);
});
