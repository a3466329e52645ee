import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { write } from '../support/files.js';
import { compiledProgram, PASSED } from '../support/program.js';
import { run } from '../support/run.js';

const BUNDLERS = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: 'esm', write: false };
    return (await esbuild.build({ entryPoints: [entry], ...options })).outputFiles[0].text;
  },
  async Vite(entry) {
    const build = { write: false, modulePreload: false, rolldownOptions: { input: entry } };
    return (await vite.build({ root: project, configFile: false, logLevel: 'warn', build })).output[0].code;
  },
};

let project: string;
beforeAll(() => {
  project = compiledProgram({ fixtures: ['program', 'one-model.ts', 'one-route.ts'] });
});

describe.each(Object.entries(BUNDLERS))("tsc's output, minified and tree-shaken by %s", (bundler, bundle) => {
  async function bundled(name) {
    const code = await bundle(join(project, 'out', `${name}.js`));
    // No node_modules is within reach of this file.
    const file = join(inject('scratch'), `${bundler}-${name}.mjs`);
    write(file, code);
    expect(code).not.toContain('__esDecorate(');
    return { code, printed: run(inject('scratch'), process.execPath, '--expose-gc', file) };
  }

  test('the whole program runs', async () => {
    const { code, printed } = await bundled('main');
    expect(printed).toBe(PASSED);
    expect(code).toContain('emitAsync');
  });

  test('a lone model keeps Symbol.metadata, and loses what it does not use', async () => {
    const { code, printed } = await bundled('one-model');
    expect(printed).toBe('{"port":8080}');
    // JSON Schema, oneOf and variants.
    expect(code).not.toMatch(/draft-07|\$ref|additionalProperties|a list is no choice|not a known tag/);
    expect(code).not.toContain('emitAsync');
  });

  test('boundkit/reflect alone keeps Symbol.metadata', async () => {
    expect((await bundled('one-route')).printed).toBe('/users');
  });
});
