import { EventEmitter, getEventListeners } from 'node:events';
import { EventManager, eventsOf, listenWeak, WeakBoundMethod, waitFor } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { View } from './owners.js';

const fail = () => {
  throw new Error('refused');
};

/** A source that calls `during` with each listener that it is given, before or after it stores it. */
function sourceThat(during, when, [add, remove] = ['on', 'off']) {
  const source = {
    held: [],
    removals: 0,
    [add](_, listener) {
      if (when === 'before') during(listener);
      source.held.push(listener);
      if (when === 'after') during(listener);
    },
    [remove](_, listener) {
      source.held = source.held.filter((each) => each !== listener);
      source.removals++;
    },
  };
  return source;
}

const replay = (listener) => {
  listener('last');
  listener('again');
};

describe.each([
  ['before', ['on', 'off']],
  ['after', ['on', 'off']],
  ['before', ['addEventListener', 'removeEventListener']],
  ['after', ['addListener', 'removeListener']],
])('a source that calls a listener %s it stores it, through %s', (when, methods) => {
  test('keeps one that is still subscribed', () => {
    const [source, view] = [sourceThat(replay, when, methods), new View()];
    const handle = listenWeak(source, 'e', view, 'plain');
    expect([view.seen, handle.active, source.held.length]).toEqual([['last', 'again'], true, 1]);
    handle.drop();
    expect(source.held).toEqual([]);
  });

  test('calls a once listener once, and is asked once to remove it', () => {
    const [source, view] = [sourceThat(replay, when, methods), new View()];
    const handle = listenWeak(source, 'e', view, 'plain', { once: true });
    expect([view.seen, handle.active, source.held, source.removals]).toEqual([['last'], false, [], 1]);
  });

  test('keeps none that aborts its signal, or drops its weak method', () => {
    const [source, view, controller] = [sourceThat((listener) => listener(), when, methods), {}, new AbortController()];
    const weak = new WeakBoundMethod(view, () => weak.drop());
    const handles = [
      listenWeak(source, 'e', view, () => controller.abort(), { signal: controller.signal }),
      listenWeak(source, 'e', weak),
    ];
    expect([handles.map(({ active }) => active), source.held]).toEqual([[false, false], []]);
  });

  test.each([false, true])('keeps none that throws, with once: %s', (once) => {
    const [source, { signal }] = [sourceThat(replay, when, methods), new AbortController()];
    expect(() => listenWeak(source, 'e', {}, fail, { signal, once })).toThrow('refused');
    expect([source.held, getEventListeners(signal, 'abort')]).toEqual([[], []]);
  });

  test('gets one listener where that call subscribes again', () => {
    const source = sourceThat((listener) => listener(), when, methods);
    const inner = [];
    const owner = { hear: () => inner.push(listenWeak(source, 'e', owner, 'hear')) };
    const handle = listenWeak(source, 'e', owner, 'hear');
    expect([inner.length, inner[0] === handle, source.held.length]).toEqual([1, true, 1]);
  });

  test.each([
    ['uses up a once', (listener) => listener()],
    ['throws', fail],
  ])('keeps none where a second subscription %s', (_, second) => {
    const calls = [() => {}, second];
    const [source, view] = [sourceThat((listener) => calls.shift()(listener), when, methods), new View()];
    const handle = listenWeak(source, 'e', view, 'plain', { once: true });
    if (second === fail) expect(() => listenWeak(source, 'e', view, 'plain')).toThrow('refused');
    else listenWeak(source, 'e', view, 'plain');
    expect([handle.active, source.held]).toEqual([false, []]);
  });
});

test("an emitter keeps no listener whose signal its 'newListener' event aborts", () => {
  const [emitter, controller] = [new EventEmitter(), new AbortController()];
  emitter.on('newListener', () => controller.abort());
  const handle = listenWeak(emitter, 'e', new View(), 'plain', { signal: controller.signal });
  expect([handle.active, emitter.listenerCount('e')]).toEqual([false, 0]);
});

test('where both on and off throw, the error is that of on', () => {
  const source = { on: fail, off: () => expect.unreachable() };
  expect(() => listenWeak(source, 'e', new View(), 'plain')).toThrow('refused');
});

describe('where another listener stops the abort event', () => {
  function stoppedController() {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    return controller;
  }

  test.each(['on', 'waitFor', 'eventsOf', 'emitter', 'target'])(
    'the next event of %s ends all that the signal was given to',
    async (first) => {
      const [events, emitter, target, view] = [new EventManager(), new EventEmitter(), new EventTarget(), new View()];
      const controller = stoppedController();
      const { signal } = controller;
      events.on('on', view, 'plain', { signal });
      listenWeak(emitter, 'emitter', view, 'plain', { signal });
      listenWeak(target, 'target', view, 'plain', { signal });
      const waiting = [waitFor(events, 'waitFor', { signal }), eventsOf(events, 'eventsOf', { signal }).next()];
      controller.abort('tired');

      expect(events.emit(first)).toBe(0);
      emitter.emit(first);
      target.dispatchEvent(new Event(first));
      expect([view.seen, emitter.eventNames(), getEventListeners(target, 'target')]).toEqual([[], [], []]);
      expect(getEventListeners(signal, 'abort')).toHaveLength(1);
      expect((await Promise.allSettled(waiting)).map(({ reason }) => reason)).toEqual(['tired', 'tired']);
    },
  );

  test('an iterator throws after its buffer, with no further event', async () => {
    const [events, controller] = [new EventManager(), stoppedController()];
    const iterator = eventsOf(events, 'e', { signal: controller.signal });
    events.emit('e', 1);
    controller.abort('tired');
    expect((await iterator.next()).value).toEqual([1]);
    await expect(iterator.next()).rejects.toBe('tired');
  });

  test('20,000 subscriptions end without overflowing the stack', async () => {
    const [events, controller] = [new EventManager(), stoppedController()];
    const waiting = Array.from({ length: 20_000 }, (_, id) => waitFor(events, `${id}`, { signal: controller.signal }));
    controller.abort('tired');
    events.emit('0');
    expect(new Set((await Promise.allSettled(waiting)).map(({ reason }) => reason))).toEqual(new Set(['tired']));
  });
});
