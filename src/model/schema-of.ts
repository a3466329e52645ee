import { defineHidden } from '../support/define.js';
import { expectThat, label, misuse } from '../support/misuse.js';
import { type CheckedOptions, optionsIn, type Trailing } from '../support/options.js';
import type { AnyClass } from '../support/types.js';
import { type BuildOptions, buildOptionsIn } from './build-options.js';
import { modelClassOf } from './core/model-class.js';
import { withOptions } from './core/progress.js';
import type { ModelType } from './core/types.js';
import { expectModel } from './declare/declarations.js';
import { MODEL_OF_SCHEMA } from './factories/schema.js';
import type { DataName, Flat, InputOf, JsonSchema, Schema, SchemaResult } from './factories/types.js';
import { jsonSchemaOf } from './json-schema/describe.js';
import { DIALECTS, isTarget, type Wanted } from './json-schema/documents.js';
import { dataOf, readAgain } from './read-again.js';
import { readPartial } from './read-partial.js';
import { resultOf } from './result.js';

type SchemaOptions = BuildOptions & {
  /** For a PATCH: the result is a plain object of the values that were present, by field name. */
  readonly partial?: boolean | undefined;
};

/** What a caller has for the schemas of other libraries, on the attributes. */
type ForLibraries = { readonly libraryOptions?: Record<string, unknown> | undefined };

type Convert = (options: { readonly target: string } & ForLibraries) => JsonSchema;

/** A Standard Schema that is a Standard JSON Schema too. */
type ModelSchema<Output, Input> = {
  readonly '~standard': Schema<Output, Input>['~standard'] & {
    readonly validate: (value: unknown, options?: ForLibraries) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly jsonSchema: { readonly input: Convert; readonly output: Convert };
  };
};

// biome-ignore lint/suspicious/noExplicitAny: it is the only input type that form libraries compile against.
type Anything = any;

type IsPartial<O> = O extends { readonly partial: infer Flag } ? Flag : false;

type Validated<T, Partly> = Partly extends true ? Flat<{ -readonly [K in DataName<T>]?: T[K] }> : T;

type Accepted<C, O> = O extends { readonly source: 'json' }
  ? IsPartial<O> extends false
    ? InputOf<C>
    : Partial<InputOf<C>>
  : Anything;

/**
 * A model class as a Standard Schema and a Standard JSON Schema, for servers, form libraries and tool calling. It
 * validates with `from`, so its output is an instance.
 *
 * @example
 * app.post('/leases', sValidator('json', schemaOf(Lease, { source: 'json' })), (c) => c.json(c.req.valid('json')));
 */
export function schemaOf<T extends object, const O extends Trailing<SchemaOptions> = undefined, C = unknown>(
  cls: AnyClass<T> & C,
  options?: O & CheckedOptions<O, SchemaOptions>,
): ModelSchema<Validated<T, IsPartial<O>>, Accepted<C, O>>;
export function schemaOf(cls: unknown, argument?: unknown): unknown {
  const { partial = false } = optionsIn<SchemaOptions>(argument);
  const own = buildOptionsIn('schemaOf', argument);
  expectModel('schemaOf', cls);
  expectThat(typeof partial === 'boolean', 'schemaOf', 'partial', 'a boolean', partial);
  const model: ModelType = cls;
  const options = { ...own, validating: true, ...(own.source && { readAgain }) } as const;

  function build(data: unknown): object {
    if (!(data instanceof model)) return partial ? readPartial(model, data) : model.from(data);
    if (partial) return readPartial(modelClassOf(data), dataOf(data));
    return own.source ? readAgain(data) : model.from(data);
  }

  function validate(data: unknown, asked?: unknown): SchemaResult<object> {
    const { libraryOptions } = optionsIn<ForLibraries>(asked);
    return resultOf(libraryOptions ? { ...options, libraryOptions } : options, build, data);
  }

  function describe(side: Wanted['side'], asked: unknown): JsonSchema {
    const { target, libraryOptions } = optionsIn<Parameters<Convert>[0]>(asked);
    if (!isTarget(target)) {
      const targets = Object.keys(DIALECTS).map(label).join(', ');
      throw misuse('jsonSchema', `the target must be one of ${targets}, but it is ${label(String(target))}.`);
    }
    return withOptions(own, () => jsonSchemaOf(model, { side, target, partial, libraryOptions }));
  }

  const jsonSchema = {
    input: (asked: unknown) => describe('input', asked),
    output: (asked: unknown) => describe('output', asked),
  };
  const standard = { version: 1, vendor: 'boundkit', validate, jsonSchema };
  defineHidden(standard, MODEL_OF_SCHEMA, model);
  return { '~standard': standard };
}
