// Values are built before any field exists, but a field's initializer would overwrite them. So they wait on the
// instance, in a private field that no reflection shows, until each field comes to take its own.

import type { Declaration } from './model-class.js';

/** The values of one instance under construction. */
export interface Build {
  readonly values: readonly unknown[];
  /** The declaration after which nothing more is taken. */
  readonly last: Declaration | undefined;
  /** Decides a value that is `undefined`, now that the field's initializer has given `initial`. */
  settle(declaration: Declaration, initial: unknown): unknown;
}

class Borrowed {
  constructor(instance: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is what lets a subclass put a private field on any object.
    return instance;
  }
}

export class HandOff extends Borrowed {
  #build: Build | undefined;

  /** Attaches `build` to `instance`. */
  constructor(instance: object, build: Build) {
    super(instance);
    this.#build = build;
  }

  static take(instance: object, declaration: Declaration, initial: unknown): unknown {
    const build = (instance as HandOff).#build as Build;
    // The build refers to the input, which the finished instance must not retain.
    if (declaration === build.last) (instance as HandOff).#build = undefined;
    const value = build.values[declaration.index as number];
    return value === undefined ? build.settle(declaration, initial) : value;
  }
}
