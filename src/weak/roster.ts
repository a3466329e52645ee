import { expectKey } from '../support/misuse.js';
import type { Key } from '../support/types.js';
import { canFinalize } from './finalize.js';
import { entryIn, type Group, listenersIn, withListener, withoutListener } from './group.js';
import { identityOf, nameOf, ownBinding } from './identity.js';
import type { OwnedMethod } from './owned-method.js';
import { expectSignal, type Signal } from './signals.js';
import { hasLapsed, type Listener, type Source, Subscription } from './subscription.js';

/**
 * Options of a subscription.
 *
 * @example
 * const options: SubscribeOptions = { signal: AbortSignal.timeout(1000) };
 */
export interface SubscribeOptions {
  /** Drops the subscription when it aborts. */
  readonly signal?: Signal | undefined;
}

/** The options that a roster acts on. */
interface Terms extends SubscribeOptions {
  readonly once?: boolean | undefined;
  readonly onDrop?: Listener['onDrop'];
}

/** The listeners of one source, by owner. This is what keeps each alive, for exactly as long as its owner. */
export abstract class Roster implements Source {
  readonly #self = new WeakRef<Source>(this);
  #owners = new WeakMap<object, Group>();
  #untilSweep = 0;

  /** Every subscription that is sent events. */
  protected abstract attached(): Iterable<Subscription>;

  /** Stops sending events to a subscription that has been dropped. */
  protected abstract detach(subscription: Subscription): void;

  /** The subscription of this listener, if it has one that is in force. */
  find(event: Key, owned: OwnedMethod): Subscription | undefined {
    const group = this.#owners.get(owned.owner);
    const entry = group && entryIn(group, event);
    if (!entry) return undefined;
    const { byId, names } = entry;
    const identity = identityOf(owned);
    const alias = names.find((name) => identityOf({ owner: owned.owner, method: name }) === identity);
    const listener = byId.get(nameOf(owned)) ?? byId.get(identity) ?? byId.get(alias);
    if (listener && hasLapsed(listener)) listener.subscription?.drop();
    return listener?.subscription;
  }

  /**
   * The subscription of this listener, new or not, for the caller to attach. It is inactive from the start if `signal`
   * has aborted.
   */
  add(api: string, event: Key, owned: OwnedMethod, { signal, once, onDrop }: Terms): Subscription {
    expectKey(api, 'the event', event);
    expectSignal(api, signal);
    this.used();
    const existing = this.find(event, owned);
    if (existing) return existing;
    const { owner, method } = owned;
    const id = nameOf(owned) ?? identityOf(owned);
    const binding = ownBinding(owned);
    const weak = binding?.weak ? binding : undefined;
    const listener: Listener = {
      owner,
      method,
      event,
      id,
      once: !!once,
      signal,
      weak,
      onDrop,
      subscription: undefined,
    };
    const subscription = new Subscription(this.#self, listener);
    if (listener.subscription) this.#setGroup(owner, withListener(this.#owners.get(owner), listener));
    return subscription;
  }

  remove(subscription: Subscription, listener: Listener | undefined): void {
    if (listener) this.#setGroup(listener.owner, withoutListener(this.#owners.get(listener.owner), listener));
    this.detach(subscription);
    if (!listener) this.#sweepIfDue();
  }

  dropOwner(owner: object): void {
    for (const listener of listenersIn(this.#owners.get(owner))) listener.subscription?.drop();
  }

  /** In a host without finalizers, using the roster is what notices that owners have gone. */
  protected used(): void {
    if (!canFinalize()) this.#sweepIfDue();
  }

  #setGroup(owner: object, group: Group | undefined): void {
    if (group) this.#owners.set(owner, group);
    else this.#owners.delete(owner);
  }

  /**
   * Drops the subscriptions of collected owners, and moves the other owners to a new `WeakMap`, because V8 never shrinks
   * one whose keys were collected. The more are left, the longer until the next sweep, so each call costs the same.
   */
  #sweepIfDue(): void {
    if (this.#untilSweep-- > 0) return;
    const previous = this.#owners;
    const dead: Subscription[] = [];
    let alive = 0;
    this.#owners = new WeakMap();
    for (const subscription of this.attached()) {
      const owner = subscription.listener()?.owner;
      if (owner) {
        this.#setGroup(owner, previous.get(owner));
        alive++;
      } else dead.push(subscription);
    }
    // Each drop below counts down too, and must not start another sweep.
    this.#untilSweep = dead.length + (alive >> 1);
    for (const subscription of dead) subscription.drop();
  }
}
