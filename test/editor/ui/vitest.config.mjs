import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { PATIENCE_MS } from '../harness/until.mjs';

/** The same order on every run, so that a failure can be repeated. */
class Alphabetical extends BaseSequencer {
  sort(files) {
    return files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
  }
}

export default defineConfig({
  test: {
    include: ['test/editor/ui/**/*.test.{ts,mjs}'],
    globalSetup: 'test/editor/ui/package-once.mjs',
    // The files take turns with one editor: see use-editor.mjs.
    fileParallelism: false,
    isolate: false,
    sequence: { sequencer: Alphabetical },
    reporters: 'verbose',
    testTimeout: 5 * PATIENCE_MS,
    hookTimeout: 5 * PATIENCE_MS,
    expect: { requireAssertions: true, poll: { timeout: PATIENCE_MS, interval: 50 } },
  },
});
