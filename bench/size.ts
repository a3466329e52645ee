// Prints what each import adds to a bundle, minified by esbuild and gzipped, and fails if one is over its limit.

import { buildSync } from 'esbuild';
import { gzippedSize, moduleKeeping, SIZE_LIMITS } from './size-limits.js';

function sizeOf(names: string): number {
  const stdin = { contents: moduleKeeping(names), resolveDir: process.cwd() };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzippedSize(outputFiles[0].text);
}

console.log('| Import | Bytes | Limit |\n|---|--:|--:|');
for (const [names, limit] of Object.entries(SIZE_LIMITS)) {
  const size = sizeOf(names);
  const verdict = size > limit ? ', EXCEEDED' : '';
  console.log(`| \`${names}\` | ${size.toLocaleString('en')} | ${limit.toLocaleString('en')}${verdict} |`);
  if (size > limit) process.exitCode = 1;
}
