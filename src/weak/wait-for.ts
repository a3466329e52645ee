import { expectKey, expectObject, expectThat } from '../support/misuse.js';
import type { Key } from '../support/types.js';
import { isFunction } from '../support/values.js';
import type { EventManager } from './event-manager.js';
import type { SubscribeOptions } from './roster.js';
import { expectSignal, type Signal, unwatchSignal, watchSignal } from './signals.js';

const API = 'waitFor';

/** The signal holds this, so it is made where no closure can capture the manager. */
function rejectOnAbort(signal: Signal, reject: (reason: unknown) => void): () => void {
  const waiter = {
    drop(): void {
      unwatchSignal(signal, waiter);
      reject(signal.reason);
    },
  };
  watchSignal(signal, waiter);
  return () => unwatchSignal(signal, waiter);
}

/**
 * A promise of the arguments of the next `event`. The manager holds it strongly. It rejects with the reason of `signal`
 * if that aborts first.
 *
 * @example
 * const [width, height] = await waitFor(events, 'resize', { signal: AbortSignal.timeout(1000) });
 */
export function waitFor<Events extends Record<keyof Events, readonly unknown[]>, E extends keyof Events & Key>(
  events: EventManager<Events>,
  event: E,
  options?: SubscribeOptions,
): Promise<Events[E]>;
export function waitFor(events: EventManager, event: Key, options: SubscribeOptions = {}): Promise<unknown> {
  expectThat(isFunction(events?.onStrong), API, 'the first argument', 'an EventManager', events);
  expectKey(API, 'the event', event);
  expectObject(API, 'the options', options);
  const { signal } = options as SubscribeOptions;
  expectSignal(API, signal);
  if (signal?.aborted) return Promise.reject(signal.reason);
  return new Promise((resolve, reject) => {
    const unwatch = signal && rejectOnAbort(signal, reject);
    const deliver = (...args: unknown[]): void => {
      handle.drop();
      unwatch?.();
      resolve(args);
    };
    // The option `once` would not do for the manager of a release that lacks it.
    const handle = events.onStrong(event, deliver, { signal });
  });
}
