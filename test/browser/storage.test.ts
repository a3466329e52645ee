import { describe, expect, test } from 'vitest';
import { exportsOf, servePage, useBrowser } from './support.js';

const open = useBrowser();

describe.each(['localStorage', 'sessionStorage'])('%s', (which) => {
  test('refuses every patch, and neither changes an item nor tells another frame of one', async () => {
    const exports = await exportsOf(await open(await servePage('storage')));
    const { messages, items, events } = await exports.evaluate(async (kit, which) => {
      const storage = window[which];
      const { contentWindow } = document.body.appendChild(document.createElement('iframe'));
      const events = [];
      const ended = new Promise((resolve) => {
        contentWindow.addEventListener('storage', ({ key }) => (key === 'end' ? resolve() : events.push(key)));
      });
      // A frame hears of a storage only once it has read it.
      contentWindow[which].getItem('end');
      // This item is hidden by the method of its name.
      storage.setItem('setItem', 'kept');
      const messages = [
        () => kit.override(storage, 'setItem', () => {}),
        () => kit.around(storage, 'getItem', (next) => next),
        () => kit.addMethod(storage, 'dump', () => {}),
        () => new kit.VerboseMethod(storage, 'setItem'),
        () => kit.traceAll(storage),
        () => kit.bindAll(storage),
      ].map((patch) => {
        try {
          return patch();
        } catch (error) {
          return error.message;
        }
      });
      const items = [storage.length, storage.getItem('setItem')];
      storage.setItem('end', '');
      await ended;
      return { messages, items, events };
    }, which);
    expect(messages).toEqual(Array(6).fill(expect.stringContaining('Patch Storage.prototype')));
    expect([items, events]).toEqual([[1, 'kept'], ['setItem']]);
  });

  test('is traced through Storage.prototype', async () => {
    const exports = await exportsOf(await open(await servePage('storage')));
    const result = await exports.evaluate(({ VerboseMethod }, which) => {
      const seen = [];
      const trace = new VerboseMethod(Storage.prototype, 'setItem', { before: ({ args }) => seen.push(args) });
      window[which].setItem('theme', 'dark');
      trace.drop();
      window[which].setItem('font', 'serif');
      return [seen, { ...window[which] }];
    }, which);
    expect(result).toEqual([[['theme', 'dark']], { theme: 'dark', font: 'serif' }]);
  });
});
