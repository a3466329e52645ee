import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  test: {
    include: ['{compilers,runtimes,package}/*.test.ts'],
    globalSetup: 'support/install.ts',
    // A worker mostly waits for one child process, so there is no need to leave a core free.
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
