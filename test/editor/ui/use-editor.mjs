import { afterAll, afterEach, inject } from 'vitest';
import { launchEditor } from '../harness/launch.mjs';

/**
 * Starts one editor for a test file: `const editor = await useEditor()`. It takes the options of `launchEditor`.
 * A failed test leaves a screenshot in build/screenshots.
 */
export async function useEditor(options) {
  const editor = await launchEditor({ vsixFiles: [inject('vsix').hotSymbols], ...options });
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    await editor.screenshot(task.name.replace(/\W+/g, '-'));
  });
  afterAll(() => editor.close());
  return editor;
}
