import { join } from 'node:path';
import { afterAll, afterEach, inject } from 'vitest';
import { ROOT } from '../../../scripts/setup/commands.mjs';
import { launchEditor } from '../harness/launch.mjs';

/**
 * Starts one editor for a test file: `const editor = await useEditor()`. It takes the options of `launchEditor`, and
 * `beside`, the names of mock extensions to install too. A failed test leaves a screenshot in build/screenshots.
 */
export async function useEditor({ beside = [], ...options } = {}) {
  const vsixFiles = ['hotSymbols', ...beside].map((name) => inject('vsix')[name]);
  const editor = await launchEditor({ vsixFiles, ...options });
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    await editor.page.screenshot({ path: join(ROOT, 'build/screenshots', `${task.name.replace(/\W+/g, '-')}.png`) });
  });
  afterAll(() => editor.close());
  return editor;
}
