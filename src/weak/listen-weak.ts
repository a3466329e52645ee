import type { Handle } from '../bind/handle.js';
import type { AnyFunction, HasMethod, Key, NotInferred } from '../support/types.js';
import { type Dialect, dialectOf, type ForeignSource } from './dialects.js';
import { readOwnedMethod } from './owned-method.js';
import { Relays } from './relays.js';
import type { SubscribeOptions } from './roster.js';
import type { Subscription } from './subscription.js';

/**
 * Options of `listenWeak`. `capture` and `passive` go to an `EventTarget`, and mean nothing to an emitter.
 *
 * @example
 * const options: ListenOptions = { once: true, passive: true };
 */
export interface ListenOptions extends SubscribeOptions {
  readonly once?: boolean | undefined;
  readonly capture?: boolean | undefined;
  readonly passive?: boolean | undefined;
  /** How to subscribe to a source that has both, as a `ws` socket does. By default, `addEventListener`. */
  readonly via?: 'on' | 'addEventListener' | undefined;
}

type Listenable =
  | HasMethod<'addEventListener' | 'removeEventListener'>
  | HasMethod<'on' | 'off'>
  | HasMethod<'addListener' | 'removeListener'>;

/** Infers `S` from the members of the source. Where the source is `this`, its own type would stay unresolved. */
type Members<S> = object | { [K in keyof S]: S[K] };

/** A listener that may declare narrower parameters, such as a `CustomEvent`. The compiler lets only a method do that. */
type Open<T, Args extends unknown[]> = { listener(this: T, ...args: Args): unknown }['listener'];

/** The listener of event `E`: exact where the source has an `onevent` property to learn it from, as DOM objects do. */
type ListenerOf<Source, E, T> = Source extends { dispatchEvent(event: infer Base): unknown }
  ? Source extends { [P in `on${E & string}`]: ((event: infer Event) => unknown) | null }
    ? Base extends Event
      ? Open<T, [event: Base]>
      : (this: T, event: Event) => unknown
    : Open<T, [event: Base]>
  : Open<T, unknown[]>;

/** `ListenerOf` for a source that is subscribed to by `Via`. An emitter's arguments are no `Event`. */
type ListenerVia<Via, Source, E, T> = [Via] extends ['on'] ? Open<T, unknown[]> : ListenerOf<Source, E, T>;

type AnyVia = ListenOptions['via'];
type OptionsVia<Via> = ListenOptions & { readonly via?: Via };

const API = 'listenWeak';

/** The relays of each source, by the way of subscribing. One method may be subscribed once in each way. */
const relaysBySource = new WeakMap<object, Partial<Record<Dialect['via'] | 'capture', Relays>>>();

function relaysOf(source: ForeignSource, dialect: Dialect, capture: boolean): Relays {
  const ways = relaysBySource.get(source) ?? {};
  const way = capture ? 'capture' : dialect.via;
  ways[way] ??= new Relays(source, dialect, capture);
  relaysBySource.set(source, ways);
  return ways[way];
}

/**
 * Subscribes a method to an `EventTarget` or a Node-style emitter without keeping its owner alive. The listener is
 * removed from the source when the owner is collected, or when the handle is dropped.
 *
 * @example
 * listenWeak(window, 'resize', view, 'layout', { passive: true });
 */
export function listenWeak<S, E extends Key, Via extends AnyVia = AnyVia>(
  source: Listenable & Members<S>,
  event: E,
  boundMethod: NotInferred<ListenerVia<Via, S, E, unknown>> & AnyFunction,
  options?: OptionsVia<Via>,
): Handle;
export function listenWeak<S, E extends Key, T extends object, Via extends AnyVia = AnyVia>(
  source: Listenable & Members<S>,
  event: E,
  owner: T,
  method: NotInferred<ListenerVia<Via, S, E, T>>,
  options?: OptionsVia<Via>,
): Handle;
export function listenWeak<
  S,
  E extends Key,
  T extends HasMethod<K, ListenerVia<Via, S, E, never>>,
  K extends Key,
  Via extends AnyVia = AnyVia,
>(source: Listenable & Members<S>, event: E, owner: T, name: K & keyof T, options?: OptionsVia<Via>): Handle;
export function listenWeak(source: unknown, event: Key, ...args: unknown[]): Handle {
  const { owned, options } = readOwnedMethod<ListenOptions>(
    API,
    args,
    'To hold it strongly, give it to the source itself.',
  );
  const { once, signal, capture, passive, via } = options;
  const dialect = dialectOf(API, source, via);
  const relays = relaysOf(Object(source), dialect, !!capture && dialect.via === 'addEventListener');

  const subscribe = (): Subscription => relays.add(API, event, owned, { signal, once });
  let subscription = subscribe();
  if (relays.wasRemoved(subscription, passive)) {
    subscription.drop();
    subscription = subscribe();
  }
  relays.attach(subscription, passive);
  return subscription.handle;
}
