import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { defineConfig } from 'vitest/config';

const source = (entry: string): string => fileURLToPath(new URL(`src/${entry}.ts`, import.meta.url));

export default defineConfig({
  plugins: [
    {
      // Vite 8 does not lower standard decorators, and Node cannot run them.
      name: 'standard-decorators',
      enforce: 'pre',
      transform: (code, id) =>
        /\/test\/.*\.ts$/.test(id)
          ? transform(code, { loader: 'ts', target: 'es2022', sourcefile: id, sourcemap: true })
          : undefined,
    },
  ],
  resolve: {
    alias: { 'boundkit/node': source('node'), 'boundkit/reflect': source('reflect'), boundkit: source('index') },
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/browser/**'],
    execArgv: ['--expose-gc'],
    testTimeout: 60_000,
    coverage: { include: ['src/**'], reporter: ['text'], thresholds: { lines: 95, branches: 95 } },
  },
});
