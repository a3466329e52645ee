import type { AnyClass } from '../support/types.js';

/**
 * A class whose instances are `T`. As the type of a mixin's `Base`, it states what the mixin requires.
 *
 * @example
 * const Linked = mixin((Base: Constructor<{ id: string }>) => class extends Base {});
 */
export type Constructor<T = object> = new (...args: unknown[]) => T;

/** The one shape that TypeScript merges with the other constructors of an intersection, keeping their parameters. */
// biome-ignore lint/suspicious/noExplicitAny: no other parameter type has that effect, and no caller sees it.
type Adds<Instance> = new (...args: any[]) => Instance;

/** What a mixin adds and needs. Only the compiler reads these. */
export interface MixinParts<Instance = object, Statics = unknown, Required = unknown> {
  /** Through this, `instanceof` narrows, and `typeof Timestamped.prototype` names the instance type. */
  readonly prototype: Instance;
  readonly '~parts': { readonly statics: Statics; readonly required: Required };
}

/**
 * The result of `mixin`. Call it with a class to apply it, or put it right of `instanceof`.
 *
 * @example
 * const Named: Mixin<{ name: string }> = mixin((Base) => class extends Base { name = ''; });
 */
export interface Mixin<Instance = object, Statics = unknown, Required = unknown>
  extends MixinParts<Instance, Statics, Required> {
  <Base extends AnyClass>(base: Base & Meets<MembersOf<Base>, Required>): Mixed<Base, Instance, Statics>;
  readonly name: string;
}

export type InstanceOf<C> = C extends AnyClass<infer T> ? T : never;
/** The members of a class, for checking a requirement. The keys of its statics are as a message should show them. */
export type MembersOf<C> = InstanceOf<C> & StaticKeys<C>;
export type StaticKeys<C> = { [K in keyof C as K extends 'prototype' | symbol ? never : `static ${K & string}`]: C[K] };
export type StaticsOf<C> = { [K in keyof C as Exclude<K, 'prototype'>]: C[K] };

/**
 * The class that `mix` returns: `Base` with the members and statics of mixins. They come first in the intersection, so
 * their overloads win.
 *
 * @example
 * const Stamped: Mixed<typeof Entity, { created: Date }, unknown> = Timestamped(Entity);
 */
export type Mixed<Base, Instance, Statics> = Statics & Adds<Instance> & Base & { readonly prototype: Instance };

type Part<M, K extends 'statics' | 'required'> = M extends MixinParts ? M['~parts'][K] : never;

export type InstanceOfAll<List> = List extends readonly [...infer Rest, infer Last extends MixinParts]
  ? Last['prototype'] & InstanceOfAll<Rest>
  : unknown;

export type PartOfAll<List, K extends 'statics' | 'required'> = List extends readonly [...infer Rest, infer Last]
  ? Part<Last, K> & PartOfAll<Rest, K>
  : unknown;

/** The members of `Required` that `Have` lacks, or has with another type. */
type Lacking<Have, Required> = {
  [K in keyof Required]-?: Have extends Pick<Required, K> ? never : K;
}[keyof Required];

/** Nothing if `Have` will do, else a sentence that the compiler prints. */
export type Meets<Have, Required> = [Have] extends [Required]
  ? unknown
  : [Lacking<Have, Required>] extends [never]
    ? 'This mixin requires a base that extends a particular class'
    : `This mixin requires its base to have the member '${Lacking<Have, Required> & string}'`;

/** `List`, with each mixin checked against the base and the mixins listed before it. */
export type CheckedMixins<Have, List> = List extends readonly [infer First extends MixinParts, ...infer Rest]
  ? [
      unknown extends Meets<Have, Part<First, 'required'>> ? First : Meets<Have, Part<First, 'required'>>,
      ...CheckedMixins<Have & First['prototype'] & StaticKeys<Part<First, 'statics'>>, Rest>,
    ]
  : List;

/** What is left of a mixin's requirement for its base to meet, given what its own dependencies supply. */
export type Unmet<Required, Supplied> = [Supplied] extends [Required]
  ? unknown
  : [keyof Required & keyof Supplied] extends [never]
    ? Required
    : Omit<Required, keyof Supplied>;
