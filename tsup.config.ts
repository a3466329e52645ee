import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig, type Options } from 'tsup';

const ENTRIES = ['index', 'node', 'reflect'];

const shared: Options = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Deno and bundlers tell a built-in from a package by this prefix.
  removeNodeProtocol: false,
};

/** For Node: one file for each entry, which loads several times sooner than a file for each module. */
const forNode: Options = { ...shared, entry: ENTRIES.map((entry) => `src/${entry}.ts`), splitting: false };

/** For bundlers: one file for each module, so that each keeps only what is imported, and a lazy route its own share. */
const forBundlers: Options = {
  ...shared,
  entry: ['src/**/*.ts'],
  outDir: 'dist/modules',
  format: 'esm',
  bundle: false,
  plugins: [
    {
      // A module that has only types compiles to an empty file, which nothing imports.
      name: 'remove-empty-modules',
      buildEnd({ writtenFiles }) {
        for (const { name, size } of writtenFiles) if (size === 0) rmSync(name);
      },
    },
  ],
};

/**
 * Checks the source, and writes each module's declarations to a folder that lasts until the build ends. tsup could
 * emit them itself, but with TypeScript 5.9, which would double the time of a git install.
 */
function emitDeclarations(): string {
  const folder = mkdtempSync(join(tmpdir(), 'boundkit-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--rootDir', 'src', '--outDir', folder];
  const { status } = spawnSync(process.execPath, ['scripts/tsc.js', ...flags], { stdio: 'inherit' });
  if (status !== 0) throw new Error('The source does not compile, so dist/ is left as it was.');
  return folder;
}

/** Each entry's declarations are bundled alone, since a user's own could not name a type in a chunk that two share. */
function declarationsOf(entry: string, folder: string): Options {
  // Bundling drops a bare import, and with it the types of `Reflect.getMetadata`.
  const banner = entry === 'reflect' ? "import 'reflect-metadata';" : '';
  return { ...shared, entry: { [entry]: join(folder, `${entry}.d.ts`) }, dts: { only: true, banner } };
}

export default defineConfig(() => {
  const folder = emitDeclarations();
  // The builds run side by side, so none may use tsup's own `clean`.
  rmSync('dist', { recursive: true, force: true });
  return [forNode, forBundlers, ...ENTRIES.map((entry) => declarationsOf(entry, folder))];
});
