import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, read, write } from '../support/files.js';
import { BUN, DENO, inCompat } from '../support/paths.js';
import { PASSED } from '../support/program.js';
import { createProject, packed } from '../support/project.js';
import { run } from '../support/run.js';

/** The program as TypeScript only, so that the runtime has to compile the decorators. */
function sources() {
  const project = createProject({ fixtures: ['program'] });
  cpSync(inCompat('settings/tsconfig.json'), join(project, 'tsconfig.json'));
  // Deno wants the package in this project's own manifest, and each import to name the file that exists.
  cpSync(join(packed(), 'package.json'), join(project, 'package.json'));
  for (const name of filesIn(join(project, 'src')))
    write(join(project, 'src', name), read(project, 'src', name).replaceAll(".js';", ".ts';"));
  return project;
}

test('Bun compiles and runs the program', () => {
  expect(run(sources(), BUN, '--no-install', 'src/main.ts')).toBe(PASSED);
});

test('Deno compiles and runs the program, with no permission', () => {
  expect(run(sources(), DENO, 'run', '--cached-only', '--v8-flags=--expose-gc', 'src/main.ts')).toBe(PASSED);
});
