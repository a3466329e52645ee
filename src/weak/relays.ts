import type { Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { callMethod } from './owned-method.js';
import { Roster } from './roster.js';
import { claim, type Subscription } from './subscription.js';

/** The pairs of methods by which a target may take listeners, in order of preference. */
export const DIALECTS = [
  ['addEventListener', 'removeEventListener'],
  ['on', 'off'],
  ['addListener', 'removeListener'],
] as const;

type Dialect = (typeof DIALECTS)[number];

export type ForeignTarget = Record<Dialect[number], Method> & { listeners?(event: unknown): unknown[] };

/** The function that the foreign target holds. It knows only the weak side of the subscription. */
function relayTo(subscription: Subscription): Method {
  return (...args) => {
    const listener = subscription.listener();
    if (!listener) subscription.drop();
    return listener && claim(listener) ? callMethod(listener, ...args) : undefined;
  };
}

/** The weak subscriptions to one foreign target, in one phase. */
export class Relays extends Roster {
  readonly #relays = new Map<Subscription, Method>();
  readonly #target: ForeignTarget;
  readonly #dialect: Dialect;
  readonly #capture: boolean;

  constructor(target: ForeignTarget, dialect: Dialect, capture: boolean) {
    super();
    this.#target = target;
    this.#dialect = dialect;
    this.#capture = capture;
  }

  /** Gives the target the relay, unless it has it: other code may have removed it since the last time. */
  attach(subscription: Subscription, passive: boolean | undefined): void {
    const known = this.#relays.get(subscription);
    const relay = known ?? relayTo(subscription);
    const [add] = this.#dialect;
    const { event } = subscription;
    const target = this.#target;
    if (add === 'addEventListener') {
      // An absent `passive` is not `false`: browsers choose a default by event.
      target[add](event, relay, { capture: this.#capture, ...(passive !== undefined && { passive }) });
    } else if (!known || (isFunction(target.listeners) && !target.listeners(event).includes(relay))) {
      target[add](event, relay);
    }
    this.#relays.set(subscription, relay);
  }

  protected detach(subscription: Subscription): void {
    const relay = this.#relays.get(subscription);
    const [, remove] = this.#dialect;
    if (!this.#relays.delete(subscription)) return;
    if (remove === 'removeEventListener') this.#target[remove](subscription.event, relay, { capture: this.#capture });
    else this.#target[remove](subscription.event, relay);
  }
}
