import { expectKey, expectMethod, expectThat } from '../support/misuse.js';
import type { AnyClass, ArgsOf, HasMethod, Key, ResultOf } from '../support/types.js';
import { isFunction, isObject } from '../support/values.js';
import { withKindOf, withLength } from './shape.js';

/**
 * A method of `cls` as a plain function that takes the receiver first, like Python's `str.lower`. It is the method
 * that `cls` has now, even when the receiver is of a subclass that overrides it.
 *
 * @example
 * ['A', 'B'].map(unbound(String, 'toLowerCase')); // ['a', 'b']
 */
export function unbound<T extends HasMethod<K>, K extends Key>(
  cls: AnyClass<T>,
  name: K & keyof T,
): (self: T, ...args: ArgsOf<T[K]>) => ResultOf<T[K]>;
export function unbound<T extends HasMethod<K>, K extends Key>(
  cls: { readonly prototype: T },
  name: K & keyof T,
): (self: T, ...args: ArgsOf<T[K]>) => ResultOf<T[K]>;
export function unbound(cls: unknown, name: unknown): (self: unknown, ...args: unknown[]) => unknown {
  expectThat(isFunction(cls) && isObject(cls.prototype), 'unbound', 'the first argument', 'a class', cls);
  expectKey('unbound', 'the name', name);
  const method = expectMethod('unbound', cls.prototype, name);
  const call = (self: unknown, ...args: unknown[]): unknown => method.apply(self, args);
  return withKindOf(withLength(call, method.length + 1), method);
}
