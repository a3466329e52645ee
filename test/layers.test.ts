import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

test.each([
  ['support', []],
  ['introspect', ['support']],
  ['bind', ['introspect', 'support']],
  ['weak', ['bind', 'introspect', 'support']],
  ['decorators', ['bind', 'introspect', 'support']],
])('src/%s imports no layer but %j', (layer, below) => {
  const files = readdirSync(`src/${layer}`, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const imported = files.flatMap((file) =>
    [...readFileSync(`src/${layer}/${file}`, 'utf8').matchAll(/from '(\..*)';/g)].map(
      ([, path]) => posix.join(layer, file.replaceAll('\\', '/'), '..', path).split('/')[0],
    ),
  );
  expect([...new Set(imported)].sort()).toEqual([layer, ...below].sort());
});
