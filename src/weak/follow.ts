// What `waitFor` and `eventsOf` share. Both subscribe through the public `onStrong`, because the manager may be a
// subclass's instance, a reactive proxy, or one that another copy of boundkit made.

import type { Handle } from '../bind/handle.js';
import { expectKey, expectObject, expectThat } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import type { EventManager } from './event-manager.js';
import type { SubscribeOptions } from './roster.js';
import { expectSignal, type Signal } from './signals.js';
import { ON_DROP } from './subscription.js';

export function expectArguments(api: string, events: EventManager, event: Key, options: SubscribeOptions): void {
  expectThat(isFunction(events?.onStrong), api, 'the first argument', 'an EventManager', events);
  expectKey(api, 'the event', event);
  expectObject(api, 'the options', options);
  expectSignal(api, options.signal);
}

/** Subscribes `listener` strongly, and calls `onDrop` when that ends, as by `clear` or an abort. */
export function follow(
  events: EventManager,
  event: Key,
  listener: Method,
  signal: Signal | undefined,
  onDrop: () => void,
): Handle {
  const options = { signal, [ON_DROP]: onDrop };
  return events.onStrong(event, listener, options);
}
