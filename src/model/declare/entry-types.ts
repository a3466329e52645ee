import type { Key } from '../../support/types.js';
import type { Flat, Input, Note, Noted, Output } from '../factories/types.js';

/** What the options `O` add to the type of an attribute. */
export type Absent<O> =
  | (O extends { readonly default: null } ? null : never)
  | Nullable<O>
  | ('optional' extends keyof O
      ? true extends O['optional']
        ? O extends { readonly default: unknown }
          ? never
          : undefined
        : never
      : never);

type Nullable<O> = 'nullable' extends keyof O ? (true extends O['nullable'] ? null : never) : never;

/** Where in the JSON an attribute with the options `O` finds its `In`, and whether it may be left out. */
export type Reading<In, O> = {
  readonly input: In | Nullable<O>;
  readonly key: 'path' extends keyof O ? string : O extends { readonly key: infer K } ? K : undefined;
  readonly optional: O extends { readonly optional: true } | { readonly default: unknown } ? true : false;
};

type Fits<T, Field> = [T] extends [Field]
  ? unknown
  : { 'The result of the factory does not fit the type of the field': { factory: T; field: Field } };

/**
 * The result of `staticFactory` and `classFactory`: a decorator for a field or an `accessor`, and an entry for
 * `attributes`. It builds a `T`, and also whatever the static method `Name` builds, which a decorator cannot see.
 *
 * @example
 * const seconds: Entry<number> = staticFactory(Number, { default: 3600 });
 */
export interface Entry<T = unknown, Name = never, How = unknown> {
  <This, Field>(
    value: ClassAccessorDecoratorTarget<This, Field>,
    context: ClassAccessorDecoratorContext<This, Field> & Fits<T, Field>,
  ): ClassAccessorDecoratorResult<This, Field>;
  <This, Field>(
    value: undefined,
    context: ClassFieldDecoratorContext<This, Field> & Fits<T, Field>,
  ): (initial: Field) => Field;
  readonly '~entry': { readonly types?: { readonly value: T; readonly name: Name } };
  readonly '~reading'?: Note<How>;
}

type StaticOutput<Base, Name> = Name extends keyof Base ? Output<Base[Name]> : unknown;

/** The fields that a map declares. */
export type Fields<Map, Base> = {
  -readonly [K in keyof Map]: Map[K] extends {
    readonly '~entry': { readonly types?: { readonly value: infer T; readonly name: infer Name } };
  }
    ? T | StaticOutput<Base, Name>
    : Output<Map[K]>;
};

/** An entry that has been annotated as an `Entry` no longer says where it reads. */
type Unknown = { readonly input: unknown; readonly key: string; readonly optional: true };

type ReadingOf<E> = E extends { readonly '~entry': unknown; readonly '~reading'?: infer N }
  ? unknown extends Noted<N>
    ? Unknown
    : Noted<N>
  : Reading<Input<E>, unknown>;

type KeyOf<R, Name> = R extends { readonly key: infer K extends Key } ? K : Name;

type InputIn<R> = R extends { readonly input: infer In } ? In : never;

/** A schema decides about an absent value itself, and its input type says whether it allows one. */
type MayBeLeftOut<R> = R extends { readonly optional: true }
  ? true
  : undefined extends InputIn<R>
    ? unknown extends InputIn<R>
      ? false
      : true
    : false;

/** The JSON that a map reads. */
export type Keys<Map> = Flat<
  {
    -readonly [K in keyof Map as MayBeLeftOut<ReadingOf<Map[K]>> extends true
      ? never
      : KeyOf<ReadingOf<Map[K]>, K>]: InputIn<ReadingOf<Map[K]>>;
  } & {
    -readonly [K in keyof Map as MayBeLeftOut<ReadingOf<Map[K]>> extends true
      ? KeyOf<ReadingOf<Map[K]>, K>
      : never]?: InputIn<ReadingOf<Map[K]>>;
  }
>;
