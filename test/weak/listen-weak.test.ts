import { EventEmitter, getEventListeners } from 'node:events';
import { listenWeak } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { collect, isCollected } from '../support/gc.js';
import { SPELLINGS, View } from './owners.js';

describe.each([
  ['an EventTarget', () => new EventTarget(), (source) => source.dispatchEvent(new Event('e'))],
  ['an emitter', () => new EventEmitter(), (source) => source.emit('e', 1)],
])('on %s', (_, create, fire) => {
  const count = (source) => getEventListeners(source, 'e').length;

  test('every kind of listener lives with its owner, and leaves with no event', async () => {
    const sources = SPELLINGS.map(create);
    const box = { views: SPELLINGS.map(() => new View()) };
    const handles = SPELLINGS.map(([, spell], at) => listenWeak(sources[at], 'e', ...spell(box.views[at])));
    await collect();
    sources.forEach(fire);
    expect(box.views.map(({ seen }) => seen.length)).toEqual(SPELLINGS.map(() => 1));
    box.views = undefined;
    await collect();
    expect(sources.map(count)).toEqual(SPELLINGS.map(() => 0));
    expect(handles.some(({ active }) => active)).toBe(false);
  });

  test('an owner that is also the source, or holds it, is collected', async () => {
    let handle;
    const collected = await isCollected(() => {
      const source = create();
      handle = listenWeak(source, 'e', source, () => source);
      return source;
    });
    expect([collected, handle.active]).toEqual([true, false]);
  });

  test('subscribing twice is one subscription, which drop removes', () => {
    const [source, view] = [create(), new View()];
    const handle = listenWeak(source, 'e', view, 'bound');
    expect(listenWeak(source, 'e', view.bound)).toBe(handle);
    expect(count(source)).toBe(1);
    handle.drop();
    expect(count(source)).toBe(0);
  });

  test('honours once and signal', () => {
    const [source, view, controller] = [create(), new View(), new AbortController()];
    listenWeak(source, 'e', view, 'plain', { once: true });
    listenWeak(source, 'e', view, 'bound', { signal: controller.signal });
    listenWeak(source, 'e', view, 'arrow', { signal: AbortSignal.abort() });
    fire(source);
    controller.abort();
    fire(source);
    expect([view.seen.length, count(source)]).toEqual([2, 0]);
  });
});

test('passes capture and passive to an EventTarget, where each phase is a listener of its own', () => {
  const [target, view] = [new EventTarget(), new View()];
  const add = vi.spyOn(target, 'addEventListener');
  const captured = listenWeak(target, 'e', view, 'plain', { capture: true, passive: false });
  listenWeak(target, 'e', view, 'plain');
  expect(add.mock.calls.map((call) => call[2])).toEqual([{ capture: true, passive: false }, { capture: false }]);
  captured.drop();
  expect(getEventListeners(target, 'e')).toHaveLength(1);
});

test('subscribes again after the emitter has removed all its listeners', () => {
  const [emitter, view] = [new EventEmitter(), new View()];
  listenWeak(emitter, 'e', view, 'plain');
  emitter.removeAllListeners();
  listenWeak(emitter, 'e', view, 'plain');
  emitter.emit('e', 1);
  expect(view.seen).toEqual([1]);
});

test('takes an emitter that has only addListener and removeListener', () => {
  const listeners = new Set();
  const source = {
    listeners,
    addListener: (_, fn) => listeners.add(fn),
    removeListener: (_, fn) => listeners.delete(fn),
  };
  const view = new View();
  const handle = listenWeak(source, 'e', view, 'plain');
  expect(listenWeak(source, 'e', view, 'plain')).toBe(handle);
  expect(listeners.size).toBe(1);
  handle.drop();
  expect(listeners.size).toBe(0);
});

test('misuse is named, and a source that refuses leaves nothing behind', () => {
  const [view, { signal }] = [new View(), new AbortController()];
  expect(() => listenWeak(null, 'e', view, 'plain')).toThrow(/listenWeak: the source must be an EventTarget/);
  expect(() => listenWeak(new EventTarget(), 'e', () => {})).toThrow(/listenWeak: .*no known owner/);
  expect(() => listenWeak(new EventTarget(), Symbol('e'), view, 'plain', { signal })).toThrow(TypeError);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test("after the emitter has removed all its listeners, the new subscription's options hold", () => {
  const [emitter, view] = [new EventEmitter(), new View()];
  const first = listenWeak(emitter, 'e', view, 'plain', { once: true });
  emitter.removeAllListeners();
  listenWeak(emitter, 'e', view, 'plain');
  for (const value of [1, 2]) emitter.emit('e', value);
  expect([first.active, view.seen]).toEqual([false, [1, 2]]);
});

test('an emitter that cannot be asked for its listeners is given the listener again', () => {
  const [emitter, view] = [new EventEmitter(), new View()];
  const source = { on: emitter.on.bind(emitter), off: emitter.off.bind(emitter) };
  listenWeak(source, 'e', view, 'plain');
  emitter.removeAllListeners();
  for (const _ of [1, 2]) listenWeak(source, 'e', view, 'plain');
  emitter.emit('e', 1);
  expect(view.seen).toEqual([1]);
});

test('via chooses between the two ways of a source that has both', () => {
  const [emitter, view] = [new EventEmitter(), new View()];
  const source = Object.assign(new EventTarget(), { on: emitter.on.bind(emitter), off: emitter.off.bind(emitter) });
  const [byDefault, asTarget, asEmitter] = [undefined, 'addEventListener', 'on'].map((via) =>
    listenWeak(source, 'e', view, 'plain', { via }),
  );
  expect([byDefault === asTarget, byDefault === asEmitter]).toEqual([true, false]);
  byDefault.drop();
  expect([getEventListeners(emitter, 'e').length, source.dispatchEvent(new Event('e')), view.seen]).toEqual([
    1,
    true,
    [],
  ]);
  expect(() => listenWeak(emitter, 'e', view.bound, { via: 'addEventListener' })).toThrow(/via must be 'on' for/);
  expect(() => listenWeak(source, 'e', view.bound, { via: 'emit' })).toThrow(/via must be 'addEventListener' or 'on'/);
});
