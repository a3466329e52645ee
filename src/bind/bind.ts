import { BINDING, type Binding, markOf, setMark } from '../introspect/marks.js';
import { expectMethod, expectObject } from '../support/misuse.js';
import type { Bound, HasMethod, Key, Method } from '../support/types.js';

/** Each bound function lives as long as both its object and its function, and keeps neither alive. */
const cache = new WeakMap<object, WeakMap<Method, Method>>();

/** `func` bound to `self`: the same function for the same pair. */
export function bindFunction(self: object, func: Method): Method {
  const functions = cache.get(self) ?? new WeakMap<Method, Method>();
  let bound = functions.get(func);
  if (!bound) {
    bound = Function.prototype.bind.call(func, self) as Method;
    setMark(BINDING, { on: bound, self, func });
    cache.set(self, functions.set(func, bound));
  }
  return bound;
}

/**
 * A method bound to `target`: the same function on every call, so it can be removed as a listener. It never writes to
 * `target`. A function that boundkit has already bound is returned as it is.
 *
 * @example
 * element.addEventListener('click', bind(button, 'render'));
 * element.removeEventListener('click', bind(button, 'render'));
 */
export function bind<T extends object, A extends unknown[], R>(
  target: T,
  method: (this: T, ...args: A) => R,
): (...args: A) => R;
export function bind<T extends HasMethod<K>, K extends Key>(target: T, name: K & keyof T): Bound<T[K]>;
export function bind(target: unknown, method: unknown): Method {
  expectObject('bind', 'the target', target);
  const func = expectMethod('bind', target, method);
  if (markOf(BINDING, func)) return func;
  const bound = bindFunction(target, func);
  // The name tells aliases apart, and outlasts a spy.
  if (func !== method) (markOf(BINDING, bound) as Binding).name = method as Key;
  return bound;
}
