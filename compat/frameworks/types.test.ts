import { expect, test } from 'vitest';
import { attempt } from '../support/run.js';
import { binary, inFrameworks } from './support/paths.js';

// The checks say what must not compile with `@ts-expect-error`, and pin inferred types with `expectTypeOf`.
test.each(['.', 'nest'])('the recipes and the checks in %s compile', (project) => {
  expect(attempt(inFrameworks(project), binary('tsc'))).toMatchObject({ status: 0, output: '' });
});
