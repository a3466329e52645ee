import type { AnyClass } from '../support/types.js';
import { applyAll, expectBase } from './apply.js';
import { asMixin } from './define.js';
import type { Additions } from './function-types.js';
import type { CheckedMixins, InstanceOfAll, Listed, PartOfAll } from './list-types.js';
import type { AnyBase, MembersOf, Mixed } from './types.js';

/**
 * `base` with the mixins applied, as a chain of real classes in C3 order. A later mixin wins over an earlier one, so
 * `mix(Base, A, B)` is Python's `(B, A, Base)`. Each mixin appears once, and the same arguments give the same class.
 * A plain `(Base) => class` function, as other libraries publish, is a mixin too.
 *
 * @example
 * class Order extends mix(Entity, Audited, Serializable) {}
 */
export function mix<Base extends AnyBase, List extends Listed[]>(
  base: Base,
  ...mixins: List extends CheckedMixins<MembersOf<Base>, List> ? List : CheckedMixins<MembersOf<Base>, List>
): Mixed<Base, InstanceOfAll<Additions<List>>, PartOfAll<Additions<List>, 'statics'>>;
export function mix(base: unknown, ...mixins: unknown[]): AnyClass {
  expectBase('mix', base);
  const trace = new Error();
  const listed = mixins.map((each) => asMixin('mix', each, trace));
  return applyAll('mix', base, listed);
}
