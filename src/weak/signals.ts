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
  const handles = watched.get(this);
  if (!handles) return;
  // Each drop calls `noticeAbort`, which must find nothing left to do.
  forgetSignal(this);
  for (const handle of handles) handle.drop();
}

function forgetSignal(signal: Signal): void {
  watched.delete(signal);
  signal.removeEventListener('abort', onAbort);
}

/** Drops `handle` when `signal` aborts. Until then, the signal holds it. */
export function watchSignal(signal: Signal, handle: Droppable): void {
  const handles = watched.get(signal) ?? new Set();
  // Adding the same listener again does nothing.
  signal.addEventListener('abort', onAbort);
  watched.set(signal, handles.add(handle));
}

export function unwatchSignal(signal: Signal, handle: Droppable): void {
  const handles = watched.get(signal);
  if (handles?.delete(handle) && !handles.size) forgetSignal(signal);
}

/**
 * If `signal` has aborted, drops all that watches it. The abort event may never arrive, because an earlier listener
 * can call `stopImmediatePropagation()`.
 */
export function noticeAbort(signal: Signal | undefined): void {
  if (signal?.aborted) onAbort.call(signal);
}
