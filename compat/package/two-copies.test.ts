import { beforeAll, describe, expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';
import { compile } from '../support/tsc.js';

let project: string;
beforeAll(() => {
  project = createProject({ fixtures: ['copies'], borrow: ['@types/node'] });
  compile('5.9', project, { types: ['node'], skipLibCheck: true });
});

describe.each(['esm', 'cjs'])('the work of the %s build, as the other build sees it', (first) => {
  test.each([
    'distinct copies',
    'bound functions',
    'methods that bind when they are read',
    'weak methods',
    'overrides',
    'an override of a bound method',
    'models',
    "a map over the other copy's Model",
    'issues',
    'options and limits',
    'reflection',
    'mixins',
  ])('%s', (check) => {
    expect(run(project, process.execPath, 'out/checks.js', first, check)).toBe('passed');
  });
});
