// Libraries decide how to call a function by its shape: Express by its `length`, and `async` and MobX by its
// function kind, which is whether it is async, a generator or both. That is in the function's prototype, which is how
// the native `bind` keeps it without being async itself.

import { defineHidden } from '../support/define.js';
import type { AnyFunction } from '../support/types.js';

/** The prototype that makes `fn` async, a generator or both, or `undefined` for a plain function. */
export function functionKindOf(fn: object): object | undefined {
  switch ((fn as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag]) {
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

/** Redefining its `length` turns a function into a slow dictionary, so hot paths have a literal for the usual ones. */
export function withLength<F extends AnyFunction>(fn: F, length: number): F {
  return Object.defineProperty(fn, 'length', { value: length });
}

/** Gives the new function `fn` the function kind of `original`. */
export function withKindOf<F extends AnyFunction>(fn: F, original: AnyFunction): F {
  const kind = functionKindOf(original);
  return kind ? Object.setPrototypeOf(fn, kind) : fn;
}

/** States the function kind by a tag, on a function whose prototype belongs to a class and so cannot show it. */
export function declareKind(fn: object, kind: object): void {
  defineHidden(fn, Symbol.toStringTag, Reflect.get(kind, Symbol.toStringTag));
}
