import type { AnyClass } from '../../../support/types.js';
import { isFunction, isNative } from '../../../support/values.js';

/**
 * The class whose constructor gets the argument of `new cls(raw)`, or `undefined` if nothing does. `length` cannot tell
 * `constructor()` from `constructor(options = {})`, so this reads the source text. In doubt, the argument is taken.
 */
export function takerOf(cls: AnyClass): AnyClass | undefined {
  if (cls.length > 0 || isNative(cls)) return cls;
  // Compilers write this constructor for a subclass that has fields.
  const source = Function.prototype.toString.call(cls).replace(/constructor\(\)\s*{\s*super\(\.\.\.arguments\)/, '');
  if (/\barguments\b|^function[^(]*\(\s*[^\s)]|constructor['"]?\s*\(\s*[^\s)]/.test(source)) return cls;
  const parent = Object.getPrototypeOf(cls);
  const passesOn = isFunction(parent) && parent.prototype && !/constructor\s*\(\s*\)\s*{/.test(source);
  return passesOn ? takerOf(parent as unknown as AnyClass) : undefined;
}
