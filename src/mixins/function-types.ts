// The types of plain mixin functions, as other libraries publish them.

import type { AnyClass } from '../support/types.js';
import type { Mixin, MixinParts, StaticKeys, StaticsOf } from './types.js';

/** Accepts every plain mixin function, whatever it requires of its base. */
export type MixinFunction = (base: never) => AnyClass;

/** The mixin that `M` stands for: itself, or that of a plain function. A type parameter counts as its constraint. */
export type MixinOf<M> = M extends MixinParts
  ? // Not `M`, or `mixin(fn)` in a list would infer its function from the list's type, and give it a base of `never`.
    Mixin<M['prototype'], M['~parts']['statics'], M['~parts']['required']>
  : M extends (base: infer Base) => infer Result
    ? Mixin<KnownInstance<Added<Base, Result>> & KnownInstance<Base>, StaticsOf<Known<Result>>, Needs<Base>>
    : never;

/** Just what each item of `List` adds. The members that a plain function requires would hide the base's own. */
export type Additions<List> = {
  [K in keyof List]: List[K] extends MixinParts
    ? List[K]
    : List[K] extends (base: infer Base) => infer Result
      ? MixinParts<KnownInstance<Added<Base, Result>>, StaticsOf<Known<Added<Base, Result>>>>
      : List[K];
};

/** What a plain function requires, as `MembersOf` gives it. */
type Needs<Base> = KnownInstance<Base> & StaticKeys<Known<Base>>;
/** What a generic function's result has beside its base. Left together, a base of `Constructor<any>` makes all `any`. */
type Added<Base, Result> = Result extends Known<Base> & infer Own ? Own : Result;
/** `T`, but `unknown` for `any`, which would switch off the checks of the whole class. */
type Known<T> = unknown extends T ? unknown : T;
type KnownInstance<C> = Known<C> extends AnyClass<infer T> ? Known<T> : unknown;
