import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { around, bind, EventManager, WeakBoundMethod } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { SPELLINGS, View } from './owners.js';

const fail = (error) => () => {
  throw error;
};

test('emit passes the arguments and the owner, in order, and counts', () => {
  const events = new EventManager();
  const [owner, calls] = [{}, []];
  function record(...args) {
    calls.push([this, ...args]);
  }
  events.on('resize', owner, record);
  events.onStrong('resize', record);
  expect([events.emit('resize', 800, 600), events.emit('other')]).toEqual([2, 0]);
  expect(calls).toEqual([
    [owner, 800, 600],
    [events, 800, 600],
  ]);
});

test.each(['__proto__', 'constructor', '', Symbol('event')])('%s is an event name', (event) => {
  const [events, view] = [new EventManager(), new View()];
  expect(events.listenerCount(event)).toBe(0);
  events.on(event, view, 'plain');
  expect([events.emit(event, 1), view.seen]).toEqual([1, [1]]);
});

describe('a listener is (owner, method)', () => {
  const spellings = [
    (view) => [view, 'bound'],
    (view) => [view, View.prototype.bound],
    (view) => [view, view.bound],
    (view) => [view.bound],
    (view) => [bind(view, View.prototype.bound)],
    (view) => [new WeakBoundMethod(view, 'bound')],
  ];

  test('however it is spelled, and even if it is overridden in between', () => {
    for (const first of spellings) {
      for (const second of spellings) {
        const [events, view] = [new EventManager(), new View()];
        const handle = events.on('e', ...first(view));
        around(view, 'bound', (next) => next);
        expect(events.on('e', ...second(view))).toBe(handle);
        expect(events.emit('e')).toBe(1);
        expect([events.off('e', ...second(view)), events.off('e', ...second(view)), handle.active]).toEqual([
          true,
          false,
          false,
        ]);
      }
    }
  });

  test('a name is looked up at each call, and still finds its subscription', () => {
    const [events, view] = [new EventManager(), new View()];
    events.on('e', view, 'plain');
    const spy = vi.spyOn(view, 'plain');
    events.emit('e', 1);
    expect(spy).toHaveBeenCalledWith(1);
    expect(events.off('e', view, spy)).toBe(true);
  });

  test('a bound method is still found after its prototype has changed', () => {
    class Panel extends View {}
    const [events, panel] = [new EventManager(), new Panel()];
    events.on('e', panel.bound);
    Panel.prototype.bound = () => {};
    expect(events.off('e', panel.bound)).toBe(true);
  });

  test("other objects' bound methods are distinct listeners of one owner", () => {
    const [events, a, b, c] = [new EventManager(), new View(), new View(), new View()];
    for (const method of ['bound', b.bound, c.bound]) events.on('e', a, method);
    expect(events.emit('e')).toBe(3);
  });

  test('onStrong shares that identity, and off and offAll reach it', () => {
    const [events, view, plain] = [new EventManager(), new View(), () => {}];
    expect(events.onStrong('e', view.bound)).toBe(events.on('e', view, 'bound'));
    expect(events.onStrong('e', plain)).toBe(events.onStrong('e', plain));
    events.offAll(view);
    expect([events.listenerCount('e'), events.off('e', plain), events.listenerCount('e')]).toEqual([1, true, 0]);
  });
});

test('clear takes one event or all', () => {
  const [events, view] = [new EventManager(), new View()];
  const handles = ['', 'b', 'c'].map((event) => events.on(event, view, 'plain'));
  events.clear('');
  events.clear('unused');
  expect(handles.map(({ active }) => active)).toEqual([false, true, true]);
  events.clear();
  expect(handles.map(({ active }) => active)).toEqual([false, false, false]);
});

test('changes take effect in the middle of a burst of emits', () => {
  const [events, view] = [new EventManager(), new View()];
  events.on('e', view, 'plain');
  for (let round = 0; round < 100; round++) {
    for (let emit = 0; emit < round; emit++) expect(events.emit('e')).toBe(1);
    using _handle = events.on('e', view, 'arrow');
    expect(events.emit('e')).toBe(2);
  }
});

describe.each(['emit', 'emitAsync'])('%s with listeners that throw', (method) => {
  const thrownBy = async (events) => {
    try {
      await events[method]('e');
    } catch (error) {
      return [error];
    }
  };

  test('runs them all, and rethrows one error as it is', async () => {
    const [events, last] = [new EventManager(), vi.fn()];
    events.onStrong('e', fail(undefined));
    events.onStrong('e', last);
    expect(await thrownBy(events)).toEqual([undefined]);
    expect(last).toHaveBeenCalledOnce();
  });

  test('rethrows several as an AggregateError', async () => {
    const events = new EventManager();
    for (const error of ['a', 'b']) events.onStrong('e', fail(error));
    const [error] = await thrownBy(events);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.errors).toEqual(['a', 'b']);
  });
});

test('emitAsync awaits each in turn, and skips one dropped meanwhile', async () => {
  const [events, owner, log] = [new EventManager(), {}, []];
  events.once('e', owner, async () => {
    await sleep(1);
    log.push('slow');
    doomed.drop();
    events.onStrong('e', () => log.push('late'));
  });
  const doomed = events.onStrong('e', () => log.push('doomed'));
  events.onStrong('e', () => log.push('last'));
  expect([await events.emitAsync('e'), log, events.listenerCount('e')]).toEqual([2, ['slow', 'last'], 2]);
});

describe('a signal', () => {
  test('drops its subscriptions, through one listener', () => {
    const [events, controller] = [new EventManager(), new AbortController()];
    const { signal } = controller;
    const views = Array.from({ length: 20 }, () => new View());
    for (const view of views) events.on('e', view.bound, { signal });
    events.onStrong('e', () => {}, { signal });
    expect([events.listenerCount('e'), getEventListeners(signal, 'abort').length]).toEqual([21, 1]);
    controller.abort();
    expect([events.listenerCount('e'), getEventListeners(signal, 'abort').length]).toEqual([0, 0]);
  });

  test('that has aborted subscribes nothing', () => {
    const events = new EventManager();
    const handle = events.on('e', new View(), 'plain', { signal: AbortSignal.abort() });
    handle.drop();
    expect([handle.active, events.emit('e')]).toEqual([false, 0]);
  });

  test.each([
    ['drop', (_, handle) => handle.drop()],
    ['off', (events, _, view) => events.off('e', view, 'plain')],
    ['offAll', (events, _, view) => events.offAll(view)],
    ['clear', (events) => events.clear()],
    ['once', (events) => events.emit('e')],
  ])('keeps no listener after %s', (_, end) => {
    const [events, view, { signal }] = [new EventManager(), new View(), new AbortController()];
    end(events, events.once('e', view, 'plain', { signal }), view);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

test('misuse is named, and subscribes nothing', () => {
  const [events, view] = [new EventManager(), new View()];
  expect(() => events.on('e', () => {})).toThrow(/^on: .*no known owner.*onStrong/);
  expect(() => events.once('e', view.plain.bind(view), {})).toThrow(/^once: .*no known owner/);
  expect(() => events.on('e', view, 'nope')).toThrow(/'nope' must be a method/);
  expect(() => events.on(undefined, view, 'plain')).toThrow(/the event must be/);
  expect(() => events.on('e', view, 'plain', { signal: new AbortController() })).toThrow(
    /signal must be an AbortSignal/,
  );
  expect(() => events.onStrong('e', view)).toThrow(/must be a function/);
  expect(() => events.offAll()).toThrow(/the owner must be/);
  expect(events.listenerCount('e')).toBe(0);
});

test("two objects' overrides of one method are two listeners", () => {
  const events = new EventManager();
  for (const view of [new View(), new View()]) {
    around(view, 'plain', () => () => {});
    events.onStrong('e', view.plain);
  }
  expect(events.emit('e')).toBe(2);
});

test('a spy does not split the result of bind from its name', () => {
  const [events, view] = [new EventManager(), new View()];
  const handle = events.on('e', bind(view, 'plain'));
  vi.spyOn(view, 'plain');
  expect(events.on('e', view, 'plain')).toBe(handle);
});

test('a listener does not run once its signal has aborted, even from an earlier abort listener', () => {
  const [events, view, controller] = [new EventManager(), new View(), new AbortController()];
  controller.signal.addEventListener('abort', () => events.emit('e', 'late'));
  events.on('e', view, 'plain', { signal: controller.signal });
  controller.abort();
  expect(view.seen).toEqual([]);
});

test('onStrong takes once', () => {
  const [events, listener] = [new EventManager(), vi.fn()];
  const handle = events.onStrong('e', listener, { once: true });
  expect([events.emit('e', 1), events.emit('e', 2), handle.active, listener.mock.calls]).toEqual([1, 0, false, [[1]]]);
});

test('an earlier abort listener finds the subscription gone, and can make a new one', () => {
  const [events, view, controller] = [new EventManager(), new View(), new AbortController()];
  const { signal } = controller;
  let found;
  signal.addEventListener('abort', () => {
    found = [handle.active, events.listenerCount('e')];
    events.on('e', view, 'plain');
  });
  const handle = events.on('e', view, 'plain', { signal });
  controller.abort();
  expect([found, events.emit('e', 1), view.seen]).toEqual([[false, 0], 1, [1]]);
});

test('a WeakBoundMethod that is dropped stops listening', () => {
  const [events, view] = [new EventManager(), new View()];
  const weak = new WeakBoundMethod(view, 'plain');
  const handle = events.on('e', weak);
  weak.drop();
  expect([handle.active, events.emit('e'), view.seen]).toEqual([false, 0, []]);
});

test('a manager and its handles work through a proxy, and are the same ones', () => {
  const [events, listener] = [new EventManager(), vi.fn()];
  const proxy = new Proxy(events, {});
  const handle = new Proxy(proxy.onStrong('e', listener), {});
  expect([proxy.emit('e'), handle.active, events.off('e', listener), handle.active]).toEqual([1, true, true, false]);
  expect(events).toEqual(new EventManager());
});

test.each(SPELLINGS)('on takes once, for %s', (_, spell) => {
  const [events, view] = [new EventManager(), new View()];
  const handle = events.on('e', ...spell(view), { once: true });
  expect([events.emit('e', 1), events.emit('e', 2), handle.active, view.seen]).toEqual([1, 0, false, [1]]);
});

test('once: false changes neither on nor once', () => {
  const [events, view] = [new EventManager(), new View()];
  events.on('e', view, 'plain', { once: false });
  events.once('e', view, 'bound', { once: false });
  expect([events.emit('e'), events.emit('e')]).toEqual([2, 1]);
});

test.each([1, 2, 7, 8, 9, 40])('an owner with %i other listeners finds each, and loses only those dropped', (count) => {
  const [events, view] = [new EventManager(), new View()];
  const others = Array.from({ length: count }, (_, id) => [`e${id % 3}`, view, () => {}]);
  const total = () => events.emit('e0') + events.emit('e1') + events.emit('e2');
  const named = events.on('e0', view, 'plain');
  const handles = others.map((args) => events.on(...args));
  expect(others.every((args, at) => events.on(...args) === handles[at])).toBe(true);
  expect([events.on('e0', view, View.prototype.plain) === named, events.off('e1', view, 'plain')]).toEqual([
    true,
    false,
  ]);
  expect([events.off('e0', view, View.prototype.plain), total()]).toEqual([true, count]);
  expect([events.off(...others[0]), events.off(...others[0]), total()]).toEqual([true, false, count - 1]);
  events.offAll(view);
  expect([total(), events.on('e0', view, 'plain') === named, total()]).toEqual([0, false, 1]);
});
