import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withPackagedEditor } from '../../editor/harness/packaged.mjs';
import { scratchFolder, spreadOf } from './measure';

const RELOADS = 9;
/** A built-in extension that starts on the same event as ours. */
const PEER = 'Merge Conflict';

/** Rows of measure, median and worst milliseconds, over reloads of a real editor. */
export function timeActivation(workspace: string) {
  // The list of running extensions draws only the rows that fit.
  const pageOptions = { viewport: { width: 1280, height: 2000 } };
  return withPackagedEditor({ workspace, pageOptions }, async (editor) => {
    const readOwnTime = addClock(editor.installedFile('dist/extension.js'));
    const readLibraryTime = addClock(editor.installedFile('dist/language-client.js'));
    const runs: Record<string, number>[] = [];
    while (runs.length < RELOADS) {
      await editor.reload();
      await editor.runCommand('Developer: Show Running Extensions');
      const list = editor.page.locator('.runtime-extensions-editor');
      const reported = async (hasText: string) =>
        Number(
          /(\d+)ms/.exec(await list.locator('.extension', { hasText }).locator('.activation-time').innerText())[1],
        );
      runs.push({
        'Loading our code and running `activate`': readOwnTime(),
        'Loading the language client library afterwards': readLibraryTime(),
        "VS Code's figure for Hot Symbols": await reported('Hot Symbols'),
        [`VS Code's figure for its own ${PEER}`]: await reported(PEER),
      });
      await editor.press('Escape');
      await list.waitFor({ state: 'detached' });
    }
    return Object.keys(runs[0]).map((measure) => {
      const { median, worst } = spreadOf(runs.map((run) => run[measure]));
      return [measure, median, worst];
    });
  });
}

/** VS Code's own figure includes whatever other extensions do meanwhile, so a module is wrapped to time it alone. */
function addClock(file: string) {
  const [timed, result] = [`${file}.timed.js`, join(scratchFolder(), 'milliseconds')];
  renameSync(file, timed);
  writeFileSync(
    file,
    `let total = 0;
    function clock(work) {
      const started = performance.now();
      const value = work();
      total += performance.now() - started;
      require('node:fs').writeFileSync(${JSON.stringify(result)}, String(total));
      return value;
    }
    const timed = clock(() => require(${JSON.stringify(timed)}));
    module.exports = { ...timed, activate: (context) => clock(() => timed.activate(context)) };`,
  );
  return () => Number(readFileSync(result, 'utf8'));
}
