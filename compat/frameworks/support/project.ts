import { cpSync, rmSync } from 'node:fs';
import { inFrameworks } from './paths.js';

/** A new copy of a folder of fixtures, for a tool that writes beside its input. It still finds the packages. */
export function copyProject(fixtures: string, name: string): string {
  const project = inFrameworks('dist', name);
  rmSync(project, { recursive: true, force: true });
  cpSync(inFrameworks(fixtures), project, { recursive: true });
  return project;
}
