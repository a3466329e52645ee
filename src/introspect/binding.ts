import type { AnyFunction, Key, Method } from '../support/types.js';
import { isFunction, isNativeBinding } from '../support/values.js';
import { peek } from './lookup.js';
import { BINDING, type Binding, LAYER, type Layer, markOf, WRAPPER } from './marks.js';

/** What a bound function calls at this moment. */
export function underBinding({ self, func, name, inherited }: Binding): unknown {
  return func ?? (self && peek(inherited ? Object.getPrototypeOf(self) : self, name as Key));
}

/** What an override passes calls to at this moment. */
export function underLayer({ below, added, target, name }: Layer): unknown {
  return added ?? below ?? peek(Object.getPrototypeOf(target), name);
}

/** Follows `step` for as long as it leads to a new function. A binding assigned over its own method makes a circle. */
export function descend<T>(start: T, step: (fn: T | Method) => unknown): T | Method {
  const seen = new Set<unknown>();
  for (let fn: T | Method = start; ; ) {
    seen.add(fn);
    const next = step(fn);
    if (!isFunction(next) || seen.has(next)) return fn;
    fn = next;
  }
}

/**
 * Whether `fn` carries its own receiver: a function bound by boundkit, a `WeakBoundMethod`, or a result of the
 * native `bind`. Arrow functions are not bound.
 *
 * @example
 * isBound(bind(button, 'render')); // true
 * isBound(Button.prototype.render); // false
 */
export function isBound(fn: unknown): boolean {
  return !!markOf(BINDING, fn) || (isFunction(fn) && isNativeBinding(fn, peek(fn, 'name')));
}

/**
 * The object that `fn` is bound to, like Python's `__self__`. It is `undefined` where `fn` is not bound, is bound
 * natively, or has lost its weak owner.
 *
 * @example
 * boundSelf(bind(button, 'render')) === button; // true
 */
export function boundSelf(fn: unknown): object | undefined {
  return markOf(BINDING, fn)?.self;
}

/**
 * The function that `fn` binds, like Python's `__func__`. It is `undefined` wherever `boundSelf` is.
 *
 * @example
 * boundFunction(bind(button, 'render')) === Button.prototype.render; // true
 */
export function boundFunction(fn: unknown): AnyFunction | undefined {
  const func = descend(fn, (current) => {
    const binding = markOf(BINDING, current);
    return binding && underBinding(binding);
  });
  return func === fn ? undefined : (func as Method);
}

/**
 * Whether `a` and `b` are one function, or one function bound to one object, weakly or not.
 *
 * @example
 * sameMethod(bind(view, 'render'), new WeakBoundMethod(view, 'render')); // true
 */
export function sameMethod(a: unknown, b: unknown): boolean {
  if (a === b) return isFunction(a);
  const func = boundFunction(a);
  return !!func && func === boundFunction(b) && boundSelf(a) === boundSelf(b);
}

/**
 * The function under all of boundkit's bindings, overrides and `@wrap`s. Any other function is returned as it is.
 *
 * @example
 * new VerboseMethod(job, 'wait');
 * unwrap(job.wait) === Job.prototype.wait; // true
 */
export function unwrap<F extends AnyFunction>(fn: F): F extends (...args: infer A) => infer R ? (...args: A) => R : F;
export function unwrap(fn: unknown): unknown {
  return descend(fn, (current) => {
    const layer = markOf(LAYER, current);
    const binding = markOf(BINDING, current);
    if (layer) return underLayer(layer);
    return binding ? underBinding(binding) : markOf(WRAPPER, current)?.func;
  });
}
