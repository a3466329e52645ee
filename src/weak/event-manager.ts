import type { Handle } from '../bind/handle.js';
import { boundSelf } from '../introspect/binding.js';
import { expectFunction, expectObject } from '../support/misuse.js';
import type { HasMethod, Key } from '../support/types.js';
import { Channels } from './channels.js';
import { callMethod, namesOwner, type OwnedMethod, readOwnedMethod } from './owned-method.js';
import type { SubscribeOptions } from './roster.js';
import { claim } from './subscription.js';

type Callback<Args extends readonly unknown[]> = (...args: Args) => unknown;
type Named<Events> = keyof Events & Key;

function rethrow(errors: unknown[]): never {
  throw errors.length > 1 ? new AggregateError(errors, 'Listeners threw.') : errors[0];
}

/**
 * A typed event emitter that never keeps a listener's owner alive. A listener lasts as long as its owner, or until it
 * is dropped. `Events` maps each event to its arguments.
 *
 * @example
 * const events = new EventManager<{ resize: [width: number, height: number] }>();
 * events.on('resize', view, 'layout');
 * events.emit('resize', 800, 600);
 */
export class EventManager<Events extends Record<keyof Events, readonly unknown[]> = Record<Key, unknown[]>> {
  readonly #channels = new Channels();

  /** Subscribes a method, weakly. If it is subscribed already, that subscription stands and its handle is returned. */
  on<E extends Named<Events>>(event: E, boundMethod: Callback<Events[E]>, options?: SubscribeOptions): Handle;
  on<E extends Named<Events>, T extends object>(
    event: E,
    owner: T,
    method: (this: T, ...args: Events[E]) => unknown,
    options?: SubscribeOptions,
  ): Handle;
  on<E extends Named<Events>, T extends HasMethod<K, Callback<Events[E]>>, K extends Key>(
    event: E,
    owner: T,
    name: K & keyof T,
    options?: SubscribeOptions,
  ): Handle;
  on(event: Key, ...args: unknown[]): Handle {
    return this.#subscribe('on', event, args, false);
  }

  /** Like `on`, but the subscription is dropped just before its first call. */
  once<E extends Named<Events>>(event: E, boundMethod: Callback<Events[E]>, options?: SubscribeOptions): Handle;
  once<E extends Named<Events>, T extends object>(
    event: E,
    owner: T,
    method: (this: T, ...args: Events[E]) => unknown,
    options?: SubscribeOptions,
  ): Handle;
  once<E extends Named<Events>, T extends HasMethod<K, Callback<Events[E]>>, K extends Key>(
    event: E,
    owner: T,
    name: K & keyof T,
    options?: SubscribeOptions,
  ): Handle;
  once(event: Key, ...args: unknown[]): Handle {
    return this.#subscribe('once', event, args, true);
  }

  /** Subscribes any function, and keeps it and all that it refers to alive until it is dropped. */
  onStrong<E extends Named<Events>>(event: E, listener: Callback<Events[E]>, options?: SubscribeOptions): Handle {
    const owned = this.#adopt('onStrong', listener);
    return this.#channels.attach(this.#channels.add('onStrong', event, owned, options?.signal, false), true);
  }

  /** Drops a listener, however it was spelled when it was subscribed, and says whether there was one. */
  off<E extends Named<Events>>(event: E, listener: Callback<Events[E]>): boolean;
  off<E extends Named<Events>, T extends object>(
    event: E,
    owner: T,
    method: (this: T, ...args: Events[E]) => unknown,
  ): boolean;
  off<E extends Named<Events>, T extends HasMethod<K, Callback<Events[E]>>, K extends Key>(
    event: E,
    owner: T,
    name: K & keyof T,
  ): boolean;
  off(event: Key, ...args: unknown[]): boolean {
    const owned = namesOwner(args) ? readOwnedMethod('off', args)[0] : this.#adopt('off', args[0]);
    const subscription = this.#channels.find(event, owned)?.subscription;
    subscription?.drop();
    return !!subscription;
  }

  /** Drops every listener of `owner`, on every event. */
  offAll(owner: object): void {
    expectObject('offAll', 'the owner', owner);
    this.#channels.dropOwner(owner);
  }

  /** Drops every listener of `event`, or of all events. */
  clear(event?: Named<Events>): void {
    this.#channels.clear(event);
  }

  /** How many live listeners `event` has. */
  listenerCount(event: Named<Events>): number {
    return this.#channels.listeners(event).length;
  }

  /**
   * Calls the listeners in subscription order, and returns how many ran. All run even if some throw: then one error is
   * rethrown as it is, and several as an `AggregateError`.
   */
  emit<E extends Named<Events>>(event: E, ...args: Events[E]): number {
    let ran = 0;
    let errors: unknown[] | undefined;
    for (const listener of this.#channels.listeners(event)) {
      if (!claim(listener)) continue;
      ran++;
      try {
        callMethod(listener, ...args);
      } catch (error) {
        errors ??= [];
        errors.push(error);
      }
    }
    return errors ? rethrow(errors) : ran;
  }

  /** Like `emit`, but awaits each listener before it calls the next. */
  async emitAsync<E extends Named<Events>>(event: E, ...args: Events[E]): Promise<number> {
    let ran = 0;
    const errors: unknown[] = [];
    // Only the weak side waits its turn, so a slow listener keeps no other owner alive.
    const waiting = this.#channels.listeners(event).map((listener) => listener.subscription);
    for (const subscription of waiting) {
      const listener = subscription?.listener();
      if (!listener || !claim(listener)) continue;
      ran++;
      try {
        await callMethod(listener, ...args);
      } catch (error) {
        errors.push(error);
      }
    }
    return errors.length ? rethrow(errors) : ran;
  }

  #subscribe(api: string, event: Key, args: unknown[], once: boolean): Handle {
    const [owned, { signal }] = readOwnedMethod<SubscribeOptions>(api, args);
    return this.#channels.attach(this.#channels.add(api, event, owned, signal, once), false);
  }

  /** A function without an owner belongs to the manager, which is then its `this`, as in Node's `EventEmitter`. */
  #adopt(api: string, method: unknown): OwnedMethod {
    expectFunction(api, 'the listener', method);
    return { owner: boundSelf(method) ?? this, method };
  }
}
