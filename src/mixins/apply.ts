import { FAMILY, MIXIN, markOf } from '../introspect/marks.js';
import { expectThat, misuse } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { extendsClass, isFunction } from '../support/values.js';
import { isGivenName } from './naming.js';
import { orderOf } from './order.js';
import { type Applicable, hasMixin, isMixin, RECIPE } from './recipe.js';

/** A subclass that adds nothing, and has no name yet. */
function emptySubclass(cls: AnyClass): AnyClass {
  return class extends (cls as new () => object) {};
}

/** The class that stands for `mixin` in a chain, given the one that its function made. */
function markedClass(made: AnyClass, mixin: Applicable): AnyClass {
  // A class that another mixin made is in chains that lack this one too, and a frozen class cannot take a mark.
  const cls = markOf(MIXIN, made) || !Object.isExtensible(made) ? emptySubclass(made) : made;
  if (!isGivenName(cls.name)) Object.defineProperty(cls, 'name', { value: mixin.name });
  return Object.defineProperty(cls, MIXIN, { value: { on: cls, mixin } });
}

function applyOne(base: AnyClass, mixin: Applicable): AnyClass {
  const { factory, classes, prototypes } = mixin[RECIPE];
  // The function of an earlier mixin may have applied this one itself.
  if (hasMixin(base, mixin)) return base;
  const known = classes.get(base);
  if (known) return known;
  const made = factory(base);
  if (!extendsClass(made, base)) {
    throw misuse(mixin.name, 'the function must return a new class that extends its argument, or that argument.');
  }
  const cls = made === base ? base : markedClass(made, mixin);
  classes.set(base, cls);
  prototypes.add(cls.prototype);
  return cls;
}

export function expectBase(api: string, base: unknown): asserts base is AnyClass {
  expectThat(isFunction(base) && base.prototype, api, 'the base', 'a class', base);
  if (isMixin(base) || FAMILY in base) {
    const sort = isMixin(base) ? 'a mixin' : 'a mixinFamily';
    throw misuse(api, `${base.name} is ${sort}, but the base must be a class, such as Object.`);
  }
}

export function applyAll(api: string, base: AnyClass, listed: readonly Applicable[]): AnyClass {
  return orderOf(api, listed, base).reduceRight(applyOne, base);
}
