import { join } from 'node:path';
import { expect, test } from 'vitest';
import { read, write } from '../support/files.js';
import { inRoot, SUPPORTED_TSC, TSC } from '../support/paths.js';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';

const blockIn = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms').exec(read(inRoot('README.md')))[1];

test.each(SUPPORTED_TSC)("the README's program runs with the README's tsconfig.json, on tsc %s", (version) => {
  const project = createProject({ borrow: ['@types/node'] });
  write(join(project, 'main.ts'), blockIn('ts'));
  write(join(project, 'tsconfig.json'), blockIn('json'));
  run(project, process.execPath, TSC[version]);
  expect(run(project, process.execPath, 'main.js')).toMatch(/^example.com, 5 retries\nurl: is missing/);
});
