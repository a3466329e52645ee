import { type Handle, makeDisposable, type Undoable } from '../bind/handle.js';
import { misuse } from '../support/misuse.js';
import { keepState, STATE } from '../support/state.js';
import type { Key } from '../support/types.js';
import type { EventManager } from './event-manager.js';
import { expectArguments } from './follow.js';
import { Inbox, type Step } from './inbox.js';
import type { SubscribeOptions } from './roster.js';

const API = 'eventsOf';

interface IterateOptions extends SubscribeOptions {
  /** How many events may wait to be read. One more ends it with a `RangeError`. By default, any number may. */
  readonly limit?: number | undefined;
}

/** An `AsyncIterableIterator` alone would make `return` optional, and the `value` of a result `any`. */
type IteratorOf<Args> = Handle & {
  next(): Promise<IteratorResult<Args, undefined>>;
  return(): Promise<IteratorResult<Args, undefined>>;
  [Symbol.asyncIterator](): AsyncIterableIterator<Args>;
};

/** It shows nothing of its inbox, and works through a reactive proxy, as every handle does. */
class EventIterator implements Undoable {
  declare readonly [STATE]: () => Inbox;

  constructor(inbox: Inbox) {
    makeDisposable(EventIterator.prototype);
    keepState(this, inbox);
  }

  get active(): boolean {
    return this[STATE]().active;
  }

  drop(): void {
    this[STATE]().drop();
  }

  next(): Promise<Step> {
    return this[STATE]().next();
  }

  async return(): Promise<Step> {
    this.drop();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}

/**
 * An async iterator of the arguments of each `event`, and a handle. It subscribes at once, and keeps the events that
 * come while the loop is busy. `break` and `drop()` end it at once. `clear`, an abort and passing `limit` end it after
 * the events that it has kept, and the last two throw.
 *
 * @example
 * for await (const [price] of eventsOf(feed, 'price', { signal })) await save(price);
 */
export function eventsOf<Events extends Record<keyof Events, readonly unknown[]>, E extends keyof Events & Key>(
  events: EventManager<Events>,
  event: E,
  options?: IterateOptions,
): IteratorOf<Events[E]>;
export function eventsOf(events: EventManager, event: Key, options: IterateOptions = {}): Undoable {
  expectArguments(API, events, event, options);
  const { signal, limit = Infinity } = options;
  const isCount = Number.isInteger(limit) && limit >= 0;
  if (!isCount && limit !== Infinity) throw misuse(API, 'limit must be a whole number, 0 or more.');
  return new EventIterator(new Inbox(events, event, signal, limit));
}
