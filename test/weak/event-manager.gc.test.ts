import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { EventManager, listenWeak, WeakBoundMethod, waitFor } from 'boundkit';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { collect, heapAfterCollection, isCollected } from '../support/gc.js';
import { SPELLINGS, View } from './owners.js';

afterEach(() => vi.unstubAllGlobals());

test.each(SPELLINGS)('%s lives as long as its owner, with the signal and the handle held', async (_, spell) => {
  const [events, { signal }] = [new EventManager(), new AbortController()];
  const box = { view: new View() };
  const ref = new WeakRef(box.view);
  const handle = events.on('e', ...spell(box.view), { signal });
  await collect();
  expect([events.emit('e', 1), [...box.view.seen]]).toEqual([1, [1]]);

  box.view = undefined;
  await collect();
  expect([ref.deref(), handle.active, getEventListeners(signal, 'abort')]).toEqual([undefined, false, []]);
  expect([events.listenerCount('e'), events.emit('e')]).toEqual([0, 0]);
});

test('all the callbacks of a live owner stay, and so do strong ones', async () => {
  const [events, view] = [new EventManager(), new View()];
  for (const id of [1, 2, 3]) events.on('e', view, () => view.seen.push(id));
  events.onStrong('e', () => view.seen.push('strong'));
  events.onStrong('e', new View().bound);
  await collect();
  expect([events.emit('e'), view.seen]).toEqual([5, [1, 2, 3, 'strong']]);
});

describe('the owner is collected', () => {
  test('after a burst of emits', async () => {
    const events = new EventManager();
    const collected = await isCollected(() => {
      const view = new View();
      events.on('e', view, 'plain');
      for (let round = 0; round < 100; round++) events.emit('e');
      return view;
    });
    expect([collected, events.listenerCount('e')]).toEqual([true, 0]);
  });

  test('when its signal and its manager lead back to it, and the handle is held', async () => {
    const handles = [];
    const collected = await isCollected(() => {
      const view = Object.assign(new View(), { events: new EventManager(), controller: new AbortController() });
      const { signal } = view.controller;
      signal.addEventListener('abort', view.arrow);
      handles.push(view.events.on('e', view, 'plain', { signal }), view.events.onStrong('e', view.arrow));
      return view;
    });
    expect([collected, ...handles.map(({ active }) => active)]).toEqual([true, false, false]);
  });

  test('while emitAsync waits for another listener', async () => {
    const events = new EventManager();
    let finish;
    events.onStrong(
      'e',
      () =>
        new Promise((resolve) => {
          finish = resolve;
        }),
    );
    const subscribe = () => {
      const view = new View();
      events.on('e', view, 'plain');
      return new WeakRef(view);
    };
    const ref = subscribe();
    const emitted = events.emitAsync('e');
    await collect();
    expect(ref.deref()).toBeUndefined();
    finish();
    expect(await emitted).toBe(1);
  });
});

describe('the bookkeeping empties', () => {
  test('with no emit, after 200,000 owners on 100,000 events', async () => {
    const [events, survivor] = [new EventManager(), new View()];
    events.on('kept', survivor, 'plain');
    class Owner {
      hear() {}
    }
    const before = await heapAfterCollection();
    for (let id = 0; id < 200_000; id++) events.on(`event ${id % 100_000}`, new Owner(), 'hear');
    expect((await heapAfterCollection()) - before).toBeLessThan(3e6);
    expect([events.emit('kept', 1), survivor.seen]).toEqual([1, [1]]);
  });

  test('of a dropped callback, while its owner and handle live', async () => {
    const [events, view] = [new EventManager(), new View()];
    let handle;
    const collected = await isCollected(() => {
      const callback = () => {};
      handle = events.on('e', view, callback);
      handle.drop();
      return callback;
    });
    expect([collected, handle.active, view.seen]).toEqual([true, false, []]);
  });

  test('of a whole manager, while an owner, a handle and a signal live', async () => {
    const [view, { signal }] = [new View(), new AbortController()];
    let handle;
    const collected = await isCollected(() => {
      const events = new EventManager();
      handle = events.on('e', view, () => events, { signal });
      events.onStrong('e', () => events, { signal });
      return events;
    });
    expect([collected, handle.active, getEventListeners(signal, 'abort'), view.seen]).toEqual([true, false, [], []]);
  });

  test('but a late finalizer never removes a newer subscription', async () => {
    const [events, view] = [new EventManager(), new View()];
    events.on('e', new View(), 'plain');
    events.on('e', view, 'plain').drop();
    await sleep(0);
    globalThis.gc();
    // The finalizers are now due, but have not run.
    expect(events.emit('e')).toBe(0);
    events.on('e', view, 'plain');
    await collect();
    expect([events.emit('e', 1), view.seen]).toEqual([1, [1]]);
  });

  test('as the manager is used, in a host without FinalizationRegistry', async () => {
    vi.stubGlobal('FinalizationRegistry', undefined);
    const [events, { signal }] = [new EventManager(), new AbortController()];
    for (let id = 0; id < 100; id++) events.on(`event ${id}`, new View(), 'plain', { signal });
    await collect();
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    for (let use = 0; use < 100; use++) events.emit('unrelated');
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });
});

describe('within one job', () => {
  const [events, target, owner] = [new EventManager(), new EventTarget(), {}];

  test.each([
    ['a strong listener', (listener) => events.onStrong('e', listener)],
    ['a weak listener', (listener) => events.on('e', owner, listener)],
    ['an owner', (listener) => events.on('e', { listener }, 'listener')],
    ['a listener of a foreign source', (listener) => listenWeak(target, 'e', owner, listener)],
    ['a weak method', (listener) => new WeakBoundMethod(owner, listener, { onCollect: listener })],
  ])('%s is freed once it is dropped', (_, subscribe) => {
    const heap = () => {
      globalThis.gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heap();
    for (let round = 0; round < 200; round++) {
      const ballast = Array(10_000).fill(round);
      const handle = subscribe(() => ballast);
      events.emit('e');
      handle.drop();
    }
    // The ballast comes to 16 MB.
    expect(heap() - before).toBeLessThan(2e6);
  });

  test('subscribing and dropping keep no other owner alive', async () => {
    const ref = (() => {
      const view = new View();
      events.on('other', view, 'plain');
      events.emit('other');
      return new WeakRef(view);
    })();
    await sleep(0);
    events.onStrong('other', () => {}).drop();
    globalThis.gc();
    expect(ref.deref()).toBeUndefined();
  });
});

describe('waitFor', () => {
  test('is held by its manager, and so is the signal of its timeout', async () => {
    const [events, outcomes] = [new EventManager(), []];
    waitFor(events, 'e').then((args) => outcomes.push(args));
    const timedOut = waitFor(events, 'never', { signal: AbortSignal.timeout(150) }).catch(({ name }) => name);
    await collect();
    events.emit('e', 1);
    expect([await timedOut, outcomes]).toEqual(['TimeoutError', [[1]]]);
  });

  test('goes once it has settled, and does not let a signal keep its manager', async () => {
    const [events, { signal }] = [new EventManager(), new AbortController()];
    const settled = () => {
      const promise = waitFor(events, 'e', { signal });
      events.emit('e');
      return promise;
    };
    const abandoned = () => {
      const other = new EventManager();
      waitFor(other, 'e', { signal });
      return other;
    };
    expect([await isCollected(settled), await isCollected(abandoned)]).toEqual([true, true]);
  });
});

test('listenerCount is right where a collected owner is what reveals a stopped abort', async () => {
  const [events, view, controller] = [new EventManager(), new View(), new AbortController()];
  const { signal } = controller;
  signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
  events.on('e', view, 'plain', { signal });
  events.on('e', new View(), 'plain', { signal });
  events.on('e', view, 'bound');
  controller.abort();
  await sleep(0);
  globalThis.gc();
  // The finalizers are now due, but have not run.
  expect([events.listenerCount('e'), events.listenerCount('e'), events.emit('e', 1), view.seen]).toEqual([
    1,
    1,
    1,
    [1],
  ]);
});
