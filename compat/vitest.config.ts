import { transform } from 'esbuild';
import { defineConfig } from 'vitest/config';
import { inCompat, inRoot } from './support/paths.js';

// A worker mostly waits for one child process, so there is no need to leave a core free.
const maxWorkers = '100%';

export default defineConfig({
  root: inCompat(),
  test: {
    projects: [
      {
        test: {
          name: 'packed',
          include: ['{compilers,runtimes,package}/*.test.ts'],
          globalSetup: 'support/install.ts',
          maxWorkers,
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
      {
        plugins: [
          {
            name: 'lower-peer-tests',
            enforce: 'pre',
            transform: (code, sourcefile) =>
              sourcefile.startsWith(inCompat('peers'))
                ? transform(code, { sourcefile, loader: 'ts', target: 'es2022', sourcemap: true })
                : undefined,
          },
        ],
        resolve: { alias: [{ find: /^boundkit(\/\w+)?$/, replacement: `${inRoot('src')}$1` }] },
        // These run against the source, so they need no build.
        test: {
          name: 'peers',
          include: ['peers/*.test.ts'],
          execArgv: ['--expose-gc'],
          maxWorkers,
          testTimeout: 60_000,
        },
      },
    ],
  },
});
