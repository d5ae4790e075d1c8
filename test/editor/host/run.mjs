// Runs the mocha suite inside a real extension host: desktop VS Code where there is a display, else code-server.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { downloadDesktop, hasDisplay, leaveParentEditor } from '../../../scripts/editor/desktop.mjs';
import { ROOT, main } from '../../../scripts/setup/commands.mjs';
import { launchBrowser } from '../harness/launch.mjs';
import { createSandbox } from '../harness/sandbox.mjs';

const HUNG_AFTER_MS = 15 * 60_000;

await main(async () => {
  // VS Code gives a module the API of the extension whose folder it is in, so the suite is built in the checkout.
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const output = mkdtempSync(join(ROOT, 'build', 'host-'));
  process.once('exit', () => rmSync(output, { recursive: true, force: true }));
  const suite = join(output, 'suite.js');
  const entryPoints = [join(import.meta.dirname, 'suite.ts')];
  await build({ entryPoints, outfile: suite, bundle: true, platform: 'node', external: ['vscode', 'mocha'] });

  await (hasDisplay() ? runOnDesktop(suite) : runInCodeServer(suite));
  report(join(output, 'results.json'));
});

async function runOnDesktop(suite) {
  const { runTests } = await import('@vscode/test-electron');
  const sandbox = createSandbox();
  // A desktop needs its real home folder, for the display's credentials and the keychain, so only the state is moved.
  const extensionTestsEnv = { XDG_STATE_HOME: sandbox.env.XDG_STATE_HOME };
  leaveParentEditor();
  try {
    await runTests({
      vscodeExecutablePath: await downloadDesktop(),
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: suite,
      extensionTestsEnv,
      launchArgs: [
        sandbox.folder,
        `--user-data-dir=${join(sandbox.profile, 'data')}`,
        `--extensions-dir=${join(sandbox.profile, 'extensions')}`,
      ],
    });
  } finally {
    sandbox.remove();
  }
}

async function runInCodeServer(suite) {
  const sandbox = createSandbox();
  const args = ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'];
  const { page, url, close } = await launchBrowser(sandbox, { args });
  try {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    setTimeout(finish, HUNG_AFTER_MS).unref();
    await page.exposeFunction('codeAutomationExit', finish);
    await page.exposeFunction('codeAutomationLog', () => undefined);
    const remote = (path) => `vscode-remote://${new URL(url).host}${encodeURI(path)}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(ROOT)],
      ['extensionTestsPath', remote(suite)],
    ]);
    await page.goto(`${url}/?folder=${encodeURIComponent(sandbox.folder)}&payload=${encodeURIComponent(payload)}`);
    await finished;
  } finally {
    await close();
  }
}

/** An extension host that dies still reports success, so only the suite's own record is believed. */
function report(resultsFile) {
  if (!existsSync(resultsFile)) throw new Error('The extension host ended or hung before its tests finished.');
  const results = JSON.parse(readFileSync(resultsFile, 'utf8'));
  for (const { title, failure } of results) console.log(failure ? ` × ${title}\n${failure}\n` : ` ✓ ${title}`);
  const failed = results.filter(({ failure }) => failure).length;
  if (failed > 0 || results.length === 0) throw new Error(`${failed} of ${results.length} host tests failed.`);
  console.log(`\n${results.length} host tests passed.`);
}
