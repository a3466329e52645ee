import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMPILERS } from '../support/compilers.js';
import { write } from '../support/files.js';
import { BUN, DENO } from '../support/paths.js';
import { createProject } from '../support/project.js';
import { attempt, run } from '../support/run.js';

// The bugs that docs/setup.md lists. When a tool fixes one, this fails, and the row there can go.
const QUIRKS = {
  esbuild: ['name of a class expression'],
  swc: ['a parameter in a decorator, without a function body', 'toPlain of a #private attribute'],
  Deno: ['a parameter in a decorator, without a function body'],
};

test.each(Object.entries(COMPILERS))('%s has just the bugs that the manual lists for it', (name, compiler) => {
  const project = createProject({ fixtures: ['quirks.ts'], borrow: ['tslib'] });
  compiler.lower(project);
  expect(JSON.parse(run(project, process.execPath, 'out/quirks.js'))).toEqual(QUIRKS[name] ?? []);
});

test.each([
  ['Bun', [BUN, '--no-install']],
  ['Deno', [DENO, 'run', '--cached-only']],
])('%s has just the bugs that the manual lists for it', (name, command) => {
  const project = createProject({ fixtures: ['quirks.ts'] });
  expect(JSON.parse(run(project, ...command, 'src/quirks.ts'))).toEqual(QUIRKS[name] ?? []);
});

// This one stops a whole file, so it cannot be among the others.
test('Deno cannot compile a decorated #private method that has a parameter', () => {
  const project = createProject();
  function outcomeOf(method) {
    write(join(project, 'main.ts'), `const mark = () => {}; class Store { @mark ${method} {} }`);
    return attempt(project, DENO, 'run', '--cached-only', 'main.ts');
  }
  expect(outcomeOf('#find(id: number)').output).toContain('SyntaxError');
  expect(outcomeOf('private find(id: number)').status).toBe(0);
});
