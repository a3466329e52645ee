// tsc's output has decorator metadata only if `Symbol.metadata` is defined. So a bundle has to keep that definition with
// any one decorator that needs it, even where nothing else of boundkit is imported.

import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUNDLERS, bundle } from '../support/bundlers.js';
import { write } from '../support/files.js';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';
import { compile } from '../support/tsc.js';

const MEMBERS = {
  bound: '@bound run() {}',
  lazyBound: '@lazyBound run() {}',
  once: '@once run() {}',
  cached: '@cached run() {}',
  wrap: '@wrap((method: () => void) => method) run() {}',
  staticFactory: '@staticFactory(Number) size = 1;',
  classFactory: '@classFactory((_class, raw) => Number(raw)) size = 1;',
  optional: '@optional(Number) size?: number;',
  metadata: "@metadata('route', '/') run() {}",
};

let project: string;
beforeAll(() => {
  project = createProject();
  for (const [name, member] of Object.entries(MEMBERS)) {
    const entry = name === 'metadata' ? 'boundkit/reflect' : 'boundkit';
    const code = `import { ${name} } from '${entry}'; class Thing { ${member} } console.log(typeof Thing);`;
    write(join(project, 'src', `${name}.ts`), code);
  }
  compile('5.9', project);
});

describe.each(BUNDLERS)('bundled by %s', (bundler) => {
  test.each(Object.keys(MEMBERS))('a class with only @%s can be defined', async (name) => {
    const folder = await bundle(bundler, join(project, 'out', `${name}.js`));
    expect(run(folder, process.execPath, 'main.js')).toBe('function');
  });
});
