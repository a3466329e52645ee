// Prints what each import adds to a bundle, minified and gzipped, and fails if one is over its ceiling.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const CEILINGS: [names: string, bytes: number][] = [
  ['{ bound }', 1500],
  ['{ mix, mixin }', 1800],
  ['{ WeakBoundMethod }', 2000],
  ['{ EventManager }', 3500],
  ['{ VerboseMethod }', 4200],
  ['{ Model, staticFactory, classFactory }', 10_000],
  ['*', 26_000],
];

function sizeOf(names: string): number {
  const stdin = { contents: `export ${names} from 'boundkit';`, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

console.log('| Import | Bytes | Ceiling |\n|---|--:|--:|');
for (const [names, ceiling] of CEILINGS) {
  const size = sizeOf(names);
  const verdict = size > ceiling ? ', EXCEEDED' : '';
  console.log(`| \`${names}\` | ${size.toLocaleString('en')} | ${ceiling.toLocaleString('en')}${verdict} |`);
  if (size > ceiling) process.exitCode = 1;
}
