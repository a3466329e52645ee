import { disposable, type Handle } from '../bind/handle.js';
import type { Key } from '../support/types.js';
import { dropAfter } from './finalize.js';
import type { OwnedMethod } from './owned-method.js';
import { type Signal, unwatchSignal, watchSignal } from './signals.js';

/** The strong side of a subscription. Only a `WeakMap` under its owner holds it. */
export interface Listener extends OwnedMethod {
  readonly once: boolean;
  /** Held here because some signals, such as a timeout's, must be kept alive to fire. */
  readonly signal: Signal | undefined;
  /** Its key among the listeners that its owner has for this event. */
  readonly id: unknown;
  /** Gone once dropped. */
  subscription: Subscription | undefined;
}

/** Where subscriptions are kept. */
export interface Source {
  remove(subscription: Subscription, listener: Listener | undefined): void;
}

/**
 * The weak side of a subscription, and its handle. The user, a signal and the finalization registry all hold it, so
 * everything that it knows is behind a `WeakRef`: a source or a signal may well lead back to the owner.
 */
export class Subscription extends /* @__PURE__ */ disposable(class {}) implements Handle {
  readonly event: Key;
  readonly #source: WeakRef<Source>;
  #listener: WeakRef<Listener> | undefined;
  #signal: WeakRef<Signal> | undefined;

  constructor(source: WeakRef<Source>, event: Key, listener: Listener) {
    super();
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
    return !!this.listener();
  }

  drop(): void {
    if (!this.#listener) return;
    const listener = this.listener();
    const signal = this.#signal?.deref();
    this.#listener = undefined;
    if (listener) listener.subscription = undefined;
    if (signal) unwatchSignal(signal, this);
    this.#source.deref()?.remove(this, listener);
  }
}

/**
 * Whether `listener` is to be called, which uses up a `once`. It may have been dropped since the emit began, and an
 * earlier listener of its signal may be what is emitting.
 */
export function claim({ subscription, once, signal }: Listener): boolean {
  if (once) subscription?.drop();
  return !!subscription && !signal?.aborted;
}
