import type { Handle } from '../bind/handle.js';
import { boundSelf } from '../introspect/binding.js';
import { expectFunction, expectObject } from '../support/misuse.js';
import { keepState, STATE } from '../support/state.js';
import type { HasMethod, Key } from '../support/types.js';
import { Channels } from './channels.js';
import { callMethod, namesOwner, type OwnedMethod, readOwnedMethod } from './owned-method.js';
import type { SubscribeOptions } from './roster.js';
import { claim, hasLapsed, ON_DROP } from './subscription.js';

type Callback<Args extends readonly unknown[]> = (...args: Args) => unknown;
type Named<Events> = keyof Events & Key;

/** Options of `on` and `onStrong`. */
interface OnOptions extends SubscribeOptions {
  /** Drops the subscription just before its first call. */
  readonly once?: boolean | undefined;
}

const WITHOUT_OWNER =
  'To hold it strongly, use onStrong. For a promise of the event, use waitFor(events, event), and for a loop, eventsOf.';

function subscribe(channels: Channels, api: 'on' | 'once', event: Key, args: unknown[]): Handle {
  const { owned, options } = readOwnedMethod<OnOptions>(api, args, WITHOUT_OWNER);
  const { signal, once } = options;
  return channels.attach(channels.add(api, event, owned, { signal, once: once || api === 'once' }), false);
}

/** A function without an owner belongs to the manager, which is then its `this`, as in Node's `EventEmitter`. */
function adopt({ manager }: Channels, api: string, method: unknown): OwnedMethod {
  expectFunction(api, 'the listener', method);
  return { owner: boundSelf(method) ?? manager, method };
}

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
  /** Lets the compiler infer `Events` from a subclass. With `object`, it makes no two managers incompatible. */
  declare readonly '~events'?: Events | object;
  /** @internal */
  declare readonly [STATE]: () => Channels;

  constructor() {
    keepState(this, new Channels(this));
  }

  /** Subscribes a method, weakly. If it is subscribed already, that subscription stands and its handle is returned. */
  on<E extends Named<Events>>(event: E, boundMethod: Callback<Events[E]>, options?: OnOptions): Handle;
  on<E extends Named<Events>, T extends object>(
    event: E,
    owner: T,
    method: (this: T, ...args: Events[E]) => unknown,
    options?: OnOptions,
  ): Handle;
  on<E extends Named<Events>, T extends HasMethod<K, Callback<Events[E]>>, K extends Key>(
    event: E,
    owner: T,
    name: K & keyof T,
    options?: OnOptions,
  ): Handle;
  on(event: Key, ...args: unknown[]): Handle {
    return subscribe(this[STATE](), 'on', event, args);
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
    return subscribe(this[STATE](), 'once', event, args);
  }

  /** Subscribes any function, and keeps it and all that it refers to alive until it is dropped. */
  onStrong<E extends Named<Events>>(event: E, listener: Callback<Events[E]>, options?: OnOptions): Handle {
    const channels = this[STATE]();
    const owned = adopt(channels, 'onStrong', listener);
    const { signal, once, [ON_DROP]: onDrop }: OnOptions & { [ON_DROP]?: () => void } = options ?? {};
    return channels.attach(channels.add('onStrong', event, owned, { signal, once, onDrop }), true);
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
    const channels = this[STATE]();
    const owned = namesOwner(args) ? readOwnedMethod('off', args).owned : adopt(channels, 'off', args[0]);
    const subscription = channels.find(event, owned);
    subscription?.drop();
    return !!subscription;
  }

  /** Drops every listener of `owner`, on every event. */
  offAll(owner: object): void {
    expectObject('offAll', 'the owner', owner);
    this[STATE]().dropOwner(owner);
  }

  /** Drops every listener of `event`, or of all events. */
  clear(event?: Named<Events>): void {
    this[STATE]().clear(event);
  }

  /** How many live listeners `event` has. */
  listenerCount(event: Named<Events>): number {
    return this[STATE]()
      .listeners(event)
      .filter((listener) => listener.subscription && !hasLapsed(listener)).length;
  }

  /**
   * Calls the listeners in subscription order, and returns how many ran. All run even if some throw: then one error is
   * rethrown as it is, and several as an `AggregateError`.
   */
  emit<E extends Named<Events>>(event: E, ...args: Events[E]): number {
    let ran = 0;
    let errors: unknown[] | undefined;
    for (const listener of this[STATE]().listeners(event)) {
      const { owner, method } = listener;
      if (!claim(listener)) continue;
      ran++;
      try {
        callMethod(owner, method, ...args);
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
    // Subscriptions are weak and listeners are not. With these, a slow listener keeps no other owner alive.
    const waiting = this[STATE]()
      .listeners(event)
      .map((listener) => listener.subscription);
    for (const subscription of waiting) {
      const listener = subscription?.listener();
      if (!listener) continue;
      const { owner, method } = listener;
      if (!claim(listener)) continue;
      ran++;
      try {
        await callMethod(owner, method, ...args);
      } catch (error) {
        errors.push(error);
      }
    }
    return errors.length ? rethrow(errors) : ran;
  }
}
