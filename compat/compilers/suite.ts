import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Compiler } from '../support/compilers.js';
import { filesIn, read, write } from '../support/files.js';
import { inRoot } from '../support/paths.js';
import { createProject } from '../support/project.js';
import { attempt } from '../support/run.js';

const SUITE = ['api.test.ts', 'bind', 'decorators', 'introspect', 'mixins', 'model', 'reflect', 'weak', 'support'];
// No compiler can affect these, and they are slow.
const LEFT_OUT = /(limits|json-schema\.property|saving\.property)\.test\.ts$/;
const PACKAGES = Object.keys(JSON.parse(read(inRoot('package.json'))).devDependencies);

export interface FileResult {
  name: string;
  /** Why the file did not load, if it did not. */
  message: string;
  assertionResults: { fullName: string; status: string; failureMessages: string[] }[];
}

/** Makes a project of the behavioural tests, and compiles it. */
export function lowerSuite(compiler: Compiler): string {
  const project = createProject({ borrow: PACKAGES });
  for (const part of SUITE)
    cpSync(inRoot('test', part), join(project, 'src', part), {
      recursive: true,
      filter: (path) => !LEFT_OUT.test(path),
    });
  compiler.lower(project);
  for (const name of filesIn(join(project, 'src')).filter((each) => !each.endsWith('.ts')))
    cpSync(join(project, 'src', name), join(project, 'out', name));
  return project;
}

export function runSuite(project: string): FileResult[] {
  const test = {
    include: ['out/**/*.test.js'],
    execArgv: ['--expose-gc'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    // Node itself loads each file. It cannot parse a decorator, and no second compiler gets to finish the work.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  };
  write(join(project, 'vitest.config.js'), `export default ${JSON.stringify({ test })};`);
  const flags = ['--reporter=json', '--reporter=dot', '--outputFile.json=report.json'];
  const { output } = attempt(project, process.execPath, inRoot('node_modules/vitest/vitest.mjs'), 'run', ...flags);
  // The JSON report leaves out errors that no test caught.
  if (/Unhandled Error|Startup Error/.test(output)) throw new Error(output);
  return JSON.parse(read(project, 'report.json')).testResults;
}
