import { chainOf } from '../introspect/lookup.js';
import { expectFunction, misuse } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { type Applicable, applyAll, orderOf, RECIPE, type Recipe } from './apply.js';
import { nameOfMixin } from './naming.js';
import type {
  Constructor,
  InstanceOf,
  InstanceOfAll,
  MembersOf,
  Mixin,
  MixinParts,
  PartOfAll,
  StaticKeys,
  StaticsOf,
  Unmet,
} from './types.js';

/**
 * Defines a mixin from a function that extends the class it is given. With a list first, it builds on those mixins:
 * they are applied before it, and its `this` and `super` include them. Annotate `Base` to require something of it.
 *
 * @example
 * const Timestamped = mixin((Base) => class Timestamped extends Base {
 *   created = new Date();
 * });
 * const Audited = mixin([Timestamped], (Base) => class Audited extends Base {
 *   age() {
 *     return Date.now() - this.created.getTime();
 *   }
 * });
 */
export function mixin<Result extends AnyClass, Base extends AnyClass = Constructor>(
  factory: (base: Base) => Result,
): Mixin<InstanceOf<Result>, StaticsOf<Result>, MembersOf<Base>>;
export function mixin<
  const List extends readonly MixinParts[],
  Result extends AnyClass,
  Base extends AnyClass = Constructor<object & InstanceOfAll<List>> & PartOfAll<List, 'statics'>,
>(
  dependencies: List,
  factory: (base: Base) => Result,
): Mixin<
  InstanceOf<Result> & InstanceOfAll<List>,
  StaticsOf<Result> & PartOfAll<List, 'statics'>,
  Unmet<MembersOf<Base>, object & InstanceOfAll<List> & StaticKeys<PartOfAll<List, 'statics'>>> &
    PartOfAll<List, 'required'>
>;
export function mixin(first: unknown, second?: unknown): unknown {
  const [dependencies, factory] = Array.isArray(first) ? [first, second] : [[], first];
  expectFunction('mixin', 'the factory', factory);
  if (/^class\b/.test(String(factory))) {
    throw misuse('mixin', `${factory.name} is a class. Use mixin((Base) => class extends Base {}).`);
  }
  const name = nameOfMixin(factory, new Error());

  function self(base: unknown): AnyClass {
    if (new.target) throw misuse(self.name, 'a mixin is not a class. Extend mix(Base, …) instead.');
    return applyAll(self.name, base, [self]);
  }
  const order = [self as unknown as Applicable, ...orderOf(name, dependencies, [])];
  const recipe: Recipe = { factory, order, classes: new WeakMap(), prototypes: new WeakSet() };
  const hasInstance = (value: object): boolean =>
    chainOf<object>(Object.getPrototypeOf(Object(value))).some((link) => recipe.prototypes.has(link));
  return Object.defineProperties(self, {
    name: { value: name },
    [RECIPE]: { value: recipe },
    [Symbol.hasInstance]: { value: hasInstance },
  });
}
