import { BINDING, markOf } from '../introspect/marks.js';
import { expectMethod, expectObject } from '../support/misuse.js';
import type { Bound, HasMethod, Key, Method } from '../support/types.js';
import { bindFunction } from './bind-function.js';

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
  // One function may have two names, or be replaced by a spy. So a trace of this binding needs the name that was given.
  const binding = markOf(BINDING, bound);
  if (binding?.self === target && func !== method) binding.name = method as Key;
  return bound;
}
