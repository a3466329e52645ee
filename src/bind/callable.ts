// biome-ignore-all lint/correctness/noUnreachableSuper: the constructor returns a function instead.
// biome-ignore-all lint/correctness/noConstructorReturn: subclasses add their fields to that function.

import { findDescriptor } from '../introspect/lookup.js';
import { defineHidden } from '../support/define.js';
import { expectFunction } from '../support/misuse.js';
import type { ArgsOf, Method, ResultOf } from '../support/types.js';
import { declareKind, functionKindOf } from './shape.js';

export interface Callable {
  (...args: ArgsOf<this['invoke']>): ResultOf<this['invoke']>;
  // The `call`, `apply` and `bind` that the class inherits from `Function` do not check their arguments.
  call: CallableFunction['call'];
  apply: CallableFunction['apply'];
  bind: CallableFunction['bind'];
}

/**
 * A base class whose instances are real functions, like Python's `__call__`. A call runs `invoke`, with the instance
 * as `this`.
 *
 * @example
 * class Counter extends Callable {
 *   #count = 0;
 *   invoke(step: number) {
 *     return (this.#count += step);
 *   }
 * }
 * new Counter()(2); // 2
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the constructor does return a function.
export abstract class Callable extends Function {
  abstract invoke(...args: never): unknown;

  // @ts-expect-error Calling `super` would compile a function from text, which a Content Security Policy forbids.
  constructor() {
    const { name, prototype } = new.target;
    const self = (...args: unknown[]): unknown => {
      const { invoke } = self as { invoke?: unknown };
      expectFunction('Callable', `${name}'s invoke`, invoke);
      return invoke.apply(self, args);
    };
    Object.setPrototypeOf(self, prototype);
    // A function's own read-only `name` and `length` would hide the subclass's, and refuse its assignments.
    const own = { name, length: (prototype.invoke as Method | undefined)?.length ?? 0 };
    for (const [key, value] of Object.entries(own)) {
      Reflect.deleteProperty(self, key);
      if (findDescriptor(prototype, key)?.writable === false) defineHidden(self, key, value);
    }
    const kind = functionKindOf(Object(prototype.invoke));
    if (kind && !(Symbol.toStringTag in prototype)) declareKind(self, kind);
    return self as never;
  }
}
