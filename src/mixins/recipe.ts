// Every copy of boundkit reads and writes what is kept under these symbols, as with those of `introspect/marks.ts`.
// So add to these shapes, but change nothing.

import { chainOf } from '../introspect/lookup.js';
import { MIXIN, markOf } from '../introspect/marks.js';
import type { AnyClass } from '../support/types.js';
import { isFunction } from '../support/values.js';

/** On a mixin: its `Recipe`. */
export const RECIPE = Symbol.for('boundkit.recipe');

/** The function of a mixin, which extends the class it is given. */
export type Extender = (base: AnyClass) => unknown;

/** A mixin as the library sees it. */
export type Applicable = AnyClass & { readonly [RECIPE]: Recipe };

export interface Recipe {
  factory: Extender;
  /** The mixin itself and all that it builds on, nearest first. */
  readonly order: readonly Applicable[];
  /**
   * The class made for each base, or the base itself if the function returned that. The class refers to its base, and
   * a `WeakMap` lets the two go together.
   */
  readonly classes: WeakMap<AnyClass, AnyClass>;
  /** The prototypes of those classes, for `instanceof`. */
  readonly prototypes: WeakSet<object>;
  /** One for each family that the mixin is a member of. It throws if `mixins` cannot be in one class. */
  checks?: readonly ((mixins: readonly Applicable[]) => void)[];
}

export function isMixin(value: unknown): value is Applicable {
  return isFunction(value) && RECIPE in value;
}

/** The mixins that made a class of the chain of `cls`, nearest first. */
export function mixinsIn(cls: unknown): Applicable[] {
  return chainOf(Object(cls))
    .map((link) => markOf(MIXIN, link)?.mixin)
    .filter(isMixin);
}

/** Whether `mixin` made a class of the chain of `cls`, or found that one needed nothing added. */
export function hasMixin(cls: AnyClass, mixin: Applicable): boolean {
  return mixinsIn(cls).includes(mixin) || chainOf(cls).some((link) => mixin[RECIPE].classes.get(link) === link);
}

/** The prototypes that `instanceof` looks at. */
export function prototypesOf(value: unknown): object[] {
  return chainOf(Object.getPrototypeOf(Object(value)));
}
