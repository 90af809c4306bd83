import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    // Vitest would leave a core free, which on a small machine is half of it.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: { name: 'source', include: ['test/**/*.test.ts'], exclude: ['test/package/**'] },
      },
      {
        // Apart, so that the tarball is packed only when one of these tests is to run.
        extends: true,
        test: { name: 'package', include: ['test/package/*.test.ts'], globalSetup: 'test/package/pack.ts' },
      },
    ],
  },
});
