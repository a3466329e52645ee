import { type Handle, handleOf, type Undoable } from '../bind/handle.js';
import type { Binding } from '../introspect/marks.js';
import type { Key } from '../support/types.js';
import { dropAfter } from './finalize.js';
import { type OwnedMethod, release } from './owned-method.js';
import { noticeAbort, type Signal, unwatchSignal, watchSignal } from './signals.js';

/**
 * The key of an option of `onStrong` that is not for users: a function to call when the subscription is dropped. It is
 * registered, so that the `eventsOf` of one copy of boundkit hears the `clear` of another.
 */
export const ON_DROP: unique symbol = /* @__PURE__ */ Symbol.for('boundkit.onDrop');

/** The strong side of a subscription. Only a `WeakMap` under its owner holds it. */
export interface Listener extends OwnedMethod {
  readonly event: Key;
  readonly once: boolean;
  /** Held here because some signals, such as a timeout's, must be kept alive to fire. */
  signal: Signal | undefined;
  /** The mark of the method, if it is a `WeakBoundMethod`, which can be dropped while its owner lives. */
  weak: Binding | undefined;
  /** Its name, or else its function. No other listener of this owner and this event has the same. */
  id: unknown;
  onDrop: (() => void) | undefined;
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

  constructor(source: WeakRef<Source>, listener: Listener) {
    this.event = listener.event;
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
    if (listener) retire(listener);
    noticeAbort(signal);
  }
}

/** Empties a listener that has been dropped, for the reason that `release` gives, and reports the drop. */
function retire(listener: Listener): void {
  const { onDrop } = listener;
  release(listener);
  listener.id = undefined;
  listener.signal = undefined;
  listener.weak = undefined;
  listener.onDrop = undefined;
  onDrop?.();
}

/**
 * Whether `listener` has ended, though nothing has dropped it yet: its `WeakBoundMethod` is dead, or its signal has
 * aborted while an earlier abort listener is still running, or has stopped the event.
 */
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
