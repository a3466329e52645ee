import { expectFunction } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { defineMixin } from './define.js';
import type { MixinFunction, MixinOf } from './function-types.js';
import type { BuiltOn, InstanceOfAll, PartOfAll } from './list-types.js';
import type { Constructor, InstanceOf, MembersOf, Mixin, MixinParts, StaticsOf } from './types.js';

/**
 * Defines a mixin from a function that extends the class it is given. With a list first, it builds on those mixins:
 * they are applied before it, and its `this` and `super` include them. Annotate `Base` to require something of it.
 * The same function with the same list gives the same mixin.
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
/** A generic function, as other libraries publish. The constraint of its type parameter is what it requires. */
export function mixin<F extends MixinFunction>(factory: F): MixinOf<F>;
// The default passes over a function whose `Base` has no annotation, which gets its type from the next signature.
/** A generic function that builds on the mixins listed. */
export function mixin<const List extends readonly (MixinParts | MixinFunction)[], F extends MixinFunction = never>(
  dependencies: List,
  factory: F,
): BuiltOn<List, MixinOf<F>>;
/** A mixin that builds on those listed. They are applied before it, and its `this` and `super` include them. */
export function mixin<
  const List extends readonly (MixinParts | MixinFunction)[],
  Result extends AnyClass,
  Base extends AnyClass = Constructor<object & InstanceOfAll<List>> & PartOfAll<List, 'statics'>,
>(
  dependencies: List,
  factory: (base: Base) => Result,
): BuiltOn<List, Mixin<InstanceOf<Result>, StaticsOf<Result>, MembersOf<Base>>>;
export function mixin(first: unknown, second?: unknown): unknown {
  const [dependencies, factory] = Array.isArray(first) ? [first, second] : [[], first];
  expectFunction('mixin', 'the factory', factory);
  return defineMixin('mixin', factory, dependencies, new Error());
}
