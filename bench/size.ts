// Prints what each import adds to a bundle, minified and gzipped, and fails if one is over its limit.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

interface Budget {
  readonly names: string;
  readonly target: number;
  /** Where the target is missed: the size that must at least not grow. */
  readonly ceiling?: number;
}

const BUDGETS: Budget[] = [
  { names: '{ bound }', target: 1200 },
  { names: '{ mix, mixin }', target: 1500 },
  { names: '{ WeakBoundMethod }', target: 1800 },
  { names: '{ EventManager }', target: 2500 },
  { names: '{ VerboseMethod }', target: 2500, ceiling: 3000 },
  { names: '{ Model, staticFactory, classFactory }', target: 5000, ceiling: 6900 },
  { names: '*', target: 12_000, ceiling: 16_600 },
];

function sizeOf(names: string): number {
  const stdin = { contents: `export ${names} from 'boundkit';`, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

console.log('| Import | Bytes | Target |\n|---|--:|---|');
for (const { names, target, ceiling = target } of BUDGETS) {
  const size = sizeOf(names);
  const verdict = size <= target ? 'met' : size <= ceiling ? 'MISSED' : `MISSED, and over its limit of ${ceiling}`;
  console.log(`| \`${names}\` | ${size.toLocaleString('en')} | ${target.toLocaleString('en')}, ${verdict} |`);
  if (size > ceiling) process.exitCode = 1;
}
