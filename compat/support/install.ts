import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { write } from './files.js';
import { inRoot } from './paths.js';
import { run } from './run.js';

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string;
    tarball: string;
  }
}

/** Installs `spec` in `folder` as a user would. */
export function install(folder: string, spec: string): void {
  mkdirSync(folder, { recursive: true });
  write(join(folder, 'package.json'), { private: true, type: 'module' });
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', spec);
}

/** Before all checks: builds and packs the library, and installs the tarball outside the checkout. */
export function setup({ provide }: TestProject): () => void {
  const scratch = mkdtempSync(join(tmpdir(), 'boundkit-compat-'));
  const packed = run(inRoot(), 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, packed.slice(packed.lastIndexOf('\n') + 1));
  install(join(scratch, 'packed'), tarball);
  provide('scratch', scratch);
  provide('tarball', tarball);
  return () => rmSync(scratch, { recursive: true });
}
