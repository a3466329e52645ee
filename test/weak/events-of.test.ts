import { getEventListeners, on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { EventManager, eventsOf } from 'boundkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const DONE = { done: true, value: undefined };

/** The first argument of each event that a loop gets, and then what it throws, if anything. */
async function drain(iterator) {
  const seen = [];
  try {
    for await (const [value] of iterator) seen.push(value);
  } catch (error) {
    seen.push({ error });
  }
  return seen;
}

function emitAll(events, ...values) {
  return values.map((value) => events.emit('e', value));
}

test('subscribes when it is called, and gives the arguments of each event', async () => {
  const events = new EventManager();
  const iterator = eventsOf(events, 'e');
  expect([events.emit('e', 1, 2), events.emit('other', 3), events.emit('e'), iterator.active]).toEqual([1, 0, 1, true]);
  expect([await iterator.next(), await iterator.next()]).toEqual([
    { done: false, value: [1, 2] },
    { done: false, value: [] },
  ]);
});

test('loses no event while the body of the loop is busy, and leaves nothing after break', async () => {
  const [events, { signal }, seen] = [new EventManager(), new AbortController(), []];
  setTimeout(() => emitAll(events, 1, 2));
  for await (const [value] of eventsOf(events, 'e', { signal })) {
    if (value === 1) emitAll(events, 3, 4, 5);
    await sleep(1);
    seen.push(value);
    if (value === 4) break;
  }
  expect([seen, events.listenerCount('e'), getEventListeners(signal, 'abort')]).toEqual([[1, 2, 3, 4], 0, []]);
});

test('each iterator gets every event, in an array of its own', async () => {
  const events = new EventManager();
  const iterators = [eventsOf(events, 'e'), eventsOf(events, 'e')];
  events.emit('e', 1);
  const [first, second] = await Promise.all(iterators.map((each) => each.next()));
  expect([first.value, second.value, first.value === second.value]).toEqual([[1], [1], false]);
});

test('drains a long buffer in order', async () => {
  const events = new EventManager();
  const iterator = eventsOf(events, 'e');
  for (let value = 0; value < 30_000; value++) events.emit('e', value);
  events.clear();
  const seen = await drain(iterator);
  expect([seen.length, seen.every((value, at) => value === at)]).toEqual([30_000, true]);
});

describe.each([
  ['drop', (iterator) => iterator.drop()],
  ['return', (iterator) => iterator.return()],
  ['using', (iterator) => iterator[Symbol.dispose]()],
])('%s', (_, end) => {
  test('ends a loop that is waiting', async () => {
    const [events, { signal }] = [new EventManager(), new AbortController()];
    const iterator = eventsOf(events, 'e', { signal });
    const loop = drain(iterator);
    end(iterator);
    expect([iterator.active, events.listenerCount('e'), getEventListeners(signal, 'abort')]).toEqual([false, 0, []]);
    expect(await loop).toEqual([]);
  });

  test('throws away the buffer, and the error that was to follow it', async () => {
    const [events, controller] = [new EventManager(), new AbortController()];
    const iterator = eventsOf(events, 'e', { signal: controller.signal });
    emitAll(events, 1, 2);
    controller.abort();
    end(iterator);
    expect(await iterator.next()).toEqual(DONE);
  });
});

test.each([
  ['clear()', (events) => events.clear()],
  ['clear(event)', (events) => events.clear('e')],
  ['offAll(manager)', (events) => events.offAll(events)],
])('%s ends it after the buffer, whether or not the loop is waiting', async (_, end) => {
  const [events, { signal }] = [new EventManager(), new AbortController()];
  const [waiting, late] = [drain(eventsOf(events, 'e', { signal })), eventsOf(events, 'e', { signal })];
  emitAll(events, 1, 2);
  await sleep(0);
  end(events);
  expect([emitAll(events, 3), late.active, getEventListeners(signal, 'abort')]).toEqual([[0], false, []]);
  expect([await waiting, await drain(late)]).toEqual([
    [1, 2],
    [1, 2],
  ]);
});

describe('an abort', () => {
  test.each(['tired', null, 0])('throws its reason, %s, once and after the buffer', async (error) => {
    const [events, controller] = [new EventManager(), new AbortController()];
    const iterator = eventsOf(events, 'e', { signal: controller.signal });
    emitAll(events, 1, 2);
    controller.abort(error);
    expect([emitAll(events, 3), iterator.active]).toEqual([[0], false]);
    expect([await drain(iterator), await iterator.next()]).toEqual([[1, 2, { error }], DONE]);
  });

  test('reaches many waiting loops through one listener of the signal', async () => {
    const [events, controller] = [new EventManager(), new AbortController()];
    const loops = Array.from({ length: 20 }, () => drain(eventsOf(events, 'e', { signal: controller.signal })));
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort('tired');
    expect(await Promise.all(loops)).toEqual(loops.map(() => [{ error: 'tired' }]));
  });

  test('that came first subscribes nothing, and throws only when it is read', async () => {
    const events = new EventManager();
    const iterator = eventsOf(events, 'e', { signal: AbortSignal.abort('tired') });
    await sleep(0);
    expect([iterator.active, events.emit('e'), await drain(iterator)]).toEqual([false, 0, [{ error: 'tired' }]]);
  });
});

describe('limit', () => {
  test('one event too many unsubscribes, and throws after the buffer, not from emit', async () => {
    const events = new EventManager();
    const iterator = eventsOf(events, 'e', { limit: 2 });
    expect([emitAll(events, 1, 2, 3, 4), iterator.active]).toEqual([[1, 1, 1, 0], false]);
    const error = new RangeError(
      "eventsOf: more than 2 'e' events were waiting. Read them sooner, or raise the limit.",
    );
    expect(await drain(iterator)).toEqual([1, 2, { error }]);
  });

  test('does not count an event that the loop was waiting for', async () => {
    const events = new EventManager();
    const loop = drain(eventsOf(events, 'e', { limit: 0 }));
    emitAll(events, 1, 2);
    expect(await loop).toEqual([1, { error: expect.any(RangeError) }]);
  });

  test("holds for events that a subclass's onStrong replays", async () => {
    class Replaying extends EventManager {
      onStrong(event, listener, options) {
        const handle = super.onStrong(event, listener, options);
        for (const value of [1, 2, 3]) listener(value);
        return handle;
      }
    }
    const events = new Replaying();
    const iterator = eventsOf(events, 'e', { limit: 1 });
    expect([events.listenerCount('e'), await drain(iterator)]).toEqual([0, [1, { error: expect.any(RangeError) }]]);
  });
});

test('it works through a proxy of the manager, and of itself', async () => {
  const events = new EventManager();
  const iterator = new Proxy(eventsOf(new Proxy(events, {}), 'e'), {});
  emitAll(events, 1);
  events.clear();
  expect([await drain(iterator), Object.keys(iterator)]).toEqual([[1], []]);
});

test("is named by the refusal of Node's events.on", () => {
  expect(() => on(new EventManager(), 'e')).toThrow(/^on: .*eventsOf/);
});

test('misuse is named at once, and subscribes nothing', () => {
  const events = new EventManager();
  expect(() => eventsOf(new EventTarget(), 'e')).toThrow(/^eventsOf: .*must be an EventManager/);
  expect(() => eventsOf(events)).toThrow(/^eventsOf: the event must be/);
  expect(() => eventsOf(events, 'e', 10)).toThrow(/^eventsOf: the options must be/);
  expect(() => eventsOf(events, 'e', { signal: new AbortController() })).toThrow(/^eventsOf: signal must be/);
  for (const limit of [-1, 1.5, Number.NaN, '3', null, -Infinity])
    expect(() => eventsOf(events, 'e', { limit })).toThrow(/^eventsOf: limit must be a whole number/);
  expect(events.listenerCount('e')).toBe(0);
});

/** What each call of `next` among `steps` comes to, by the rules as plainly as they can be written. */
function expectedOutcomes(steps, limit) {
  const outcomes = [];
  let [requests, open] = [0, true];
  for (const [at, step] of steps.entries()) {
    if (step === 'next') requests++;
    else if (step === 'drop') {
      outcomes.splice(requests);
      open = false;
    } else if (open && step === 'emit' && outcomes.length - requests < limit) outcomes.push(at);
    else if (open) {
      if (step !== 'clear') outcomes.push(step === 'abort' ? 'AbortError' : 'RangeError');
      open = false;
    }
  }
  return Array.from({ length: requests }, (_, at) => outcomes[at] ?? (open ? 'pending' : 'done'));
}

test('any order of emits, reads and endings gives what a plain list does', async () => {
  const step = fc.constantFrom(...Array(10).fill(['emit', 'next']).flat(), 'clear', 'abort', 'drop');
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), fc.nat(5), async (steps, limit) => {
    const [events, controller, outcomes] = [new EventManager(), new AbortController(), []];
    const iterator = eventsOf(events, 'e', { limit, signal: controller.signal });
    const actions = {
      emit: (at) => events.emit('e', at),
      clear: () => events.clear(),
      abort: () => controller.abort(),
      drop: () => iterator.drop(),
      async next() {
        const at = outcomes.push('pending') - 1;
        try {
          const { done, value } = await iterator.next();
          outcomes[at] = done ? 'done' : value[0];
        } catch (error) {
          outcomes[at] = error.name;
        }
      },
    };
    for (const [at, name] of steps.entries()) actions[name](at);
    await new Promise(setImmediate);
    expect(outcomes).toEqual(expectedOutcomes(steps, limit));
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
});
