import type { Handle } from '../bind/handle.js';

/** The part of `AbortSignal` that is used, so that a consumer needs neither the DOM's types nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/**
 * A signal gets one listener however many subscriptions it ends. A listener each would make subscribing linear in
 * their number, and Node would warn at the eleventh.
 */
const watched = new WeakMap<Signal, Set<Handle>>();

function onAbort(this: Signal): void {
  for (const handle of watched.get(this) ?? []) handle.drop();
}

export function watchSignal(signal: Signal, handle: Handle): void {
  const handles = watched.get(signal) ?? new Set();
  // Adding the same listener again does nothing.
  signal.addEventListener('abort', onAbort);
  watched.set(signal, handles.add(handle));
}

export function unwatchSignal(signal: Signal, handle: Handle): void {
  const handles = watched.get(signal);
  if (handles?.delete(handle) && !handles.size) signal.removeEventListener('abort', onAbort);
}
