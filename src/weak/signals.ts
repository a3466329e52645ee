import { expectThat } from '../support/misuse.js';
import { isFunction } from '../support/values.js';
import type { Droppable } from './finalize.js';

/** The part of `AbortSignal` that is used, so that a consumer needs neither the DOM's types nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export function expectSignal(api: string, signal: Signal | undefined): void {
  expectThat(signal === undefined || isFunction(signal?.addEventListener), api, 'signal', 'an AbortSignal', signal);
}

/**
 * A signal gets one listener however many subscriptions it ends. A listener each would make subscribing linear in
 * their number, and Node would warn at the eleventh.
 */
const watched = new WeakMap<Signal, Set<Droppable>>();

function onAbort(this: Signal): void {
  for (const handle of watched.get(this) ?? []) handle.drop();
}

export function watchSignal(signal: Signal, handle: Droppable): void {
  const handles = watched.get(signal) ?? new Set();
  // Adding the same listener again does nothing.
  signal.addEventListener('abort', onAbort);
  watched.set(signal, handles.add(handle));
}

export function unwatchSignal(signal: Signal, handle: Droppable): void {
  const handles = watched.get(signal);
  if (handles?.delete(handle) && !handles.size) signal.removeEventListener('abort', onAbort);
}
