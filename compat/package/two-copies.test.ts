import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { read, write } from '../support/files.js';
import { createProject } from '../support/project.js';
import { buildRelease } from '../support/releases.js';
import { run } from '../support/run.js';
import { compile } from '../support/tsc.js';

// The names of the checks in `fixtures/copies`, by the copies that must pass them.
const SINCE_FIRST = ['bound functions', 'weak methods', 'overrides', 'an override of a bound method', 'mixins'];
const SINCE_LATEST = [...SINCE_FIRST, 'methods that bind when they are read'];
const WITHIN_RELEASE = [
  ...SINCE_LATEST,
  'distinct copies',
  'cached results',
  'cached results with no decorator metadata',
  'models',
  "a map over the other copy's Model",
  'issues',
  'options and limits',
  'reflection',
];

let project: string;
beforeAll(() => {
  project = createProject({ fixtures: ['copies'], borrow: ['@types/node'] });
  compile('5.9', project, { types: ['node'], skipLibCheck: true });
});

describe.each(['esm', 'cjs'])('the work of the %s build, as the other build sees it', (first) => {
  test.each(WITHIN_RELEASE)('%s', (check) => {
    expect(run(project, process.execPath, 'out/checks.js', first, check)).toBe('passed');
  });
});

describe.each([
  ['first', SINCE_FIRST],
  ['latest', SINCE_LATEST],
])('beside the %s release', (release, checks) => {
  // The same checks, in a folder where `copies.js` gives two releases in place of two builds.
  beforeAll(() => {
    write(join(project, release, 'checks.js'), read(project, 'out/checks.js'));
    write(join(project, release, 'earlier.js'), buildRelease(release));
    write(
      join(project, release, 'copies.js'),
      `import * as current from 'boundkit';
      import * as earlier from './earlier.js';
      export const [a, b] = process.argv[2] === 'earlier' ? [earlier, current] : [current, earlier];`,
    );
  });

  describe.each(['earlier', 'current'])('the work of the %s release, as the other sees it', (first) => {
    test.each(checks)('%s', (check) => {
      expect(run(project, process.execPath, `${release}/checks.js`, first, check)).toBe('passed');
    });
  });
});
