// webpack's minifier inlines a function that has one caller, and has written broken code in doing so. Which functions
// have one caller depends on what is imported, so each name is bundled alone.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleKeeping } from '../../bench/size-limits.js';
import { bundle } from '../support/bundlers.js';
import { read, write } from '../support/files.js';
import { createProject, packed } from '../support/project.js';
import { run } from '../support/run.js';

const namesOf = (folder, specifier) =>
  run(folder, process.execPath, '--eval', `import('${specifier}').then((all) => console.log(...Object.keys(all)))`);

test.each(namesOf(packed(), 'boundkit').split(' '))('a webpack bundle of %s alone loads', async (name) => {
  const entry = join(createProject(), 'entry.js');
  write(entry, moduleKeeping(`{ ${name} }`));
  const folder = await bundle('webpack', entry);
  expect(namesOf(folder, './main.js')).toBe(name);
  // A call that has lost its last argument still loads, and fails only when it runs.
  expect(read(folder, 'main.js').match(/.{0,80}[\w)\]}],\)[;,)}]/)?.[0]).toBeUndefined();
});
