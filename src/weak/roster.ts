import { boundSelf, unwrap } from '../introspect/binding.js';
import { expectThat } from '../introspect/misuse.js';
import type { Key } from '../introspect/types.js';
import { isFunction } from '../introspect/values.js';
import { currentMethod, type OwnedMethod } from './owned-method.js';
import type { Signal } from './signals.js';
import { type Listener, type Source, Subscription } from './subscription.js';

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

/** What makes two spellings one listener. A method bound to some other object is a thing of its own. */
function identityOf(owned: OwnedMethod): unknown {
  const method = currentMethod(owned);
  return (boundSelf(method) ?? owned.owner) === owned.owner ? unwrap(method) : method;
}

/** The listeners of one source, by owner. This is what keeps each alive, for exactly as long as its owner. */
export abstract class Roster implements Source {
  readonly #self = new WeakRef<Source>(this);
  readonly #owners = new WeakMap<object, Map<Key, Entry>>();

  /** Stops sending events to a subscription that has been dropped. */
  protected abstract detach(subscription: Subscription): void;

  find(event: Key, owned: OwnedMethod): Listener | undefined {
    const entry = this.#owners.get(owned.owner)?.get(event);
    if (!entry) return undefined;
    const { listeners, names } = entry;
    const identity = identityOf(owned);
    const alias = names.find((name) => identityOf({ owner: owned.owner, method: name }) === identity);
    return listeners.get(owned.method) ?? listeners.get(identity) ?? listeners.get(alias);
  }

  /** The subscription of this listener, new or not. It is inactive from the start if `signal` has aborted. */
  add(api: string, event: Key, owned: OwnedMethod, signal: Signal | undefined, once: boolean): Subscription {
    expectThat(signal === undefined || isFunction(signal?.addEventListener), api, 'signal', 'an AbortSignal', signal);
    const { owner, method } = owned;
    const existing = this.find(event, owned)?.subscription;
    if (existing) return existing;
    const id = isFunction(method) ? identityOf(owned) : method;
    const listener: Listener = { owner, method, once, signal, id, subscription: undefined };
    const subscription = new Subscription(this.#self, event, listener);
    if (!listener.subscription) return subscription;
    const events = this.#owners.get(owner) ?? new Map<Key, Entry>();
    const entry: Entry = events.get(event) ?? { listeners: new Map(), names: [] };
    entry.listeners.set(id, listener);
    if (!isFunction(method)) entry.names = entry.names.concat(method);
    this.#owners.set(owner, events.set(event, entry));
    return subscription;
  }

  remove(subscription: Subscription, listener: Listener | undefined): void {
    const events = listener && this.#owners.get(listener.owner);
    const entry = events?.get(subscription.event);
    if (listener && events && entry) {
      entry.listeners.delete(listener.id);
      entry.names = entry.names.filter((name) => name !== listener.id);
      if (entry.listeners.size === 0) events.delete(subscription.event);
      if (events.size === 0) this.#owners.delete(listener.owner);
    } else {
      // The collector empties a WeakMap's slots, but V8 gives the table's memory back only on a delete.
      this.#owners.set(this, new Map()).delete(this);
    }
    this.detach(subscription);
  }

  dropOwner(owner: object): void {
    for (const { listeners } of this.#owners.get(owner)?.values() ?? []) {
      for (const listener of listeners.values()) listener.subscription?.drop();
    }
  }
}
