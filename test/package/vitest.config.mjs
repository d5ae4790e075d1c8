import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/package/*.test.ts'],
    fileParallelism: false,
    reporters: 'verbose',
    // Installing from a git URL installs every build tool first. These limits only end a hung test.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: { requireAssertions: true },
  },
});
