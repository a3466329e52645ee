import { addMethod, around, bind, bindAll, override, traceAll, VerboseMethod } from 'boundkit';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';

const itemsOf = (storage) =>
  Array.from({ length: storage.length }, (_, at) => [storage.key(at), storage.getItem(storage.key(at))]);

describe.each(['localStorage', 'sessionStorage'])("jsdom's %s", (which) => {
  function setUp() {
    const { window } = new JSDOM('', { url: 'http://127.0.0.1/' });
    const storage = window[which];
    // This item is hidden by the method of its name.
    storage.setItem('setItem', 'kept');
    storage.setItem('theme', 'dark');
    return { window, storage };
  }

  test.each([
    ['override', (storage) => override(storage, 'setItem', () => {})],
    ['around', (storage) => around(storage, 'getItem', (next) => next)],
    ['addMethod', (storage) => addMethod(storage, 'dump', () => {})],
    ['VerboseMethod', (storage) => new VerboseMethod(storage, 'setItem')],
    ['traceAll', (storage) => traceAll(storage)],
    ['bindAll', (storage) => bindAll(storage)],
  ])('refuses %s, and keeps its items', (api, patch) => {
    const { storage } = setUp();
    expect(() => patch(storage)).toThrow(new RegExp(`^${api}: .*Storage\\.prototype`));
    expect(itemsOf(storage)).toEqual([
      ['setItem', 'kept'],
      ['theme', 'dark'],
    ]);
  });

  test('takes the advice', () => {
    const { window, storage } = setUp();
    const handle = override(window.Storage.prototype, 'getItem', () => 'fake');
    expect(storage.getItem('theme')).toBe('fake');
    handle.drop();
    expect(['theme'].map(bind(storage, 'getItem'))).toEqual(['dark']);
  });
});

test("a method added to an element's dataset is refused, and leaves no attribute", () => {
  const { body } = new JSDOM('').window.document;
  expect(() => addMethod(body.dataset, 'dump', () => {})).toThrow(/^addMethod: 'dump' .*keeps only text/);
  expect(body.getAttributeNames()).toEqual([]);
});
