// The life of one result: its call runs, and then it is kept, unless the call throws or its promise rejects.

import { chainOf, peek } from '../../introspect/lookup.js';
import type { Method } from '../../support/types.js';
import { isNative, isObject, isPlainPromise } from '../../support/values.js';
import type { Keys } from './member.js';
import type { Deferred, Result } from './result.js';
import type { Slot } from './slot.js';
import { type Watcher, watch } from './watch.js';

/** Whether `value` is a promise of any realm or subclass, with or without members, rather than some other thenable. */
function isNativePromise(value: unknown): value is Promise<unknown> {
  if (!isObject(value) || !('then' in value)) return false;
  return value instanceof Promise || isNative(peek(chainOf(value).at(-2) ?? null, 'then'));
}

function defer(): Deferred {
  let resolve!: Deferred['resolve'];
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** A promise of what the running call will give. */
export function promiseOf(running: Result): Promise<unknown> {
  running.early ??= defer();
  return running.early.promise;
}

/** Settles `early` with `value`, and returns what the outer call gives its caller. */
function shareWith(early: Deferred, value: unknown): unknown {
  early.resolve(value);
  // All callers then hold one promise, so its rejection is handled if any of them handles it.
  if (isPlainPromise(value)) return early.promise;
  early.promise.catch(() => {});
  return value;
}

/** A result that was forgotten may have a successor by now, which must stay. */
function discard(slot: Slot, keys: Keys, result: Result): void {
  if (slot.get(keys) === result) slot.delete(keys);
}

/** This is apart from `run` so that the closure cannot hold the arguments that a `key` has replaced. */
function watcherFor(slot: Slot, keys: Keys, result: Result): Watcher {
  return { onRejected: () => discard(slot, keys, result) };
}

/**
 * Calls `method`, and keeps what it gives under `keys`. The entry is made first, so that an inner call finds it, and
 * so that it does not come back if it is forgotten meanwhile.
 */
export function run(slot: Slot, keys: Keys, method: Method, target: object, args: readonly unknown[]): unknown {
  const result: Result = { isRunning: true, isKept: false, value: undefined, early: undefined, watcher: undefined };
  slot.set(keys, result);
  try {
    let value: unknown = Reflect.apply(method, target, args);
    if (isNativePromise(value)) {
      result.watcher = watcherFor(slot, keys, result);
      value = watch(value, result.watcher);
    }
    result.value = result.early ? shareWith(result.early, value) : value;
    result.isRunning = false;
    result.isKept = true;
    return result.value;
  } catch (error) {
    // After a stack overflow, `discard` may overflow too. The entry that it leaves must not seem to be running.
    result.isRunning = false;
    discard(slot, keys, result);
    if (result.early) {
      result.early.resolve(Promise.reject(error));
      result.early.promise.catch(() => {});
    }
    throw error;
  }
}
