import type { AnyClass } from '../../support/types.js';

/**
 * The part of the Standard Schema interface (version 1) that boundkit reads and offers.
 *
 * @example
 * const schema: Schema<Lease> = schemaOf(Lease);
 */
export interface Schema<Output = unknown, Input = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export type SchemaIssue = {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
};

export type JsonSchema = Record<string, unknown>;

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
 * Carries the type `T` on another, with no value at run time. Any two such notes are assignable to each other, so a
 * note never decides whether a program compiles.
 */
export type Note<T> = { readonly note: T } | object;

export type Noted<N> = N extends { readonly note: infer T } ? T : never;

/** A factory that boundkit has made, which reads the JSON `In`. */
export type Reads<In, Out> = ((raw: unknown) => Out) & { readonly '~input'?: Note<In> };

type AnyData = Record<string, unknown>;

/** The names of the members of `T` that are no methods. */
export type DataName<T> = { [K in keyof T]-?: T[K] extends (...args: never) => unknown ? never : K }[keyof T];

type IsWritable<T, K extends keyof T> =
  (<X>() => X extends Pick<T, K> ? 1 : 2) extends <X>() => X extends { -readonly [P in K]: T[P] } ? 1 : 2
    ? true
    : false;

type WritableName<T, K extends keyof T> = K extends unknown ? (IsWritable<T, K> extends true ? K : never) : never;

export type Flat<T> = { [K in keyof T]: T[K] } & unknown;

/**
 * `Known`, for an instance `T` whose members `Others` are not in any map. Each may be a decorated attribute, which
 * types cannot see. A read-only one is more likely a getter, so it is allowed as a key and spoils no others.
 */
type Beside<Known, T, Others extends keyof T> = [Others] extends [never]
  ? Known
  : [WritableName<T, Others>] extends [never]
    ? Flat<Known & { -readonly [K in Others]?: unknown }>
    : AnyData;

/**
 * The JSON that a class made by `attributes` reads. Where types cannot see its keys, as with decorators, `keyStyle` or
 * `path`, it is `Record<string, unknown>`.
 *
 * @example
 * const body: InputOf<typeof Lease> = { duid: '00:03', seconds: 60 };
 */
export type InputOf<C> = C extends { readonly keyStyle: unknown }
  ? AnyData
  : C extends { readonly prototype: infer T; readonly '~json'?: infer N }
    ? [Noted<N>] extends [never]
      ? AnyData
      : Noted<N> extends { readonly keys: infer Known; readonly names: infer Names }
        ? string extends keyof Known
          ? AnyData
          : Beside<Known, T, Exclude<DataName<T>, Names>>
        : AnyData
    : AnyData;

/** What the JSON for an instance of a class that is no model is. */
type InputForClass<T> = T extends Date | RegExp | { readonly href: string; readonly searchParams: object }
  ? string
  : T extends readonly unknown[] | ReadonlySet<unknown>
    ? unknown[]
    : T extends ArrayBufferView & ArrayLike<number>
      ? number[]
      : unknown;

/** The JSON that the factory `F` reads. */
export type Input<F> = F extends StringConstructor | NumberConstructor | BooleanConstructor
  ? Output<F>
  : F extends BigIntConstructor
    ? string | number
    : F extends Schema
      ? NonNullable<F['~standard']['types']>['input']
      : F extends AnyClass<infer Instance>
        ? F extends { from: unknown; readonly prototype: { toJSON(): object } }
          ? InputOf<F>
          : InputForClass<Instance>
        : '~input' extends keyof F
          ? Noted<F['~input']>
          : F extends (raw: infer Raw) => unknown
            ? Raw
            : unknown;
