import { getEventListeners } from 'node:events';
import { EventManager, waitFor } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

test("gives the next event's arguments, and leaves nothing behind", async () => {
  const [events, { signal }] = [new EventManager(), new AbortController()];
  const waiting = [waitFor(events, 'resize', { signal }), waitFor(events, 'resize')];
  expect([events.emit('resize', 1, 2), events.emit('resize', 3, 4)]).toEqual([2, 0]);
  expect(await Promise.all(waiting)).toEqual([
    [1, 2],
    [1, 2],
  ]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test("rejects with the signal's reason, through one listener of the signal", async () => {
  const [events, controller] = [new EventManager(), new AbortController()];
  const { signal } = controller;
  const waiting = Array.from({ length: 20 }, () => waitFor(events, 'e', { signal }));
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  controller.abort('tired');
  waiting.push(waitFor(events, 'e', { signal }));
  expect(await Promise.allSettled(waiting)).toEqual(waiting.map(() => ({ status: 'rejected', reason: 'tired' })));
  expect([events.listenerCount('e'), getEventListeners(signal, 'abort')]).toEqual([0, []]);
});

test('rejects although an earlier abort listener emits the event, or the manager has been cleared', async () => {
  const [events, controller] = [new EventManager(), new AbortController()];
  const { signal } = controller;
  signal.addEventListener('abort', () => events.emit('late'));
  const waiting = ['late', 'cleared'].map((event) => waitFor(events, event, { signal }));
  events.clear('cleared');
  controller.abort('tired');
  expect((await Promise.allSettled(waiting)).map(({ reason }) => reason)).toEqual(['tired', 'tired']);
});

test('is named by the refusal of a promise that listens weakly', async () => {
  const events = new EventManager();
  await expect(new Promise((resolve) => events.once('ready', resolve))).rejects.toThrow(/^once: .*waitFor/);
});

test('misuse is named at once', () => {
  const events = new EventManager();
  expect(() => waitFor(new EventTarget(), 'e')).toThrow(/^waitFor: .*must be an EventManager/);
  expect(() => waitFor(events)).toThrow(/^waitFor: the event must be/);
  expect(() => waitFor(events, 'e', 1000)).toThrow(/^waitFor: the options must be/);
  expect(() => waitFor(events, 'e', { signal: new AbortController() })).toThrow(/^waitFor: signal must be/);
  expect(events.listenerCount('e')).toBe(0);
});

describe('filter', () => {
  test('gets the arguments, and skips events until it accepts one', async () => {
    const [events, { signal }] = [new EventManager(), new AbortController()];
    const filter = vi.fn((width, height) => width > height);
    const wide = waitFor(events, 'resize', { filter, signal });
    expect([events.emit('resize', 1, 2), events.emit('resize', 4, 3), events.emit('resize', 6, 5)]).toEqual([1, 1, 0]);
    expect([await wide, filter.mock.calls.length, getEventListeners(signal, 'abort')]).toEqual([[4, 3], 2, []]);
  });

  test('that throws rejects the promise, not the emit', async () => {
    const [events, { signal }] = [new EventManager(), new AbortController()];
    const waiting = waitFor(events, 'e', { filter: (user) => user.admin, signal });
    expect([events.emit('e', null), events.listenerCount('e'), getEventListeners(signal, 'abort')]).toEqual([1, 0, []]);
    await expect(waiting).rejects.toThrow(/admin/);
  });

  test('that aborts the signal rejects with its reason', async () => {
    const [events, controller] = [new EventManager(), new AbortController()];
    const waiting = waitFor(events, 'e', { filter: () => !controller.abort('tired'), signal: controller.signal });
    events.emit('e');
    await expect(waiting).rejects.toBe('tired');
  });

  test('is refused if it is no function, or is async', async () => {
    const events = new EventManager();
    expect(() => waitFor(events, 'e', { filter: 'id' })).toThrow(/^waitFor: filter must be a function/);
    const waiting = waitFor(events, 'e', { filter: async () => false });
    events.emit('e');
    await expect(waiting).rejects.toThrow(/^waitFor: filter returned a promise.*eventsOf/);
  });
});

test("leaves nothing behind where a subclass's onStrong replays an event, or throws", async () => {
  class Replaying extends EventManager {
    onStrong(event, listener, options) {
      if (event === 'closed') throw new Error('refused');
      const handle = super.onStrong(event, listener, options);
      listener('last');
      return handle;
    }
  }
  const [events, { signal }] = [new Replaying(), new AbortController()];
  expect(await waitFor(events, 'e', { signal })).toEqual(['last']);
  await expect(waitFor(events, 'closed', { signal })).rejects.toThrow('refused');
  expect([events.listenerCount('e'), getEventListeners(signal, 'abort')]).toEqual([0, []]);
});
