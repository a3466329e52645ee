import type { Handle } from '../bind/handle.js';
import { expectFunction, misuse } from '../support/misuse.js';
import type { Key } from '../support/types.js';
import { isObject } from '../support/values.js';
import type { EventManager } from './event-manager.js';
import { expectArguments, follow } from './follow.js';
import type { SubscribeOptions } from './roster.js';
import { noticeAbort, type Signal, unwatchSignal, watchSignal } from './signals.js';

const API = 'waitFor';

type Filter<Args extends readonly unknown[]> = (...args: Args) => boolean;

interface WaitOptions<Args extends readonly unknown[]> extends SubscribeOptions {
  /** Skips each event for which it is false. What it throws rejects the promise. */
  readonly filter?: Filter<Args> | undefined;
}

/** Returns the way to stop watching. The signal holds the closures here, so none of them may see the manager. */
function rejectOnAbort(signal: Signal, reject: (reason: unknown) => void): () => void {
  const waiter = { drop: () => reject(signal.reason) };
  watchSignal(signal, waiter);
  return () => unwatchSignal(signal, waiter);
}

function passes(filter: Filter<unknown[]>, args: unknown[]): boolean {
  const verdict: unknown = filter(...args);
  // A promise is truthy, so an async filter would pass every event.
  if (isObject(verdict) && 'then' in verdict)
    throw misuse(API, 'filter returned a promise. To await a test, loop over eventsOf(events, event).');
  return !!verdict;
}

/**
 * A promise of the arguments of the next `event` that `filter` accepts. The manager holds it strongly. It rejects with
 * the reason of `signal` if that aborts first. For more than one event, use `eventsOf`.
 *
 * @example
 * const [width, height] = await waitFor(events, 'resize', { signal: AbortSignal.timeout(1000) });
 */
export function waitFor<Events extends Record<keyof Events, readonly unknown[]>, E extends keyof Events & Key>(
  events: EventManager<Events>,
  event: E,
  options?: WaitOptions<Events[E]>,
): Promise<Events[E]>;
export function waitFor(events: EventManager, event: Key, options: WaitOptions<unknown[]> = {}): Promise<unknown> {
  expectArguments(API, events, event, options);
  const { signal, filter } = options;
  if (filter !== undefined) expectFunction(API, 'filter', filter);
  if (signal?.aborted) return Promise.reject(signal.reason);
  return new Promise((resolve, reject) => {
    const unwatch = signal && rejectOnAbort(signal, reject);
    let handle: Handle | undefined;
    let settled = false;

    function settle(how: (outcome: unknown) => void, outcome: unknown): void {
      settled = true;
      how(outcome);
      unwatch?.();
      handle?.drop();
    }

    function deliver(...args: unknown[]): void {
      try {
        if (!filter || passes(filter, args)) settle(resolve, args);
      } catch (error) {
        settle(reject, error);
      }
    }

    try {
      handle = follow(events, event, deliver, signal, () => noticeAbort(signal));
      // A subclass's `onStrong` may deliver an event before it returns the handle.
      if (settled) handle.drop();
    } catch (error) {
      settle(reject, error);
    }
  });
}
