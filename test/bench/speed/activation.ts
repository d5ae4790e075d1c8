import { withPackagedEditor } from '../../editor/harness/packaged.mjs';
import { spreadOf } from './measure';

const WINDOWS = 7;

/** The milliseconds that VS Code itself reports for loading and activating the installed extension. */
export function timeActivation(workspace: string) {
  return withPackagedEditor({ workspace }, async (editor) => {
    const times: number[] = [];
    while (times.length < WINDOWS) {
      if (times.length > 0) await editor.reload();
      await editor.runCommand('Developer: Show Running Extensions');
      const row = editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Hot Symbols' });
      times.push(Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())[1]));
      await editor.runCommand('View: Close All Editors');
    }
    return spreadOf(times);
  });
}
