import { defineConfig } from 'vitest/config';
import { PATIENCE_MS } from '../harness/until.mjs';

export default defineConfig({
  test: {
    include: ['test/editor/ui/**/*.test.{ts,mjs}'],
    globalSetup: 'test/editor/ui/package-once.mjs',
    // Each file starts an editor of its own, and one at a time is enough for a small machine.
    fileParallelism: false,
    reporters: 'verbose',
    testTimeout: 5 * PATIENCE_MS,
    hookTimeout: 5 * PATIENCE_MS,
    expect: { requireAssertions: true, poll: { timeout: PATIENCE_MS, interval: 50 } },
  },
});
