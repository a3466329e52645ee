import type { AnyClass } from '../support/types.js';
import { applyAll } from './apply.js';
import type { CheckedMixins, InstanceOfAll, MembersOf, Mixed, MixinParts, PartOfAll } from './types.js';

/**
 * `base` with the mixins applied, as a chain of real classes in C3 order. A later mixin wins over an earlier one, so
 * `mix(Base, A, B)` is Python's `(B, A, Base)`. Each mixin appears once, and the same arguments give the same class.
 *
 * @example
 * class Order extends mix(Entity, Audited, Serializable) {}
 */
export function mix<Base extends AnyClass, List extends MixinParts[]>(
  base: Base,
  ...mixins: List extends CheckedMixins<MembersOf<Base>, List> ? List : CheckedMixins<MembersOf<Base>, List>
): Mixed<Base, InstanceOfAll<List>, PartOfAll<List, 'statics'>>;
export function mix(base: unknown, ...mixins: unknown[]): AnyClass {
  return applyAll('mix', base, mixins);
}
