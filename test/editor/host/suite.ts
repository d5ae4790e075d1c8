// VS Code calls `run` inside the extension host. The results go to a file, which run.mjs prints and judges.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export async function run() {
  const { default: Mocha } = await import('mocha');
  const mocha = new Mocha({ timeout: 180_000, reporter: Mocha.reporters.Base });
  // This defines `describe` and `it` for a test file that is bundled in, rather than loaded by mocha.
  mocha.suite.emit('pre-require', globalThis, 'extension.test', mocha);
  await import('./extension.test');

  const results = [];
  await new Promise((resolve) =>
    mocha
      .run(resolve)
      .on('pass', (test) => results.push({ title: test.fullTitle() }))
      .on('pending', (test) => results.push({ title: test.fullTitle(), failure: 'Tests may not be skipped.' }))
      .on('fail', (test, error) => results.push({ title: test.fullTitle(), failure: error.stack ?? String(error) })),
  );
  writeFileSync(join(__dirname, 'results.json'), JSON.stringify(results));
}
