import { getEventListeners } from 'node:events';
import { EventManager, eventsOf } from 'boundkit';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { collect, isCollected } from '../support/gc.js';

afterEach(() => vi.unstubAllGlobals());

/** Starts a loop that nothing here holds. It records each first argument in `seen`, and then how it ended. */
function startLoop(events, seen, options) {
  const iterator = eventsOf(events, 'e', options);
  (async () => {
    for await (const [value] of iterator) seen.push(value);
  })().then(
    () => seen.push('ended'),
    (error) => seen.push(error),
  );
  return new WeakRef(iterator);
}

function emitObject(events) {
  const argument = {};
  events.emit('e', argument);
  return argument;
}

describe('an iterator that nobody holds goes with its buffer', () => {
  test.each([
    ['that was never read', () => {}],
    ['that once waited', (iterator) => iterator.next()],
  ])('one %s', async (_, use) => {
    const [events, { signal }] = [new EventManager(), new AbortController()];
    const collected = await isCollected(() => {
      const iterator = eventsOf(events, 'e', { signal });
      use(iterator);
      events.emit('e');
      events.emit('e', iterator);
      return emitObject(events);
    });
    expect([collected, events.listenerCount('e'), getEventListeners(signal, 'abort')]).toEqual([true, 0, []]);
  });

  test('in a host without FinalizationRegistry, where the next event unsubscribes it', async () => {
    vi.stubGlobal('FinalizationRegistry', undefined);
    const events = new EventManager();
    const collected = await isCollected(() => {
      eventsOf(events, 'e');
      return emitObject(events);
    });
    events.emit('e');
    expect([collected, events.listenerCount('e')]).toEqual([true, 0]);
  });
});

describe('a loop that is waiting', () => {
  test('is held by the manager, each time that it waits', async () => {
    const [events, seen] = [new EventManager(), []];
    const iterator = startLoop(events, seen);
    for (const value of [1, 2]) {
      await collect();
      expect([events.emit('e', value), !!iterator.deref()]).toEqual([1, true]);
    }
    await collect();
    events.clear();
    await collect();
    expect([seen, iterator.deref()]).toEqual([[1, 2, 'ended'], undefined]);
  });

  test('is answered where only the promise of next is held', async () => {
    const events = new EventManager();
    const step = eventsOf(events, 'e').next();
    await collect();
    events.emit('e', 1);
    expect(await step).toEqual({ done: false, value: [1] });
  });

  test('is held by its signal, which does not keep the manager', async () => {
    const [controller, seen] = [new AbortController(), []];
    const collected = await isCollected(() => {
      const events = new EventManager();
      startLoop(events, seen, { signal: controller.signal });
      return events;
    });
    controller.abort('tired');
    await collect(0);
    expect([collected, seen]).toEqual([true, ['tired']]);
  });

  test('keeps the signal of its timeout', async () => {
    const [events, seen] = [new EventManager(), []];
    startLoop(events, seen, { signal: AbortSignal.timeout(150) });
    await collect();
    await vi.waitFor(() => expect(seen).toMatchObject([{ name: 'TimeoutError' }]), 30_000);
    expect(events.listenerCount('e')).toBe(0);
  });

  test('goes with its manager, where nothing else can wake it', async () => {
    const iterator = startLoop(new EventManager(), []);
    await collect();
    expect(iterator.deref()).toBeUndefined();
  });
});

test('an iterator that is held keeps its buffer, but no event that it has given or dropped', async () => {
  const events = new EventManager();
  const iterator = eventsOf(events, 'e');
  const refs = [1, 2].map(() => new WeakRef(emitObject(events)));
  const held = async () => {
    await collect();
    return refs.map((ref) => !!ref.deref());
  };
  expect(await held()).toEqual([true, true]);
  iterator.next();
  expect(await held()).toEqual([false, true]);
  iterator.drop();
  expect([await held(), iterator.active]).toEqual([[false, false], false]);
});
