import type { Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import type { Dialect, ForeignSource } from './dialects.js';
import { callMethod } from './owned-method.js';
import { Roster } from './roster.js';
import { claim, type Subscription } from './subscription.js';

/** The function that the foreign source holds. It knows only the weak side of the subscription. */
function relayTo(subscription: Subscription): Method {
  return (...args) => {
    const listener = subscription.listener();
    if (!listener) return subscription.drop();
    const { owner, method } = listener;
    return claim(listener) ? callMethod(owner, method, ...args) : undefined;
  };
}

/** The weak subscriptions to one foreign source, in one dialect and one phase. */
export class Relays extends Roster {
  readonly #relays = new Map<Subscription, Method>();
  /** The subscriptions whose relay the source is being given. It may call one before it has stored it, or after. */
  readonly #adding = new Set<Subscription>();
  readonly #source: ForeignSource;
  readonly #dialect: Dialect;
  readonly #capture: boolean;

  constructor(source: ForeignSource, dialect: Dialect, capture: boolean) {
    super();
    this.#source = source;
    this.#dialect = dialect;
    this.#capture = capture;
  }

  /** Gives the source the relay of `subscription`, unless it has been given it. */
  attach(subscription: Subscription, passive: boolean | undefined): void {
    if (this.#relays.has(subscription)) return;
    if (!subscription.active) {
      subscription.drop();
      return;
    }
    const relay = relayTo(subscription);
    this.#relays.set(subscription, relay);
    this.#give(subscription, relay, passive);
  }

  /**
   * Whether other code has taken the relay of `subscription` off the source, as `removeAllListeners` does. A source
   * that cannot be asked is given the relay again instead.
   */
  wasRemoved(subscription: Subscription, passive: boolean | undefined): boolean {
    const relay = this.#relays.get(subscription);
    if (!relay || this.#adding.has(subscription)) return false;
    const source = this.#source;
    const { via, remove } = this.#dialect;
    const { event } = subscription;
    if (via === 'on' && isFunction(source.listeners)) return !source.listeners(event).includes(relay);
    const count = (): unknown => isFunction(source.listenerCount) && source.listenerCount(event);
    const before = count();
    // An `EventTarget` ignores a listener that it has, but an emitter would call it twice.
    if (via === 'on') this.#call(remove, subscription, relay);
    this.#give(subscription, relay, passive);
    return count() !== before;
  }

  protected attached(): Iterable<Subscription> {
    return this.#relays.keys();
  }

  protected detach(subscription: Subscription): void {
    const relay = this.#relays.get(subscription);
    this.#relays.delete(subscription);
    if (relay && !this.#adding.has(subscription)) this.#call(this.#dialect.remove, subscription, relay);
  }

  /** Adds `relay` to the source. If the source throws, or the subscription ends meanwhile, takes it off again. */
  #give(subscription: Subscription, relay: Method, passive: boolean | undefined): void {
    this.#adding.add(subscription);
    try {
      this.#call(this.#dialect.add, subscription, relay, passive);
    } catch (error) {
      try {
        this.#takeBack(subscription, relay);
      } catch {
        // A source that refused the event's name refuses it here too. The first error is the one to report.
      }
      throw error;
    }
    if (subscription.active) this.#adding.delete(subscription);
    else this.#takeBack(subscription, relay);
  }

  #takeBack(subscription: Subscription, relay: Method): void {
    subscription.drop();
    this.#adding.delete(subscription);
    this.#call(this.#dialect.remove, subscription, relay);
  }

  #call(method: Dialect['add' | 'remove'], { event }: Subscription, relay: Method, passive?: boolean): void {
    if (this.#dialect.via === 'on') this.#source[method](event, relay);
    // An absent `passive` is not `false`: browsers choose a default by event.
    else this.#source[method](event, relay, { capture: this.#capture, ...(passive !== undefined && { passive }) });
  }
}
