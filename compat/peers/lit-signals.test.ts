import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { useBrowser } from '../../test/browser/support.js';
import { inRoot } from '../support/paths.js';

const open = useBrowser();

test('SignalWatcher, mixed into a LitElement, renders again when a signal changes', async () => {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('pages/signals.ts', import.meta.url))],
    alias: { boundkit: inRoot('src/index.ts') },
    bundle: true,
    globalName: 'signals',
    target: 'es2022',
    write: false,
  });
  const page = await open('about:blank');
  await page.addScriptTag({ content: `${outputFiles[0].text}\nwindow.signals = signals;` });

  const result = await page.evaluate(async () => {
    const { count, Labelled, Watching } = window.signals;
    const tags = ['not-watching', 'listed-once', 'in-a-diamond', 'in-the-base'];
    const elements = tags.map((tag) => document.body.appendChild(document.createElement(tag)));
    async function texts() {
      await Promise.all(elements.map((each) => each.updateComplete));
      return elements.map((each) => each.shadowRoot.textContent);
    }
    const before = await texts();
    count.set(1);
    return {
      before,
      after: await texts(),
      watching: elements.map((each) => each instanceof Watching),
      labelled: elements.map((each) => each instanceof Labelled),
    };
  });
  expect(result).toEqual({
    before: ['0', '0', 'Count: 0', '0'],
    after: ['0', '1', 'Count: 1', '1'],
    watching: [false, true, true, true],
    labelled: [false, false, true, false],
  });
});
