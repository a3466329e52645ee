import { isPlainPromise } from '../../support/values.js';

export interface Watcher {
  /** It is removed when the promise settles, since a `WeakRef` keeps the watcher alive until the end of the job. */
  onRejected: (() => void) | undefined;
}

/** Without `WeakRef`, a pending promise keeps its watcher alive. */
function weakly(watcher: Watcher): { deref(): Watcher | undefined } {
  return typeof WeakRef === 'function' ? new WeakRef(watcher) : { deref: () => watcher };
}

/**
 * Tells `watcher` if `promise` rejects, before any caller hears of it, and returns the promise to give to callers.
 * The watcher is held weakly: it leads to the object and the arguments, and a pending promise may outlive them.
 */
export function watch(promise: Promise<unknown>, watcher: Watcher): Promise<unknown> {
  const ref = weakly(watcher);

  function settle(isRejected: boolean): void {
    const alive = ref.deref();
    if (!alive) return;
    if (isRejected) alive.onRejected?.();
    alive.onRejected = undefined;
  }

  if (isPlainPromise(promise)) {
    // Callers get the derived promise, so a rejection that nobody handles is still reported.
    return promise.then(
      (value) => {
        settle(false);
        return value;
      },
      (error) => {
        settle(true);
        throw error;
      },
    );
  }
  // This promise has members that a derived one would lack, and its own `then` might start lazy work.
  Promise.prototype.then.call(
    promise,
    () => settle(false),
    () => settle(true),
  );
  return promise;
}
