import { dirname, normalize, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';

const source = (entry: string): string => fileURLToPath(new URL(`src/${entry}.ts`, import.meta.url));

const ENTRIES = { 'boundkit/node': source('node'), 'boundkit/reflect': source('reflect'), boundkit: source('index') };
const COLLECTING = ['test/**/*.gc.test.ts', 'test/weak/{listen-weak,weak-bound-method}.test.ts'];
// `npm run test:long` runs these, which take a third of the time of all.
const LONG = ['test/model/*.property.test.ts', 'test/weak/event-manager.gc.test.ts'];
const execArgv = ['--expose-gc'];

/** Vite 8 does not lower standard decorators, and Node cannot run them. */
const lowerDecorators: Plugin = {
  name: 'standard-decorators',
  enforce: 'pre',
  transform: (code, id) =>
    /\/test\/.*\.ts$/.test(id)
      ? transform(code, { loader: 'ts', target: 'es2022', sourcefile: id, sourcemap: true })
      : undefined,
};

/** Every test file loads the library anew, and one module loads far sooner than a hundred. */
const bundleEntries: Plugin = {
  name: 'bundle-entries',
  enforce: 'pre',
  async load(id) {
    if (!Object.values(ENTRIES).includes(normalize(id))) return;
    const { outputFiles, metafile } = await build({
      entryPoints: [id],
      outdir: dirname(id),
      bundle: true,
      packages: 'external',
      format: 'esm',
      target: 'es2022',
      sourcemap: 'external',
      metafile: true,
      write: false,
    });
    for (const input of Object.keys(metafile.inputs)) this.addWatchFile(resolve(input));
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map };
  },
};

export default defineConfig({
  // Coverage is counted module by module.
  plugins: process.argv.includes('--coverage') ? [lowerDecorators] : [lowerDecorators, bundleEntries],
  resolve: { alias: ENTRIES },
  test: {
    maxWorkers: '100%',
    // A process for each file costs more than most files' tests. `fresh-modules.ts` keeps the files apart instead.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'library',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{browser,docs,examples}/**', ...COLLECTING, ...LONG],
          setupFiles: 'test/support/fresh-modules.ts',
          execArgv,
        },
      },
      // A collection takes time in proportion to the heap, so these files each start with an empty one.
      { extends: true, test: { name: 'gc', include: COLLECTING, exclude: LONG, isolate: true, execArgv } },
      { extends: true, test: { name: 'long', include: LONG, isolate: true, execArgv } },
      { extends: true, test: { name: 'examples', include: ['test/examples/**/*.test.ts'], execArgv } },
      // A reader runs a block of the docs with no flag.
      { extends: true, test: { name: 'docs', include: ['test/docs/**/*.test.ts'] } },
    ],
    coverage: {
      provider: 'custom',
      // Vitest would look for the provider beside itself, where a git install would have to pay for it.
      customProviderModule: 'bench/node_modules/@vitest/coverage-v8/dist/index.js',
      include: ['src/**'],
      reporter: ['text'],
      thresholds: { lines: 95, branches: 95 },
    },
  },
});
