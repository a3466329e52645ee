import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, write } from '../support/files.js';
import { inCompat, inRoot } from '../support/paths.js';
import { PASSED } from '../support/program.js';
import { createProject } from '../support/project.js';
import { attempt, run } from '../support/run.js';

const VITE = inRoot('node_modules/vite/bin/vite.js');
const VITEST = inRoot('node_modules/vitest/vitest.mjs');

function viteProject({ recipe }) {
  const project = createProject({ fixtures: ['program'], borrow: ['esbuild', 'vite', 'vitest'] });
  write(join(project, 'index.html'), '<script type="module" src="/src/main.ts"></script>');
  write(join(project, 'models.test.ts'), "import { models } from './src/models.js'; test('models', models);");
  if (recipe) cpSync(inCompat('settings/vite.config.js'), join(project, 'vite.config.js'));
  return project;
}

test('with the recipe, `vite build` gives a program that runs', () => {
  const project = viteProject({ recipe: true });
  run(project, process.execPath, VITE, 'build');
  const [script] = filesIn(join(project, 'dist/assets'));
  // The script starts with Vite's preload polyfill, which asks the page what it supports.
  write(
    join(project, 'page.cjs'),
    'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };',
  );
  expect(run(project, process.execPath, '--expose-gc', '--require=./page.cjs', `dist/assets/${script}`)).toBe(PASSED);
});

test('with the recipe, Vitest runs decorators', () => {
  expect(run(viteProject({ recipe: true }), process.execPath, VITEST, 'run', '--globals')).toMatch(/Tests +1 passed/);
});

test('without it, Vitest still fails with a SyntaxError', () => {
  const { output } = attempt(viteProject({ recipe: false }), process.execPath, VITEST, 'run', '--globals');
  expect(output).toContain('SyntaxError');
});
