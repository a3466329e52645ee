import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { read } from '../support/files.js';
import { install } from '../support/install.js';
import { inRoot, NODE } from '../support/paths.js';
import { compiledProgram, PASSED } from '../support/program.js';
import { packed } from '../support/project.js';
import { run } from '../support/run.js';

/**
 * Installs from a new repository of the checkout's files. Cloning the checkout itself would miss uncommitted work, and
 * depend on its branch and depth.
 */
function fromGit() {
  const repository = join(inject('scratch'), 'repository');
  const names = run(inRoot(), 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of names.filter((each) => each && existsSync(inRoot(each))))
    cpSync(inRoot(name), join(repository, name));
  expect(existsSync(join(repository, 'dist'))).toBe(false);
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => run(repository, 'git', ...settings.flatMap((each) => ['-c', each]), ...args);
  git('init');
  git('add', '--all');
  git('commit', '--message', 'Snapshot');

  const folder = join(inject('scratch'), 'cloned');
  install(folder, `git+${pathToFileURL(repository)}`);
  return folder;
}

describe.each([
  ['the tarball', packed],
  ['a git URL', fromGit],
])('installed from %s', (_, installed) => {
  let under: string;
  beforeAll(() => {
    under = installed();
  });

  test('it brings one other package', () => {
    const names = readdirSync(join(under, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(names).toEqual(['boundkit', 'reflect-metadata']);
  });

  test('it brings the manual', () => {
    expect(read(under, 'node_modules/boundkit/docs/setup.md')).toBe(read(inRoot('docs/setup.md')));
  });

  test.each([
    ['module', "from 'boundkit'"],
    ['commonjs', 'require("boundkit")'],
  ])('the program runs as type %s', (type, loading) => {
    const project = compiledProgram({ type, under });
    expect(read(project, 'out/models.js')).toContain(loading);
    // Without the flag, `require` could load the ESM build and hide a missing CommonJS one.
    expect(run(project, NODE[20], '--no-experimental-require-module', '--expose-gc', 'out/main.js')).toBe(PASSED);
  });
});
