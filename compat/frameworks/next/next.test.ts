import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, read, write } from '../../support/files.js';
import { inRoot } from '../../support/paths.js';
import { attempt, type Outcome } from '../../support/run.js';
import { binary, inFrameworks } from '../support/paths.js';
import { copyProject } from '../support/project.js';

const [, example] = /^```ts\n(.*?)^```/ms.exec(read(inRoot('README.md'))) ?? [];

function createApp(name: string, { recipe, code }: { recipe: boolean; code: string }): string {
  const project = copyProject('next/project', name);
  if (!recipe) rmSync(join(project, '.babelrc'));
  write(join(project, 'app/example.ts'), code);
  write(join(project, 'next.config.mjs'), `export default ${JSON.stringify({ turbopack: { root: inFrameworks() } })};`);
  return project;
}

// The second variable keeps Next from fetching what it thinks that the lock file lacks.
const build = (project: string): Outcome =>
  attempt(project, 'env', 'NEXT_TELEMETRY_DISABLED=1', 'NEXT_IGNORE_INCORRECT_LOCKFILE=1', binary('next'), 'build');

const pageOf = (project: string): string => read(project, '.next/server/app/index.html');

test("the recipe builds and runs the README's example, and a client component with decorators", () => {
  const project = createApp('next-recipe', { recipe: true, code: example });
  cpSync(inFrameworks('next/decorated-stay.tsx'), join(project, 'app/stay.tsx'));
  const { status, output } = build(project);
  expect(status, output).toBe(0);
  expect(output).toContain('Turbopack');

  const promised = [...example.matchAll(/console\.log\(.*\); \/\/ (.*)|^ +\/\/ (\w+: .*)/gm)].map(
    ([, beside, below]) => beside ?? below,
  );
  expect(promised.length).toBeGreaterThan(0);
  expect(output.split('\n').map((line) => line.trim())).toEqual(expect.arrayContaining(promised));
  expect(pageOf(project)).toContain('<p>1 night in 2030</p>');
  const scripts = filesIn(join(project, '.next/static')).map((file) => read(project, '.next/static', file));
  expect(scripts.join()).toContain(' night in ');
});

test("without the recipe, the README's example stops the build with an error that says what to do", () => {
  const { status, output } = build(createApp('next-bare', { recipe: false, code: example }));
  expect(status).toBe(1);
  expect(output).toMatch(/TypeError: @\w+ on .*Turbopack.*Babel's version 2023-11.*attributes\(/);
});

test('a model without decorators needs no recipe, and reaches a client component as plain data', () => {
  const project = createApp('next-plain', { recipe: false, code: 'export {};' });
  const { status, output } = build(project);
  expect(status, output).toBe(0);
  expect(pageOf(project)).toContain('<p>Arrives in 2030</p>');
});
