import { beforeAll, describe, expect, test } from 'vitest';
import { NODE } from '../support/paths.js';
import { compiledProgram, PASSED } from '../support/program.js';
import { createProject } from '../support/project.js';
import { attempt, run } from '../support/run.js';

let program: string;
let plain: string;
beforeAll(() => {
  program = compiledProgram();
  plain = createProject({ fixtures: ['plain', 'one-model.ts'] });
});

describe.each(Object.entries(NODE))('Node %s', (major, node) => {
  test('is that version', () => {
    expect(run(plain, node, '--version')).toMatch(`v${major}.`);
  });

  test('runs the program', () => {
    expect(run(program, node, '--expose-gc', 'out/main.js')).toBe(PASSED);
  });

  test('runs the program where code generation is forbidden', () => {
    const flag = '--disallow-code-generation-from-strings';
    expect(attempt(program, node, flag, '--eval', 'new Function("")').output).toContain('EvalError');
    expect(run(program, node, flag, '--expose-gc', 'out/main.js')).toBe(PASSED);
  });

  test('runs plain JavaScript with no build step', () => {
    expect(run(plain, node, 'src/plain.js')).toBe('passed');
  });
});

describe.each([22, 24])("Node %s's type stripping", (major) => {
  test('runs the forms without decorators', () => {
    expect(run(plain, NODE[major], 'src/erasable.ts')).toBe('10');
  });

  test('still refuses a decorator', () => {
    expect(attempt(plain, NODE[major], 'src/one-model.ts').output).toContain('SyntaxError');
  });
});
