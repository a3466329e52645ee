import { expect, test } from 'vitest';
import { filesIn, read } from '../support/files.js';
import { inCompat, inRoot } from '../support/paths.js';

test.each(filesIn(inCompat('settings')))('the manual shows %s as the checks use it', (name) => {
  expect(read(inRoot('docs/setup.md'))).toContain(read(inCompat('settings', name)));
});
