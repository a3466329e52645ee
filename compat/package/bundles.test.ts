import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { gzippedSize } from '../../bench/size-limits.js';
import { BUNDLERS, bundle } from '../support/bundlers.js';
import { read } from '../support/files.js';
import { compiledProgram, PASSED } from '../support/program.js';
import { run } from '../support/run.js';

let project: string;
beforeAll(() => {
  project = compiledProgram({ fixtures: ['program', 'bundles', 'one-model.ts', 'one-route.ts'] });
  for (const name of ['both-ways.js', 'required.cjs']) cpSync(join(project, 'src', name), join(project, 'out', name));
});

describe.each(BUNDLERS)("tsc's output, minified and tree-shaken by %s", (bundler) => {
  async function bundled(name) {
    const folder = await bundle(bundler, join(project, 'out', `${name}.js`));
    const code = read(folder, 'main.js');
    expect(code).not.toContain('__esDecorate(');
    return { code, printed: run(folder, process.execPath, '--expose-gc', 'main.js') };
  }

  test('the whole program runs', async () => {
    const { code, printed } = await bundled('main');
    expect(printed).toBe(PASSED);
    expect(code).toContain('emitAsync');
  });

  test('a lone model keeps Symbol.metadata, and loses what it does not use', async () => {
    const { code, printed } = await bundled('one-model');
    expect(printed).toBe('{"port":8080}');
    // JSON Schema, oneOf and variants. The kind for `Map` always comes, and says `additionalProperties: {}` of itself.
    expect(code).not.toMatch(/draft-07|\$ref|additionalProperties(?!:\{\})|a list is no choice|not a known tag/);
    expect(code).not.toContain('emitAsync');
  });

  test('boundkit/reflect alone keeps Symbol.metadata', async () => {
    expect((await bundled('one-route')).printed).toBe('/users');
  });

  test('a bare import of boundkit/reflect still loads reflect-metadata and defines Symbol.metadata', async () => {
    expect((await bundled('bare-reflect')).printed).toBe('/users symbol');
  });

  test('import and require get one copy', async () => {
    expect((await bundled('both-ways')).printed).toBe('true,true,true');
  });
});

test.each([
  [['development'], 'false,false,false'],
  [['development', 'module'], 'true,true,true'],
])("with esbuild's conditions set to %j, whether import and require get one copy is %s", (conditions, same) => {
  const outfile = join(project, 'conditions.js');
  buildSync({ entryPoints: [join(project, 'out/both-ways.js')], outfile, conditions, bundle: true, format: 'esm' });
  expect(run(project, process.execPath, outfile)).toBe(same);
});

test.each(['Vite', 'webpack'])('under %s, models on a lazy route stay out of the first chunk', async (bundler) => {
  const folder = await bundle(bundler, join(project, 'out/app.js'));
  expect(run(folder, process.execPath, 'main.js', '--navigate')).toBe('menu\n{"items":[1]}');

  const chunks = readdirSync(folder).filter((name) => name.endsWith('.js'));
  const withModels = chunks.filter((name) => read(folder, name).includes('is missing'));
  expect(withModels).toHaveLength(1);
  rmSync(join(folder, withModels[0]));
  expect(run(folder, process.execPath, 'main.js')).toBe('menu');
  const rest = chunks.filter((name) => name !== withModels[0]).map((name) => read(folder, name));
  // `bound`, tsc's helpers and the bundler's loader. A model alone is four times this.
  expect(gzippedSize(rest.join(''))).toBeLessThan(5000);
});
