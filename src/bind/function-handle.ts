// biome-ignore-all lint/correctness/noUnreachableSuper: the constructor returns a function instead.
// biome-ignore-all lint/correctness/noConstructorReturn: subclasses add their fields to that function.

import { defineHidden } from '../support/define.js';
import type { Method } from '../support/types.js';
import { makeDisposable } from './handle.js';
import { declareKind, functionKindOf } from './shape.js';

/** A handle that is the function given to its constructor. That function stays async, or a generator. */
export abstract class FunctionHandle extends Function {
  abstract drop(): void;

  /** An instance of a user's subclass keeps its `constructor`, through which it may reach its statics. */
  // @ts-expect-error Calling `super` would compile a function from text, which a Content Security Policy forbids.
  constructor(fn: Method, isSubclass: boolean) {
    makeDisposable(FunctionHandle.prototype);
    const kind = functionKindOf(fn);
    if (kind) declareKind(fn, kind);
    if (kind && !isSubclass) defineHidden(fn, 'constructor', kind.constructor);
    return Object.setPrototypeOf(fn, new.target.prototype);
  }
}
