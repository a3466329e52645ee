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

// Each folder imports only from those before it. The public functions of `model` stand over its parts.
const LAYERS = `support introspect bind weak mixins model/core model/read model/factories model/declare model/write
  model/json-schema model decorators reflect`.split(/\s+/);
const ENTRIES = ['index.ts', 'node.ts', 'reflect.ts'];

const layerOf = (file) => (file.startsWith('bind/') ? 'bind' : posix.dirname(file));

test('every file is an entry or is in a layer', () => {
  const layers = [...imports.keys()].filter((file) => !ENTRIES.includes(file)).map(layerOf);
  expect(new Set(layers)).toEqual(new Set(LAYERS));
});

test.each(LAYERS)('src/%s imports from no later layer', (layer) => {
  const imported = [...imports].flatMap(([file, others]) => (layerOf(file) === layer ? others : []));
  expect(imported.filter((file) => LAYERS.indexOf(layerOf(file)) > LAYERS.indexOf(layer))).toEqual([]);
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
