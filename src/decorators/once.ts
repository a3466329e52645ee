import { type CachingContext, cachingStandIn } from '../bind/caching/stand-in.js';
import { expectContext, placeOf } from '../support/guard.js';
import { misuse } from '../support/misuse.js';
import type { AnyFunction, Method } from '../support/types.js';

/**
 * Runs a method once for each instance, and returns that result ever after, whatever the arguments. A call that throws
 * or rejects does not count. A call from inside the running method gets `undefined` or, if it is async, its promise.
 *
 * @example
 * class Database {
 *   @once async connect() {
 *     return openConnection();
 *   }
 * }
 */
export function once<F extends AnyFunction>(method: F, context: Pick<ClassMethodDecoratorContext, 'kind' | 'name'>): F;
export function once(method: Method, context: Pick<CachingContext, 'kind' | 'name'>): Method {
  if (context?.kind === 'getter')
    throw misuse(placeOf('once', context), 'it belongs on a method, not on this getter. Use @cached.');
  expectContext('once', context, 'method', method);
  return cachingStandIn(method, context as CachingContext, {
    decorator: 'once',
    onReentry: () => undefined,
  });
}
