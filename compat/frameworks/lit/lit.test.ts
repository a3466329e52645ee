import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { useBrowser } from '../../../test/browser/support.js';
import { read, write } from '../../support/files.js';
import { attempt, run } from '../../support/run.js';
import { binary } from '../support/paths.js';
import { copyProject } from '../support/project.js';

let project: string;

beforeAll(() => {
  project = copyProject('lit/project', 'lit');
  run(project, binary('tsc'));
});

const open = useBrowser();

/** A page that has run what tsc made of `page.ts`. */
async function openPage() {
  const { outputFiles } = buildSync({ entryPoints: [join(project, 'out/page.js')], bundle: true, write: false });
  const page = await open('about:blank');
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

test("the mixin's property is observed, reflected and rendered", async () => {
  const page = await openPage();
  const drawer = page.locator('x-drawer');
  const shown = async () => [await drawer.locator('button').textContent(), await drawer.getAttribute('open')];
  expect(await shown()).toEqual(['Open', null]);
  await drawer.locator('button').click();
  expect(await shown()).toEqual(['Close', '']);
  await drawer.evaluate((element) => element.removeAttribute('open'));
  expect(await shown()).toEqual(['Open', null]);
});

test('an accessor is both an attribute of a model and a Lit property', async () => {
  const meters = (await openPage()).locator('x-meter');
  const shown = () =>
    meters.evaluateAll((all) => all.map((meter) => [meter.shadowRoot.textContent, JSON.stringify(meter)]));
  expect(await shown()).toEqual([
    ['0', '{"level":0}'],
    ['2', '{"level":2}'],
  ]);
  await meters.last().evaluate((meter) => meter.setAttribute('level', '3'));
  expect((await shown())[1]).toEqual(['3', '{"level":3}']);
});

test('another project uses the mixin through its declarations', () => {
  expect(attempt(join(project, 'user'), binary('tsc'))).toMatchObject({ status: 0, output: '' });
});

test('without its annotation, the mixin cannot be exported', () => {
  const bare = copyProject('lit/project', 'lit-bare');
  write(join(bare, 'toggle.ts'), read(bare, 'toggle.ts').replace(/: Mixin<.*> =/, ' ='));
  expect(attempt(bare, binary('tsc')).output).toMatch(/toggle\.ts.*TS4094/);
});
