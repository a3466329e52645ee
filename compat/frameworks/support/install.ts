import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inRoot } from '../../support/paths.js';
import { run } from '../../support/run.js';
import { inFrameworks } from './paths.js';

/**
 * Before all checks: builds and packs the library, and unpacks it beside the frameworks. A link would not do, because
 * bundlers and `declaration` treat a linked package as the project's own source.
 */
export function setup(): void {
  const folder = inFrameworks('node_modules/boundkit');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  run(inRoot(), process.execPath, 'scripts/build.js');
  const packed = run(inRoot(), 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder);
  const tarball = join(folder, packed.slice(packed.lastIndexOf('\n') + 1));
  run(folder, 'tar', '--extract', '--strip-components=1', '--file', tarball);
  rmSync(tarball);
}
