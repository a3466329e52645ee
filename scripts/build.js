// Runs tsup, unless dist/ is current. npm prepares a git dependency twice, and most commands start with a build.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const STAMP = 'node_modules/.cache/boundkit-build';
const INPUTS = ['src', 'scripts', 'tsup.config.ts', 'tsconfig.json', 'package.json', 'package-lock.json'];

function filesAt(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesAt(join(path, name)));
}

function digest(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesAt)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

// Taken before the build, so that an edit during it counts as a change.
const inputs = digest(INPUTS);
const state = () => `${inputs} ${digest(['dist'])}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== state()) {
  const { build } = await import('tsup');
  await build({ silent: true });
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, state());
}
