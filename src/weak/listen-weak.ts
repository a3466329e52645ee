import type { Handle } from '../bind/handle.js';
import { expectThat } from '../support/misuse.js';
import type { AnyFunction, Given, HasMethod, Key } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { readOwnedMethod } from './owned-method.js';
import { DIALECTS, type ForeignTarget, Relays } from './relays.js';
import type { SubscribeOptions } from './roster.js';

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
}

type Listenable =
  | HasMethod<'addEventListener' | 'removeEventListener'>
  | HasMethod<'on' | 'off'>
  | HasMethod<'addListener' | 'removeListener'>;

/** Infers `S` as the members of an argument. For `this` they are known, whereas its own type is not. */
type Members<S> = object | { [K in keyof S]: S[K] };

/** Declared as a method, so that a listener may narrow arguments whose real type only it knows. */
type Open<T, Args extends unknown[]> = { listener(this: T, ...args: Args): unknown }['listener'];

/** The listener of event `E`: exact where the source has an `onevent` property to learn it from, as DOM objects do. */
type ListenerOf<Source, E, T> = Source extends { dispatchEvent(event: infer Base): unknown }
  ? Source extends { [P in `on${E & string}`]: ((event: infer Event) => unknown) | null }
    ? Base extends Event
      ? Open<T, [event: Base]>
      : (this: T, event: Event) => unknown
    : Open<T, [event: Base]>
  : Open<T, unknown[]>;

/** One map for the bubbling phase and one for capture, in which the same method is another listener. */
const phases = [new WeakMap<object, Relays>(), new WeakMap<object, Relays>()] as const;

/**
 * Subscribes a method to an `EventTarget` or a Node-style emitter without keeping its owner alive. The listener is
 * removed from the source when the owner is collected, or when the handle is dropped.
 *
 * @example
 * listenWeak(window, 'resize', view, 'layout', { passive: true });
 */
export function listenWeak<S, E extends Key>(
  source: Listenable & Members<S>,
  event: E,
  boundMethod: Given<ListenerOf<S, E, unknown>> & AnyFunction,
  options?: ListenOptions,
): Handle;
export function listenWeak<S, E extends Key, T extends object>(
  source: Listenable & Members<S>,
  event: E,
  owner: T,
  method: Given<ListenerOf<S, E, T>>,
  options?: ListenOptions,
): Handle;
export function listenWeak<S, E extends Key, T extends HasMethod<K, ListenerOf<S, E, never>>, K extends Key>(
  source: Listenable & Members<S>,
  event: E,
  owner: T,
  name: K & keyof T,
  options?: ListenOptions,
): Handle;
export function listenWeak(source: unknown, event: Key, ...args: unknown[]): Handle {
  const target = Object(source) as ForeignTarget;
  const dialect = DIALECTS.find((pair) => pair.every((name) => isFunction(target[name])));
  expectThat(dialect, 'listenWeak', 'the source', 'an EventTarget, or an emitter with on and off', source);
  const [owned, { once, signal, capture, passive }] = readOwnedMethod<ListenOptions>('listenWeak', args);

  const captures = !!capture && dialect === DIALECTS[0];
  const phase = phases[captures ? 1 : 0];
  const relays = phase.get(target) ?? new Relays(target, dialect, captures);
  phase.set(target, relays);
  const subscription = relays.add('listenWeak', event, owned, signal, !!once);
  try {
    if (subscription.active) relays.attach(subscription, passive);
  } catch (error) {
    subscription.drop();
    throw error;
  }
  return subscription;
}
