import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useBrowser } from '../../../test/browser/support.js';
import { read, write } from '../../support/files.js';
import { attempt, type Outcome } from '../../support/run.js';
import { binary } from '../support/paths.js';
import { copyProject } from '../support/project.js';

const open = useBrowser();

const build = (project: string): Outcome => attempt(project, 'env', 'NG_CLI_ANALYTICS=false', binary('ng'), 'build');

test("with experimentalDecorators off, ng build compiles Angular's decorators beside boundkit's, and the app runs", async () => {
  const project = copyProject('angular/project', 'angular-standard');
  const { status, output } = build(project);
  expect(status, output).toBe(0);

  const page = await open('about:blank');
  await page.setContent('<app-root></app-root>');
  await page.addScriptTag({ path: join(project, 'out/browser/main.js'), type: 'module' });
  await page.getByText('A. Guest: 1').click();
  await expect.poll(() => page.textContent('app-stay'), { timeout: 30_000 }).toBe('A. Guest: 2');
});

test("with it on, the compiler refuses boundkit's", () => {
  const project = copyProject('angular/project', 'angular-legacy');
  const settings = JSON.parse(read(project, 'tsconfig.json'));
  settings.compilerOptions.experimentalDecorators = true;
  write(join(project, 'tsconfig.json'), settings);
  expect(build(project)).toMatchObject({ status: 1, output: expect.stringContaining('TS1240') });
});
