import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

const ENTRIES = ['index', 'node', 'reflect'];
const FORMATS = [
  { format: 'esm', extension: '.js', types: '.d.ts' },
  { format: 'cjs', extension: '.cjs', types: '.d.cts' },
];

function bundleCode({ format, extension }) {
  return build({
    entryPoints: ENTRIES.map((entry) => `src/${entry}.ts`),
    outdir: 'dist',
    outExtension: { '.js': extension },
    format,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'es2022',
  });
}

/** Checks the source, and writes a declaration file for each module. */
async function declare(folder) {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--rootDir', 'src', '--outDir', folder];
  const [status] = await once(spawn(process.execPath, ['scripts/tsc.js', ...flags], { stdio: 'inherit' }), 'exit');
  return status === 0;
}

/** Loading these takes as long as `declare` does, so the two go on side by side. */
async function loadTypeBundler() {
  // The plug-in loads TypeScript, and an `import` would first scan all 9 MB of that for the names of its exports.
  const { dts } = createRequire(import.meta.url)('rollup-plugin-dts');
  const { rollup } = await import('rollup');
  return { rollup, dts };
}

/** Each entry is bundled alone, since a user's own declarations could not name a type in a shared chunk. */
async function bundleTypes({ rollup, dts }, folder, entry) {
  const input = join(folder, `${entry}.d.ts`);
  const types = await rollup({ input, external: ['reflect-metadata'], plugins: [dts()] });
  // The bundler drops a bare import, and with it the types of `Reflect.getMetadata`.
  const banner = entry === 'reflect' ? "import 'reflect-metadata';" : '';
  const { output } = await types.generate({ banner });
  for (const format of FORMATS) writeFileSync(`dist/${entry}${format.types}`, output[0].code);
}

/** Writes dist/: each entry as ESM and as CommonJS, with declarations for both. False if the source has type errors. */
export async function bundle() {
  const declarations = mkdtempSync(join(tmpdir(), 'boundkit-'));
  try {
    const [declared, bundler] = await Promise.all([declare(declarations), loadTypeBundler()]);
    if (!declared) return false;
    rmSync('dist', { recursive: true, force: true });
    mkdirSync('dist');
    await Promise.all([
      ...FORMATS.map(bundleCode),
      ...ENTRIES.map((entry) => bundleTypes(bundler, declarations, entry)),
    ]);
    return true;
  } finally {
    rmSync(declarations, { recursive: true });
  }
}
