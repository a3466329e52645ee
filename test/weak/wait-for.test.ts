import { getEventListeners } from 'node:events';
import { EventManager, waitFor } from 'boundkit';
import { expect, test } from 'vitest';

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
