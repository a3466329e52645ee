import { chainOf } from '../introspect/lookup.js';
import { MIXIN, markOf } from '../introspect/marks.js';
import { expectThat, misuse } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { extendsClass, isFunction } from '../support/values.js';
import { contradiction, linearize } from './linearize.js';
import { isGivenName } from './naming.js';

export const RECIPE = Symbol.for('boundkit.recipe');

/** A mixin as the library sees it. */
export type Applicable = AnyClass & { readonly [RECIPE]: Recipe };

export interface Recipe {
  readonly factory: (base: AnyClass) => unknown;
  /** The mixin itself and all that it builds on, nearest first. */
  readonly order: readonly Applicable[];
  /** The class made for each base. The class refers to its base, and a `WeakMap` lets the two go together. */
  readonly classes: WeakMap<AnyClass, AnyClass>;
  /** The prototypes of those classes, for `instanceof`. */
  readonly prototypes: WeakSet<object>;
}

function isMixin(value: unknown): value is Applicable {
  return isFunction(value) && RECIPE in value;
}

/** The mixins already in `cls`, nearest first. */
function mixinsIn(cls: unknown): Applicable[] {
  return chainOf(cls as object).flatMap((link) => (markOf(MIXIN, link)?.mixin as Applicable | undefined) ?? []);
}

/** The order of `listed` and all that they build on, nearest first and without those in `present`. */
export function orderOf(api: string, listed: readonly unknown[], present: readonly Applicable[]): Applicable[] {
  for (const each of listed) {
    if (isMixin(each)) continue;
    const found = isFunction(each) ? each.name : String(each);
    throw misuse(api, `${found || 'an argument'} is not a mixin. Use mixin((Base) => class extends Base {}).`);
  }
  const nearestFirst = [...new Set([...(listed as Applicable[])].reverse())];
  const orders = nearestFirst.map((each) => each[RECIPE].order);
  const absent = [...orders, nearestFirst].map((list) => list.filter((each) => !present.includes(each)));
  const order = linearize(api, absent);

  // Nothing can be slid under what the base has, so its order must already suit every mixin.
  const whole = [...order, ...present];
  const broken = orders.find((list) =>
    whole.filter((each) => list.includes(each)).some((each, at) => each !== list[at]),
  );
  if (broken) throw contradiction(api, broken, 'fits those that the base has. Mix them into it together.');
  return order;
}

function applyOne(base: AnyClass, mixin: Applicable): AnyClass {
  const { factory, classes, prototypes } = mixin[RECIPE];
  // A factory further down may have applied this one by hand.
  if (mixinsIn(base).includes(mixin)) return base;
  const known = classes.get(base);
  if (known) return known;
  const cls = factory(base);
  if (cls === base || !extendsClass(cls, base) || markOf(MIXIN, cls)) {
    throw misuse(mixin.name, 'the factory must return a new class that extends its argument.');
  }
  if (!isGivenName(cls.name)) Object.defineProperty(cls, 'name', { value: mixin.name });
  Object.defineProperty(cls, MIXIN, { value: { on: cls, mixin } });
  classes.set(base, cls);
  prototypes.add(cls.prototype);
  return cls;
}

export function applyAll(api: string, base: unknown, listed: readonly unknown[]): AnyClass {
  if (isMixin(base)) throw misuse(api, `${base.name} is a mixin, but the base must be a class, such as Object.`);
  expectThat(isFunction(base) && base.prototype, api, 'the base', 'a class', base);
  return orderOf(api, listed, mixinsIn(base)).reduceRight(applyOne, base as unknown as AnyClass);
}
