import { FAMILY } from '../introspect/marks.js';
import { misuse } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { isClass, isFunction, isObject } from '../support/values.js';
import { applyAll, expectBase } from './apply.js';
import { nameOfMixin } from './naming.js';
import { orderOf } from './order.js';
import { type Applicable, type Extender, isMixin, prototypesOf, RECIPE, type Recipe } from './recipe.js';
import { slotOf } from './slots.js';

const ADVICE = 'Use mixin((Base) => class extends Base {}).';

/** Freezing a plain function makes its `prototype` read-only, as a class's is, so there only the source can tell. */
function needsNew(fn: Extender): boolean {
  return Object.isFrozen(fn) ? /^class\b/.test(String(fn)) : isClass(fn);
}

/** Refuses the functions that are easily given in place of another: a class, and a family that was not called. */
export function expectPlainFunction(api: string, fn: Extender): void {
  if (needsNew(fn)) throw misuse(api, `${fn.name || 'an argument'} is a class. ${ADVICE}`);
  if (FAMILY in fn) throw misuse(api, `${fn.name} is a mixinFamily. Call it to get a mixin.`);
}

function createMixin(name: string, factory: Extender, below: readonly Applicable[]): Applicable {
  function self(base: unknown): AnyClass {
    if (new.target) throw misuse(name, 'a mixin is not a class. Extend mix(Base, …) instead.');
    expectBase(name, base);
    return applyAll(name, base, [mixin]);
  }
  const mixin = self as unknown as Applicable;
  const recipe: Recipe = { factory, order: [mixin, ...below], classes: new WeakMap(), prototypes: new WeakSet() };
  const hasInstance = (value: unknown): boolean => prototypesOf(value).some((link) => recipe.prototypes.has(link));
  return Object.defineProperties(mixin, {
    name: { value: name },
    [RECIPE]: { value: recipe },
    [Symbol.hasInstance]: { value: hasInstance },
  });
}

/**
 * The one mixin that `factory` is with these dependencies. `trace` is an error made in the function that the user
 * called, for naming the mixin.
 */
export function defineMixin(
  api: string,
  factory: Extender,
  dependencies: readonly unknown[],
  trace: Error,
): Applicable {
  expectPlainFunction(api, factory);
  if (isMixin(factory) && dependencies.length === 0) return factory;
  const name = nameOfMixin(factory, trace);
  const listed = Array.from(dependencies, (each) => asMixin(name, each, trace));
  const below = orderOf(name, listed);
  const slot = slotOf(factory, below);
  slot.mixin ??= createMixin(name, factory, below);
  return slot.mixin;
}

/** The mixin that an item of a list stands for: itself, or that of a plain function. */
export function asMixin(api: string, listed: unknown, trace: Error): Applicable {
  if (isFunction(listed) && !needsNew(listed)) return defineMixin(api, listed, [], trace);
  const found = isObject(listed) ? isFunction(listed) && listed.name : String(listed);
  throw misuse(api, `${found || 'an argument'} is not a mixin. ${ADVICE}`);
}
