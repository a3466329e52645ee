// biome-ignore-all lint/correctness/noUnreachableSuper: the constructor returns a function instead.
// biome-ignore-all lint/correctness/noConstructorReturn: subclasses add their fields to that function.

import type { Method } from '../support/types.js';

/** A class whose instance is the function handed to its constructor. */
export class FunctionObject extends Function {
  // @ts-expect-error Calling `super` would compile a function from text, which a Content Security Policy forbids.
  constructor(fn: Method) {
    return Object.setPrototypeOf(fn, new.target.prototype);
  }
}
