import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { useBrowser } from '../../test/browser/support.js';
import { compiledProgram, PASSED } from '../support/program.js';

const open = useBrowser();

test('Chromium runs the program', async () => {
  const entryPoints = [join(compiledProgram(), 'out/main.js')];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  const page = await open('about:blank');
  await page.exposeFunction('gc', () => page.requestGC());
  const outcome = new Promise((done, fail) => {
    page.on('console', (message) => done(message.text())).on('pageerror', fail);
  });
  await page.addScriptTag({ type: 'module', content: outputFiles[0].text });
  expect(await outcome).toBe(PASSED);
});
