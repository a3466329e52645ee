import { type Handle, handleOf, type Undoable } from '../bind/handle.js';
import type { Binding } from '../introspect/marks.js';
import type { Key } from '../support/types.js';
import { dropAfter } from './finalize.js';
import { type OwnedMethod, release } from './owned-method.js';
import { type Signal, unwatchSignal, watchSignal } from './signals.js';

/** The strong side of a subscription. Only a `WeakMap` under its owner holds it. */
export interface Listener extends OwnedMethod {
  readonly once: boolean;
  /** Held here because some signals, such as a timeout's, must be kept alive to fire. */
  signal: Signal | undefined;
  /** The mark of the method, if it is a `WeakBoundMethod`, which can be dropped while its owner lives. */
  weak: Binding | undefined;
  /** Its key among the listeners that its owner has for this event. */
  id: unknown;
  /** Gone once dropped. */
  subscription: Subscription | undefined;
}

/** Where subscriptions are kept. */
export interface Source {
  remove(subscription: Subscription, listener: Listener | undefined): void;
}

/**
 * The weak side of a subscription. Its handle, a signal and the finalization registry all hold it, so
 * everything that it knows is behind a `WeakRef`: a source or a signal may well lead back to the owner.
 */
export class Subscription implements Undoable {
  readonly event: Key;
  readonly handle: Handle = handleOf(this);
  readonly #source: WeakRef<Source>;
  #listener: WeakRef<Listener> | undefined;
  #signal: WeakRef<Signal> | undefined;

  constructor(source: WeakRef<Source>, event: Key, listener: Listener) {
    this.event = event;
    this.#source = source;
    if (listener.signal?.aborted) return;
    this.#listener = new WeakRef(listener);
    listener.subscription = this;
    dropAfter(listener, this);
    if (listener.signal) {
      this.#signal = new WeakRef(listener.signal);
      watchSignal(listener.signal, this);
    }
  }

  /** The listener, unless it has been dropped or its owner collected. */
  listener(): Listener | undefined {
    return this.#listener?.deref();
  }

  get active(): boolean {
    const listener = this.listener();
    return !!listener && !hasLapsed(listener);
  }

  drop(): void {
    if (!this.#listener) return;
    const listener = this.listener();
    const signal = this.#signal?.deref();
    this.#listener = undefined;
    if (listener) listener.subscription = undefined;
    if (signal) unwatchSignal(signal, this);
    this.#source.deref()?.remove(this, listener);
    if (listener) empty(listener);
  }
}

function empty(listener: Listener): void {
  release(listener);
  listener.id = undefined;
  listener.signal = undefined;
  listener.weak = undefined;
}

/** Whether `listener` has ended without being dropped yet. An earlier listener of its signal may be what is running. */
export function hasLapsed({ signal, weak }: Listener): boolean {
  return !!signal?.aborted || (weak !== undefined && !weak.self);
}

/**
 * Whether `listener` is to be called: it may have been dropped since the emit began. This uses up a `once`, which
 * empties it, so read its owner and its method first.
 */
export function claim(listener: Listener): boolean {
  const { subscription } = listener;
  if (subscription === undefined) return false;
  const lapsed = hasLapsed(listener);
  if (lapsed || listener.once) subscription.drop();
  return !lapsed;
}
