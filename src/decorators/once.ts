import { resemble } from '../bind/resemble.js';
import { expectContext, placeOf } from '../support/guard.js';
import { expectThat } from '../support/misuse.js';
import type { AnyFunction, Method } from '../support/types.js';
import { isObject, isPlainPromise } from '../support/values.js';

/**
 * Runs a method once for each instance, and returns that result ever after, whatever the arguments. A call that throws
 * or rejects does not count.
 *
 * @example
 * class Database {
 *   @once async connect() {
 *     return openConnection();
 *   }
 * }
 */
export function once<F extends AnyFunction>(method: F, context: Pick<ClassMethodDecoratorContext, 'kind' | 'name'>): F {
  expectContext('once', context, 'method', method);
  const place = placeOf('once', context);
  const results = new WeakMap<object, unknown>();

  function first(this: unknown, ...args: unknown[]): unknown {
    expectThat(isObject(this), place, 'the receiver', 'an object (add @bound to pass the method around)', this);
    if (results.has(this)) return results.get(this);
    let result = (method as unknown as Method).apply(this, args);
    if (isPlainPromise(result)) {
      // The caller gets the derived promise, so a rejection that nobody handles is still reported.
      result = result.catch((error) => {
        results.delete(this);
        throw error;
      });
    } else if (result instanceof Promise) {
      // This one has members that a derived promise would lack. Its own `then` might start lazy work.
      Promise.prototype.then.call(result, undefined, () => results.delete(this));
    }
    results.set(this, result);
    return result;
  }
  return resemble({ run: first }, method as unknown as Method) as never;
}
