import type { AnyClass, Key } from '../../../support/types.js';

/**
 * The part of the Standard Schema interface (version 1) that boundkit reads and offers.
 *
 * @example
 * const schema: Schema<Lease> = schemaOf(Lease);
 */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Declared as a method, so that a function may state the raw type it expects, and gets `unknown` if it does not. */
type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

/**
 * What can build an attribute: a function, a class, a Standard Schema, or one of the five strict conversions.
 *
 * @example
 * const port: Factory<number> = (raw) => Number(raw);
 */
export type Factory<T = unknown> = Callback<[raw: unknown], T> | AnyClass<T> | Schema<T>;

export type ClassCallback = Callback<[cls: AnyClass, raw: unknown], unknown>;

/** What the factory `F` builds. */
export type Output<F> = F extends StringConstructor
  ? string
  : F extends NumberConstructor
    ? number
    : F extends BooleanConstructor
      ? boolean
      : F extends Schema
        ? NonNullable<F['~standard']['types']>['output']
        : F extends AnyClass<infer Instance>
          ? Instance
          : F extends (...args: never) => infer Result
            ? Result
            : unknown;

/**
 * How an attribute of type `T` is read and written.
 *
 * @example
 * const options: AttributeOptions<number> = { key: 'lease_time', default: 3600 };
 */
export interface AttributeOptions<T = unknown> {
  /** Its key in the data. By default, its name. */
  readonly key?: string;
  /** An absent value is `undefined`, not an issue. */
  readonly optional?: boolean;
  /** `null` is kept, rather than counted as absent. */
  readonly nullable?: boolean;
  /** For an absent value: a primitive, or a function that runs for each instance. The factory does not see it. */
  readonly default?: (T & (string | number | bigint | boolean | symbol)) | null | (() => T);
  /** For `toPlain`: turns the value back into what the factory reads. It never gets `null` or `undefined`. */
  serialize?(value: NonNullable<T>): unknown;
}

/** What the options `O` add to the type of an attribute. */
export type Absent<O> =
  | (O extends { readonly default: null } ? null : never)
  | ('nullable' extends keyof O ? (true extends O['nullable'] ? null : never) : never)
  | ('optional' extends keyof O
      ? true extends O['optional']
        ? O extends { readonly default: unknown }
          ? never
          : undefined
        : never
      : never);

/**
 * One attribute of a class, as `attributesOf` reports it.
 *
 * @example
 * const { key, kind, factory }: Attribute = attributesOf(Lease).get('seconds')!;
 */
export interface Attribute extends AttributeOptions {
  readonly name: Key;
  readonly key: string;
  readonly kind: 'static' | 'class';
  /** What was given to `staticFactory` or `classFactory`. */
  readonly factory: unknown;
  readonly optional: boolean;
  readonly nullable: boolean;
}

type Fits<T, Field> = [T] extends [Field]
  ? unknown
  : { 'The result of the factory does not fit the type of the field': { factory: T; field: Field } };

/**
 * The result of `staticFactory` and `classFactory`: a field decorator, and an entry for `attributes`. It builds a `T`,
 * and also whatever the static method `Name` builds, which a decorator cannot see.
 *
 * @example
 * const seconds: Entry<number> = staticFactory(Number, { default: 3600 });
 */
export interface Entry<T = unknown, Name = never> {
  <This, Field>(
    value: undefined,
    context: ClassFieldDecoratorContext<This, Field> & Fits<T, Field>,
  ): (initial: Field) => Field;
  readonly '~entry': { readonly types?: { readonly value: T; readonly name: Name } };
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

/**
 * JSON-safe data, as `toPlain` gives it.
 *
 * @example
 * const plain: Plain = toPlain([lease]);
 */
export type Plain = string | number | boolean | null | Plain[] | { [key: string]: Plain };
