import { mkdtempSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { inject } from 'vitest';
import webpack from 'webpack';
import { write } from './files.js';

/** Each bundler's production build of `entry`, as ES modules: `main.js` in `folder`, and a file for each lazy chunk. */
const BUILDS = {
  async esbuild(entry: string, folder: string) {
    const options = { bundle: true, splitting: true, minify: true, format: 'esm' } as const;
    await esbuild.build({ entryPoints: { main: entry }, outdir: folder, ...options });
  },

  async Vite(entry: string, folder: string) {
    const rolldownOptions = { input: entry, output: { entryFileNames: 'main.js', chunkFileNames: '[name].js' } };
    const build = { outDir: folder, emptyOutDir: false, modulePreload: false, rolldownOptions };
    await vite.build({ root: dirname(entry), configFile: false, logLevel: 'warn', build });
  },

  async webpack(entry: string, folder: string) {
    const stats = await promisify(webpack)({
      mode: 'production',
      entry,
      target: ['web', 'es2022'],
      experiments: { outputModule: true },
      output: { path: folder, filename: '[name].js', module: true, library: { type: 'module' } },
    });
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
  },
};

export type Bundler = keyof typeof BUILDS;
export const BUNDLERS = Object.keys(BUILDS) as Bundler[];

/** Bundles `entry` into a new folder, and returns the folder. No node_modules is within reach of it. */
export async function bundle(bundler: Bundler, entry: string): Promise<string> {
  const folder = mkdtempSync(join(inject('scratch'), `${bundler}-`));
  write(join(folder, 'package.json'), { type: 'module' });
  await BUILDS[bundler](entry, folder);
  return folder;
}
