import { descend, underBinding, underLayer } from '../introspect/binding.js';
import { chainOf } from '../introspect/lookup.js';
import { BINDING, type Binding, LAYER, markOf } from '../introspect/marks.js';
import { expectKey } from '../support/misuse.js';
import type { Key } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { canFinalize } from './finalize.js';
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

/** What one owner listens to one event with. */
interface Entry {
  /** By name, or by the function under any bindings and overrides. */
  readonly listeners: Map<unknown, Listener>;
  /** The keys that are names. An owner has few, whereas it may have any number of closures. */
  names: readonly Key[];
}

/** What makes two spellings one listener. A binding or an override of some other object is a thing of its own. */
function identityOf({ owner, method }: OwnedMethod): unknown {
  return descend(isFunction(method) ? method : Reflect.get(owner, method), (fn) => {
    const layer = markOf(LAYER, fn);
    if (layer) return chainOf(owner).includes(layer.target) && underLayer(layer);
    const binding = markOf(BINDING, fn);
    return binding?.self === owner && underBinding(binding);
  });
}

/** The mark of a method that is bound to its owner. */
function ownBinding({ owner, method }: OwnedMethod): Binding | undefined {
  const binding = markOf(BINDING, method);
  return binding?.self === owner ? binding : undefined;
}

/** The name of a listener, where it has one. What a name stands for may change, so it is the better key. */
function nameOf(owned: OwnedMethod): Key | undefined {
  return isFunction(owned.method) ? ownBinding(owned)?.name : owned.method;
}

/** The listeners of one source, by owner. This is what keeps each alive, for exactly as long as its owner. */
export abstract class Roster implements Source {
  readonly #self = new WeakRef<Source>(this);
  readonly #all = new Set<Subscription>();
  #owners = new WeakMap<object, Map<Key, Entry>>();
  #untilSweep = 0;

  /** Stops sending events to a subscription that has been dropped. */
  protected abstract detach(subscription: Subscription): void;

  /** The subscription of this listener, if it has one that is in force. */
  find(event: Key, owned: OwnedMethod): Subscription | undefined {
    const entry = this.#owners.get(owned.owner)?.get(event);
    if (!entry) return undefined;
    const { listeners, names } = entry;
    const identity = identityOf(owned);
    const alias = names.find((name) => identityOf({ owner: owned.owner, method: name }) === identity);
    const listener = listeners.get(nameOf(owned)) ?? listeners.get(identity) ?? listeners.get(alias);
    if (listener && hasLapsed(listener)) listener.subscription?.drop();
    return listener?.subscription;
  }

  /** The subscription of this listener, new or not. It is inactive from the start if `signal` has aborted. */
  add(api: string, event: Key, owned: OwnedMethod, signal: Signal | undefined, once: boolean): Subscription {
    expectKey(api, 'the event', event);
    expectSignal(api, signal);
    this.used();
    const { owner, method } = owned;
    const existing = this.find(event, owned);
    if (existing) return existing;
    const name = nameOf(owned);
    const id = name ?? identityOf(owned);
    const binding = ownBinding(owned);
    const weak = binding?.weak ? binding : undefined;
    const listener: Listener = { owner, method, once, signal, weak, id, subscription: undefined };
    const subscription = new Subscription(this.#self, event, listener);
    if (!listener.subscription) return subscription;
    const events = this.#owners.get(owner) ?? new Map<Key, Entry>();
    const entry: Entry = events.get(event) ?? { listeners: new Map(), names: [] };
    entry.listeners.set(id, listener);
    entry.names = entry.names.concat(name ?? []);
    this.#owners.set(owner, events.set(event, entry));
    this.#all.add(subscription);
    return subscription;
  }

  remove(subscription: Subscription, listener: Listener | undefined): void {
    this.#all.delete(subscription);
    if (listener) {
      const events = this.#owners.get(listener.owner) as Map<Key, Entry>;
      const entry = events.get(subscription.event) as Entry;
      entry.listeners.delete(listener.id);
      entry.names = entry.names.filter((name) => name !== listener.id);
      if (!entry.listeners.size) events.delete(subscription.event);
      if (!events.size) this.#owners.delete(listener.owner);
    }
    this.detach(subscription);
    if (!listener) this.#sweepIfDue();
  }

  dropOwner(owner: object): void {
    for (const { listeners } of this.#owners.get(owner)?.values() ?? []) {
      for (const listener of listeners.values()) listener.subscription?.drop();
    }
  }

  /** In a host without finalizers, using the roster is what notices that owners have gone. */
  protected used(): void {
    if (!canFinalize()) this.#sweepIfDue();
  }

  /**
   * Drops the dead, and moves the living to a new `WeakMap`: the collector empties the slots of one, but never gives
   * its table back. The wait is in proportion to the work, which keeps the cost of each call constant.
   */
  #sweepIfDue(): void {
    if (this.#untilSweep-- > 0) return;
    const previous = this.#owners;
    const dead: Subscription[] = [];
    this.#owners = new WeakMap();
    for (const subscription of this.#all) {
      const owner = subscription.listener()?.owner;
      if (owner) this.#owners.set(owner, previous.get(owner) as Map<Key, Entry>);
      else dead.push(subscription);
    }
    // The drops below count down too, which leaves half as many as are alive.
    this.#untilSweep = (this.#all.size + dead.length) >> 1;
    for (const subscription of dead) subscription.drop();
  }
}
