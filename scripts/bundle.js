import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { rollup } from 'rollup';

// The plug-in loads TypeScript, and an `import` would first scan all 9 MB of that for the names of its exports.
const { dts } = createRequire(import.meta.url)('rollup-plugin-dts');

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
function declare(folder) {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--rootDir', 'src', '--outDir', folder];
  return spawnSync(process.execPath, ['scripts/tsc.js', ...flags], { stdio: 'inherit' }).status === 0;
}

/** Each entry is bundled alone, since a user's own declarations could not name a type in a shared chunk. */
async function bundleTypes(folder, entry) {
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
    if (!declare(declarations)) return false;
    rmSync('dist', { recursive: true, force: true });
    mkdirSync('dist');
    await Promise.all([...FORMATS.map(bundleCode), ...ENTRIES.map((entry) => bundleTypes(declarations, entry))]);
    return true;
  } finally {
    rmSync(declarations, { recursive: true });
  }
}
