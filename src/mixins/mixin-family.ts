import { FAMILY } from '../introspect/marks.js';
import { ArgumentMap } from '../support/argument-map.js';
import { expectFunction, expectThat, misuse } from '../support/misuse.js';
import type { ResultOf } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { asMixin, expectPlainFunction } from './define.js';
import { FamilyMembers } from './family-members.js';
import type { MixinFunction, MixinOf } from './function-types.js';
import { nameOfMixin } from './naming.js';
import type { Applicable } from './recipe.js';
import type { MixinParts } from './types.js';

/**
 * A function that gives a mixin. `mixinFamily` accepts a union of two, so that neither lends its parameter types to
 * `make`: TypeScript 5.2 would take `(tries = 3)` for `never`.
 */
type Maker<Args extends unknown[]> = (...args: Args) => MixinParts | MixinFunction;

/**
 * `make`, which can also stand right of `instanceof`. TypeScript 5.2 narrows there only by a construct signature, so
 * the compiler cannot refuse `extends`.
 */
type Family<F, Instance> = F & { readonly prototype: Instance } & (abstract new (...args: never) => Instance);

/**
 * Defines a mixin that has options or type parameters. The same arguments give the same mixin, so it appears once in a
 * diamond. Objects are compared by identity. A class may have one member of a family, and `instanceof` the family is
 * true for any.
 *
 * @example
 * const Collection = mixinFamily(<T>() => mixin((Base) => class Collection extends Base {
 *   items: T[] = [];
 * }));
 * class Inbox extends mix(Entity, Collection<Mail>()) {}
 */
export function mixinFamily<F extends Maker<never> | Maker<unknown[]>>(
  make: F,
): Family<F, MixinOf<ResultOf<F>>['prototype']>;
export function mixinFamily(make: unknown): unknown {
  expectFunction('mixinFamily', 'the argument', make);
  expectPlainFunction('mixinFamily', make);
  const name = nameOfMixin(make, new Error());
  const byArguments = new ArgumentMap<Applicable>();
  const members = new FamilyMembers(name);

  const family = function (...args: unknown[]): Applicable {
    if (new.target) throw misuse(name, 'a mixinFamily is not a class. Call it, and give the result to mix(Base, …).');
    const known = byArguments.get(args);
    if (known) return known;
    const made = make(...args);
    expectThat(isFunction(made), name, 'the result', 'a mixin', made);
    const member = asMixin(name, made, new Error());
    members.add(member, args);
    byArguments.set(args, member);
    return member;
  };
  return Object.defineProperties(family, {
    name: { value: name },
    [FAMILY]: { value: true },
    [Symbol.hasInstance]: { value: (value: unknown) => members.hasInstance(value) },
  });
}
