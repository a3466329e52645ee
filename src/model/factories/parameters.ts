import { codeOf } from '../../support/source.js';
import type { AnyClass } from '../../support/types.js';
import { isFunction, isNative } from '../../support/values.js';

/**
 * The class whose constructor gets the argument of `new cls(raw)`, or `undefined` if nothing does. `length` cannot tell
 * `constructor()` from `constructor(options = {})`, so this reads the source text. In doubt, the argument is taken.
 */
export function takerOf(cls: AnyClass): AnyClass | undefined {
  if (cls.length > 0 || isNative(cls)) return cls;
  const text = codeOf(cls);
  // Compilers write a constructor that only passes its arguments on, for a subclass that has fields.
  const [passing = '', name = 'arguments'] =
    /constructor\((?:\.\.\.(\w+))?\)\s*{\s*super\(\.\.\.\w+\)/.exec(text) ?? [];
  const source = text.replace(passing, '');
  const usesArguments = new RegExp(`(\\.\\.\\.|[(,=]\\s*)${name}\\b|\\b${name}\\s*(\\[|\\.\\w)`).test(source);
  if (usesArguments || /^function[^(]*\(\s*[^\s)]|(?<!\.)constructor\s*\(\s*[^\s)]/.test(source)) return cls;
  const parent = Object.getPrototypeOf(cls);
  // The constructor of a class inside a method is not this one's.
  const keepsIt = /constructor\s*\(\s*\)\s*{/.test(source) && !/.\bclass\b/s.test(source);
  const passesOn = isFunction(parent) && parent.prototype && !keepsIt;
  return passesOn ? takerOf(parent as unknown as AnyClass) : undefined;
}
