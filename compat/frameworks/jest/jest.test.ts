import { join } from 'node:path';
import { expect, test } from 'vitest';
import { write } from '../../support/files.js';
import { attempt } from '../../support/run.js';
import { binary } from '../support/paths.js';
import { copyProject } from '../support/project.js';

test.each([
  ['ts-jest', { preset: 'ts-jest' }],
  ['babel-jest', {}],
])('a suite with decorators passes under %s', (name, jest) => {
  const project = copyProject('jest/project', name);
  write(join(project, 'package.json'), { private: true, jest });
  const { status, stdout, output } = attempt(project, binary('jest'), '--json', '--no-cache', '--no-watchman');
  expect(status, output).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 5, numTotalTests: 5 });
});
