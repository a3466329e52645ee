import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, read, write } from '../support/files.js';
import { inRoot, SUPPORTED_TSC } from '../support/paths.js';
import { PASSED } from '../support/program.js';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';
import { compile, tsc } from '../support/tsc.js';

/** Compiles `types/<name>.ts` with declarations. Returns a project of `types/<name>-user.ts`, which has it as `library`. */
function userOfLibrary(version, name, type = 'module') {
  const library = createProject({ fixtures: [`types/${name}.ts`], type });
  compile(version, library, { declaration: true });
  const user = createProject({ fixtures: [`types/${name}-user.ts`], type, borrow: ['expect-type'] });
  cpSync(join(library, 'out'), join(user, 'node_modules/library'), { recursive: true });
  write(join(user, 'node_modules/library/package.json'), { type, exports: `./${name}.js` });
  return user;
}

describe.each(SUPPORTED_TSC)('TypeScript %s', (version) => {
  test('passes the type tests', () => {
    const project = createProject({ borrow: ['expect-type', '@standard-schema/spec'] });
    const names = filesIn(inRoot('test/types')).filter((name) => name.endsWith('.test-d.ts'));
    for (const name of names) cpSync(inRoot('test/types', name), join(project, 'src', name));
    const { compilerOptions } = JSON.parse(read(inRoot('test/types/tsconfig.json')));
    compile(version, project, { ...compilerOptions, rootDir: 'src', outDir: 'out' });
    expect(filesIn(join(project, 'out'))).toEqual(names.map((name) => name.replace(/ts$/, 'd.ts')));
  });

  test('compiles the whole program with the documented settings', () => {
    const project = createProject({ fixtures: ['program'] });
    compile(version, project);
    expect(run(project, process.execPath, '--expose-gc', 'out/main.js')).toBe(PASSED);
  });

  test('with lib esnext.disposable, `using` drops every kind of handle', () => {
    const project = createProject({ fixtures: ['types/using.ts'] });
    compile(version, project, { lib: ['es2022', 'dom', 'esnext.disposable'] });
    expect(run(project, process.execPath, 'out/using.js')).toBe('busy 1 4\nidle 0 0');
  });

  test('keeps the types of mixins and attribute maps through emitted declarations', () => {
    const user = userOfLibrary(version, 'library');
    compile(version, user, { declaration: true });
    expect(JSON.parse(run(user, process.execPath, 'out/library-user.js'))).toEqual([
      ['/a'],
      11,
      true,
      { ports: [{ number: 5432 }], name: 'db', up: true },
    ]);
  });

  test.each(['module', 'commonjs'])('emits declarations for what bind returns, as type %s', (type) => {
    const user = userOfLibrary(version, 'bound-results', type);
    expect(read(user, 'node_modules/library/bound-results.d.ts')).not.toMatch(/node_modules|dist\//);
    expect(tsc(version, user).output).toBe('');
  });

  test('cannot infer the declaration of an exported mixin with hidden members', () => {
    const { output } = tsc(version, createProject({ fixtures: ['types/hidden-members.ts'] }), { declaration: true });
    const refused = [...output.matchAll(/error TS4094: Property '(.+?)'/g)].map(([, name]) => name);
    expect(refused.sort()).toEqual([...(version === '7' ? ['#byHash'] : []), 'byPrivate', 'byProtected']);
  });

  test("says in words what a mixin's base lacks", () => {
    const { output } = tsc(version, createProject({ fixtures: ['types/unmet.ts'] }));
    const sentence = expect.stringContaining("This mixin requires its base to have the member 'id'");
    expect(output.match(/^.*error TS.*$/gm)).toEqual([sentence, sentence]);
  });
});
