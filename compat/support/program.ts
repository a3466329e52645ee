import { createProject } from './project.js';
import { compile } from './tsc.js';

/** What `fixtures/program` prints once all its assertions have held. */
export const PASSED = 'passed: binding caching overrides introspection weak models mixins reflection';

/** Makes a project of `fixtures/program`, and compiles it strictly to `out/main.js`. */
export function compiledProgram(options: Parameters<typeof createProject>[0] = {}): string {
  const project = createProject({ fixtures: ['program'], ...options });
  compile('5.9', project);
  return project;
}
