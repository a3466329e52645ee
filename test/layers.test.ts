import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** Each source file, and the files that it imports, for values or for types. */
const imports = new Map(
  readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const paths = [...readFileSync(`src/${file}`, 'utf8').matchAll(/from '(\..*)\.js';/g)];
      return [file, paths.map(([, path]) => posix.join(file, '..', `${path}.ts`))];
    }),
);

const under = (folder) => (file) => file.startsWith(`${folder}/`);

test.each([
  ['support', []],
  ['introspect', ['support']],
  ['bind', ['introspect', 'support']],
  ['weak', ['bind', 'introspect', 'support']],
  ['decorators', ['bind', 'introspect', 'support']],
])('src/%s imports no layer but %j', (layer, below) => {
  const imported = [...imports.keys()].filter(under(layer)).flatMap((file) => imports.get(file));
  expect([...new Set(imported.map((file) => file.split('/')[0]))].sort()).toEqual([layer, ...below].sort());
});

test.each([
  ['build', []],
  ['factories', ['build']],
  ['declare', ['build', 'factories']],
  ['output', ['build', 'declare', 'factories']],
])('of the attribute engine, %s imports no part but %j', (part, below) => {
  const engine = 'decorators/attributes';
  const imported = [...imports.keys()].filter(under(`${engine}/${part}`)).flatMap((file) => imports.get(file));
  const parts = imported.filter(under(engine)).map((file) => file.split('/')[2]);
  expect([...new Set(parts)].sort()).toEqual([part, ...below].sort());
});

test('no file imports itself, by any way round', () => {
  const done = new Set();
  const circles = [];
  function visit(file, way) {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) for (const next of imports.get(file)) visit(next, [...way, file]);
    done.add(file);
  }
  for (const file of imports.keys()) visit(file, []);
  expect([done.size > 50, circles]).toEqual([true, []]);
});
