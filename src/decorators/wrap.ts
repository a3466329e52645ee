import { type BindableContext, expectBindable } from '../bind/bind-on-read.js';
import { lazyInitializer } from '../bind/lazy-initializer.js';
import { wrappedMethod } from '../bind/wrapper.js';
import { placeOf } from '../support/guard.js';
import { expectFunction, misuse } from '../support/misuse.js';
import type { AnyFunction, ArgsOf, Method, NotInferred, ResultOf } from '../support/types.js';

/** What may stand in for the method `F`. A debouncer has no result to give until the method has run. */
type Wrapped<F> = ((...args: ArgsOf<F>) => ResultOf<F>) | ((...args: ArgsOf<F>) => ResultOf<F> | undefined);

/**
 * Applies a function wrapper, such as a debouncer, to a method, with state of its own for each instance. It binds as
 * `@lazyBound` does. At the first read, `wrapper` gets the bound method, and what it returns is the member.
 *
 * @example
 * class Editor {
 *   @wrap((save) => debounce(save, 100)) save() {}
 * }
 */
export function wrap<F extends AnyFunction>(
  wrapper: (method: F) => NotInferred<Wrapped<F>>,
): (method: F, context: BindableContext) => void;
export function wrap(wrapper: unknown, context?: Partial<BindableContext>): unknown {
  if (context?.addInitializer)
    throw misuse(placeOf('wrap', context as BindableContext), 'it needs a wrapper, as in @wrap((method) => …).');
  expectFunction('wrap', 'the wrapper', wrapper);
  return (method: Method, context: BindableContext): Method => {
    expectBindable('wrap', method, context);
    context.addInitializer(lazyInitializer('wrap', method, context));
    return wrappedMethod(placeOf('wrap', context), context.name, method, wrapper);
  };
}
