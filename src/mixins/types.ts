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

declare abstract class Guarded {
  protected constructor(...args: never);
}

/** Accepts every class that can be extended, so also one whose constructor is `protected`. */
export type AnyBase = AnyClass | typeof Guarded;

/** What a mixin adds and needs. Only the compiler reads these. */
export interface MixinParts<Instance = unknown, Statics = unknown, Required = unknown> {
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
  <Base extends AnyBase>(base: Base & Meets<MembersOf<Base>, Required>): Mixed<Base, Instance, Statics>;
  readonly name: string;
}

/** A `protected` constructor cannot be matched, so there `prototype` gives the instance type. */
export type InstanceOf<C> = C extends AnyClass<infer T> ? T : C extends { prototype: infer T } ? T : never;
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
export type Mixed<Base, Instance, Statics> = IfGuarded<Base> &
  Statics &
  Adds<Instance> &
  Base & { readonly prototype: Instance };

/** A base whose constructor is `protected` must come first, or tsc 5 crashes where a subclass calls `new` on itself. */
type IfGuarded<Base> = [Base] extends [AnyClass] ? unknown : Base;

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
