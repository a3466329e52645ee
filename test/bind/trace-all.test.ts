import { bound, Callable, EventManager, lazyBound, traceAll, VerboseMethod, wrap } from 'boundkit';
import { expect, test, vi } from 'vitest';

const key = Symbol('key');
class Base {
  onOpen() {}
  get trap() {
    throw new Error('A getter ran.');
  }
}
class Plugin extends Base {
  arrow = () => {};
  @bound onClose() {}
  @lazyBound lazy() {}
  @wrap((method) => () => method()) wrapped() {}
  [key]() {}
  static create() {}
  @bound static load() {}
}
const NAMES = ['onClose', 'arrow', 'lazy', 'wrapped', key, 'onOpen'];

/** Which of `names` a trace with `options` sees called. */
function seenOf(target, names, options, receiver = target) {
  const seen = [];
  using _all = traceAll(target, { before: ({ name }) => seen.push(name) }, options);
  for (const name of names) receiver[name]();
  return seen;
}

test('traces every kind of method, and one handle undoes it all', () => {
  const plugin = new Plugin();
  const before = Object.getOwnPropertyDescriptors(plugin);
  const all = traceAll(plugin, { before() {} });
  expect(NAMES.filter((name) => !(plugin[name] instanceof VerboseMethod))).toEqual([]);
  expect([all.active, Object.keys(plugin)]).toEqual([true, ['arrow']]);
  all.drop();
  all.drop();
  expect([all.active, Object.getOwnPropertyDescriptors(plugin)]).toEqual([false, before]);
  expect(seenOf(plugin, NAMES)).toEqual(NAMES);
});

test('filters as bindAll does', () => {
  expect(seenOf(new Plugin(), NAMES, { include: [/^on/g, key] })).toEqual(['onClose', key, 'onOpen']);
  expect(seenOf(new Plugin(), NAMES, { include: [/^on/], exclude: ['onOpen'] })).toEqual(['onClose']);
  expect(seenOf(new Plugin(), NAMES, { include: [] })).toEqual([]);
});

test('traces a method of Object that include names', () => {
  expect(seenOf(new Plugin(), ['toString', 'valueOf'], { include: ['toString'] })).toEqual(['toString']);
});

test('takes a class for its statics, a prototype, and a manager', () => {
  expect(seenOf(Plugin, ['create', 'load'])).toEqual(['create', 'load']);
  expect(seenOf(Plugin.prototype, NAMES, {}, new Plugin())).toEqual(NAMES.filter((name) => name !== 'arrow'));
  expect(seenOf(new EventManager(), ['clear'])).toEqual(['clear']);
});

test('leaves alone a function that is an object in its own right', () => {
  class Task extends Callable {
    invoke() {}
  }
  const fields = { cls: Base, client: Object.assign(() => {}, { get() {} }), task: new Task(), count: 1 };
  const host = { ...fields };
  traceAll(host);
  expect(host).toEqual(fields);
});

test('stacks, and logs by default', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const plugin = new Plugin();
  using _all = traceAll(plugin);
  expect(seenOf(plugin, NAMES)).toEqual(NAMES);
  expect(log.mock.calls[0][1]).toBe('→ Plugin.onClose()');
  log.mockRestore();
});

test('installs all or none', () => {
  const first = () => {};
  const fixed = Object.defineProperty({ first }, 'fixed', { value() {} });
  expect(() => traceAll(fixed)).toThrow(/^traceAll: 'fixed' cannot be written/);
  const refusing = new Proxy(
    { first, second() {} },
    { defineProperty: (target, name, property) => name === 'first' && Reflect.defineProperty(target, name, property) },
  );
  expect(() => traceAll(refusing)).toThrow(TypeError);
  expect([fixed.first, refusing.first]).toEqual([first, first]);
});

test.each([
  [[null], /the target must be an object/],
  [[{}, () => {}], /the hooks must be/],
  [[{}, { step: 1 }], /the step hook must be a function/],
  [[{}, {}, null], /the options must be an object/],
  [[{}, {}, { include: 'run' }], /include must be a list/],
  [[{}, {}, { include: ['rn'] }], /include names 'rn'/],
  [[{ size: 1 }, {}, { include: ['size'] }], /'size' must be a method/],
])('misuse is named: %#', (args, message) => {
  expect(() => traceAll(...args)).toThrow(new RegExp(`^traceAll: ${message.source}`));
});
