// Starting an editor takes longer than most test files run, so the files share one and each gets it as new.
import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, afterEach, inject, test } from 'vitest';
import { launchEditor } from '../harness/launch.mjs';

let shared;
let intactServer;

// A fixture with the worker's scope ends after the last file.
// eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
const withSharedEditor = test.extend('closesAtEnd', { scope: 'worker', auto: true }, ({}, { onCleanup }) => {
  onCleanup(() => shared?.close());
});

/**
 * Gives a test file an editor with no tabs, no history and a new server: `const editor = await useEditor()`.
 * `files` are added to the fixture workspace. Set `isReusable` to false if the file changes the editor for good.
 */
export async function useEditor({ files, settings, isReusable = true } = {}) {
  const editor = shared ?? (await launch());
  // If the set-up fails, the next file must not get this editor.
  shared = undefined;
  const hasFailed = watchForFailures(editor);
  withSharedEditor.afterAll(async () => {
    if (isReusable && !hasFailed()) shared = editor;
    else await editor.close();
  });

  const serverFile = editor.installedFile('dist/server.js');
  writeFileSync(serverFile, (intactServer ??= readFileSync(serverFile)));
  await editor.startAfresh({ files, settings });
  return editor;
}

/** For a test file that needs an editor's very first start. It takes the options of `launchEditor`. */
export async function useOwnEditor(options) {
  const editor = await launch(options);
  watchForFailures(editor);
  afterAll(() => editor.close());
  return editor;
}

function launch(options) {
  return launchEditor({ vsixFiles: [inject('vsix').hotSymbols], mocks: ['slow-recipes'], ...options });
}

/** A failed test leaves a screenshot in build/screenshots. */
function watchForFailures(editor) {
  let hasFailed = false;
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    hasFailed = true;
    await editor.screenshot(task.name.replace(/\W+/g, '-'));
  });
  return () => hasFailed;
}
