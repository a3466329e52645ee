// Prints what each import adds to a bundle, minified and gzipped, and fails if one is over its limit.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

interface Budget {
  readonly names: string;
  readonly ceiling: number;
  /** Where the ceiling is missed: the size past which it must not grow by accident. */
  readonly limit?: number;
}

const BUDGETS: Budget[] = [
  { names: '{ bound }', ceiling: 1500, limit: 2100 },
  { names: '{ mix, mixin }', ceiling: 1800 },
  { names: '{ WeakBoundMethod }', ceiling: 2000 },
  { names: '{ EventManager }', ceiling: 3500 },
  { names: '{ VerboseMethod }', ceiling: 4200, limit: 5500 },
  { names: '{ Model, staticFactory, classFactory }', ceiling: 10_000, limit: 19_300 },
  { names: '*', ceiling: 26_000, limit: 41_000 },
];

function sizeOf(names: string): number {
  const stdin = { contents: `export ${names} from 'boundkit';`, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

console.log('| Import | Bytes | Ceiling |\n|---|--:|--:|');
for (const { names, ceiling, limit = ceiling } of BUDGETS) {
  const size = sizeOf(names);
  let verdict = size > ceiling ? 'MISSED' : 'met';
  if (size > limit) verdict += `, and over its limit of ${limit}`;
  console.log(`| \`${names}\` | ${size.toLocaleString('en')} | ${ceiling.toLocaleString('en')}, ${verdict} |`);
  if (size > limit) process.exitCode = 1;
}
