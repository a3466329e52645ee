// Libraries decide how to call a function by its shape: Express by its `length`, and `async` and MobX by its kind.
// The kind is in the function's prototype, which is how the native `bind` keeps it without being async itself.

import { defineHidden } from '../support/define.js';
import type { AnyFunction } from '../support/types.js';

/** The prototype that makes `fn` async, a generator or both, or `undefined` for a plain function. */
export function kindOf(fn: object): object | undefined {
  switch (Reflect.get(fn, Symbol.toStringTag)) {
    case 'AsyncFunction':
      return Object.getPrototypeOf(async () => {});
    case 'GeneratorFunction':
      return Object.getPrototypeOf(function* () {});
    case 'AsyncGeneratorFunction':
      return Object.getPrototypeOf(async function* () {});
    default:
      return undefined;
  }
}

/** Gives the new function `fn` the kind and the length of `original`. Either change makes it slower to bind. */
export function takeShape<F extends AnyFunction>(fn: F, original: AnyFunction, length = original.length): F {
  if (fn.length !== length) Object.defineProperty(fn, 'length', { value: length });
  const kind = kindOf(original);
  return kind ? Object.setPrototypeOf(fn, kind) : fn;
}

/** States `kind` on a function whose prototype belongs to a class. */
export function declareKind(fn: object, kind: object): void {
  defineHidden(fn, Symbol.toStringTag, Reflect.get(kind, Symbol.toStringTag));
}
