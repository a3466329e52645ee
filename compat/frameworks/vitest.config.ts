import { transform } from 'esbuild';
import { defineConfig } from 'vitest/config';
import { inFrameworks } from './support/paths.js';

export default defineConfig({
  root: inFrameworks(),
  plugins: [
    {
      // Vite compiles Nest's legacy decorators itself, but not standard ones.
      name: 'lower-store-decorators',
      enforce: 'pre',
      transform: (code, sourcefile) =>
        sourcefile.startsWith(inFrameworks('stores'))
          ? transform(code, { sourcefile, loader: 'ts', target: 'es2022' })
          : undefined,
    },
  ],
  // The pipe of `examples/nest` has to meet the same classes as the checks that import it.
  resolve: { dedupe: ['boundkit', '@nestjs/common'] },
  test: {
    include: ['*.test.ts', '*/*.test.{ts,tsx}'],
    exclude: ['node_modules/**', 'dist/**'],
    globalSetup: 'support/install.ts',
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
