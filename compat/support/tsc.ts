import { join } from 'node:path';
import { read, write } from './files.js';
import { inCompat, TSC, type TscVersion } from './paths.js';
import { attempt, type Outcome, run } from './run.js';

const documented: object = JSON.parse(read(inCompat('settings/tsconfig.json'))).compilerOptions;

/** Compiles `project/src` to `project/out`, with `options` on top of the settings that the manual shows. */
export function tsc(version: TscVersion, project: string, options: object = {}): Outcome {
  const reported = run(project, process.execPath, TSC[version], '--version');
  if (!reported.startsWith(`Version ${version}.`)) throw new Error(`Wanted tsc ${version}, but found ${reported}.`);
  write(join(project, 'tsconfig.json'), {
    compilerOptions: { ...documented, types: [], skipDefaultLibCheck: true, rootDir: 'src', outDir: 'out', ...options },
    include: ['src'],
  });
  return attempt(project, process.execPath, TSC[version], '--pretty', 'false');
}

/** The same, for code that must have no error. */
export function compile(version: TscVersion, project: string, options: object = {}): void {
  const { status, output } = tsc(version, project, options);
  if (status !== 0) throw new Error(`tsc ${version} refused it:\n${output}`);
}
