// What a list of mixins adds and requires, in `mix` and as a mixin's dependencies.

import type { AnyClass } from '../support/types.js';
import type { MixinFunction, MixinOf } from './function-types.js';
import type { Constructor, Meets, Mixin, MixinParts, StaticKeys } from './types.js';

/**
 * Accepts every mixin and every function, which `Checked` then looks at. It has one call signature only, so that a
 * function written in place gets `Constructor` as the type of its `Base`.
 */
export type Listed = MixinParts | ((base: Constructor) => AnyClass) | CallableFunction;

type Part<M, K extends 'statics' | 'required'> = MixinOf<M>['~parts'][K];

export type InstanceOfAll<List> = List extends readonly [...infer Rest, infer Last]
  ? MixinOf<Last>['prototype'] & InstanceOfAll<Rest>
  : unknown;

export type PartOfAll<List, K extends 'statics' | 'required'> = List extends readonly [...infer Rest, infer Last]
  ? Part<Last, K> & PartOfAll<Rest, K>
  : unknown;

/** `M` if it can be applied to a class that has `Have`, else a sentence that the compiler prints. */
type Checked<Have, M> = [M] extends [MixinParts | MixinFunction]
  ? unknown extends Meets<Have, Part<M, 'required'>>
    ? M
    : Meets<Have, Part<M, 'required'>>
  : [M] extends [(...args: never) => MixinParts | MixinFunction]
    ? 'Call this family to get a mixin'
    : 'This is not a mixin, nor a function that extends the class it is given';

/** `List`, with each mixin checked against the base and the mixins listed before it. */
export type CheckedMixins<Have, List> = List extends readonly [infer First, ...infer Rest]
  ? [
      Checked<Have, First>,
      ...CheckedMixins<Have & MixinOf<First>['prototype'] & StaticKeys<Part<First, 'statics'>>, Rest>,
    ]
  : List;

/** What is left of a mixin's requirement for its base to meet, given what its own dependencies supply. */
type Unmet<Required, Supplied> = [Supplied] extends [Required]
  ? unknown
  : [keyof Required & keyof Supplied] extends [never]
    ? Required
    : Omit<Required, keyof Supplied>;

/** The mixin `M`, with the dependencies `List` under it. It is conditional so that declarations name `Mixin`. */
export type BuiltOn<List, M> =
  M extends MixinParts<infer Instance, infer Statics, infer Required>
    ? Mixin<
        Instance & InstanceOfAll<List>,
        Statics & PartOfAll<List, 'statics'>,
        Unmet<Required, object & InstanceOfAll<List> & StaticKeys<PartOfAll<List, 'statics'>>> &
          PartOfAll<List, 'required'>
      >
    : never;
