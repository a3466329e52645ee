import { expect, test } from 'vitest';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';

const outcomeOf = (name) =>
  run(
    createProject({ fixtures: ['hosts/limits.js'] }),
    process.execPath,
    '--max-old-space-size=128',
    'src/limits.js',
    name,
  );

test.each([
  'shared lists',
  'shared records',
  'shared data that factories copy',
  'shared lists in oneOf',
  'shared records in oneOf',
  'shared roundTrip models',
  'shared unknown keys under roundTrip',
  'shared values in toPlain',
  'shared text with a separator',
  'a shared object for Map',
])('under a heap of 128 MB, this is refused: %s', (name) => {
  expect(outcomeOf(name)).toMatch(/^shared values.* 100 times$/);
});

test.each([
  'a million times one small row',
  'one row with many absent attributes, read and written',
  'rows that each try forty choices',
])('under a heap of 128 MB, this is built: %s', (name) => expect(outcomeOf(name)).toBe('built'));
