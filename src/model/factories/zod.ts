// What zod 3 and 4 make of an absent value. A Standard Schema cannot say that, but zod's own objects can.

import { markHandled } from '../core/promises.js';
import type { Schema } from './types.js';
import { zodValidator } from './zod-validate.js';

interface Definition {
  /** In zod 4, the name of the type. In zod 3, the schema under a brand. */
  readonly type?: string | Zod;
  readonly typeName?: string;
  readonly coerce?: boolean;
  readonly effect?: { readonly type: string; transform(raw: unknown, context: object): unknown };
  /** What a codec does between `in` and `out`. */
  readonly transform?: unknown;
  readonly in?: Zod;
  readonly out?: Zod;
  readonly left?: Zod;
  readonly right?: Zod;
  readonly innerType?: Zod;
  readonly schema?: Zod;
  readonly options?: Zod[];
  getter?(): Zod;
}

interface Zod extends Schema {
  readonly _zod?: {
    readonly def: Definition;
    readonly traits: Set<string>;
    readonly optin?: string;
    readonly optout?: string;
  };
  readonly _def?: Definition;
}

/** What `schema` makes of `raw`, if it accepts that at once. */
function resultOf(schema: Zod, raw: unknown): { readonly value: unknown } | undefined {
  const result = zodValidator(schema)?.(raw);
  markHandled(result);
  return result && 'value' in result ? result : undefined;
}

/** The same question as `misreader`, for `next`, which gets what `before` makes of the value. */
function misreaderAfter(
  before: () => { readonly value: unknown } | undefined,
  next: Zod | undefined,
  nothing: unknown,
): Zod | undefined {
  // A step of the user's runs an extra time only if the answer depends on it.
  const result = misreader(next, nothing) && before();
  markHandled(result?.value);
  return result && result.value == null ? misreader(next, result.value) : undefined;
}

/**
 * The part of `schema` that would take `nothing`, which is `null` or `undefined`, for a value. `z.coerce` makes it
 * `'undefined'`, 0 or 1970. `exactOptional` allows a missing key, but cannot tell one from the value `undefined`.
 */
export function misreader(schema: Zod | undefined, nothing: unknown): Zod | undefined {
  const definition = schema?._zod?.def ?? schema?._def;
  if (!definition) return undefined;
  if (definition.coerce) return schema;
  const { innerType, options, left, right, in: first, out, effect } = definition;
  const type = String(definition.typeName ?? definition.type)
    .replace(/^Zod/, '')
    .toLowerCase();
  if (schema?._zod?.traits.has('$ZodExactOptional'))
    return nothing === undefined && !innerType?._zod?.optin ? schema : misreader(innerType, nothing);
  if (nothing === null ? type === 'nullable' : /^(optional|default|prefault)$/.test(type)) return undefined;
  if (type === 'branded') return misreader(definition.type as Zod, nothing);
  if (left) return misreader(left, nothing) ?? misreader(right, nothing);
  if (first && definition.transform) return misreader(first, nothing);
  if (first) return misreader(first, nothing) ?? misreaderAfter(() => resultOf(first, nothing), out, nothing);
  if (effect?.type === 'preprocess') {
    const preprocess = () => ({ value: effect.transform(nothing, { path: [], addIssue() {} }) });
    return misreaderAfter(preprocess, definition.schema, nothing);
  }
  // Of a union's options, the first to succeed decides. A `catch` has its say only if its schema fails.
  if (/(union|catch)$/.test(type)) {
    const tried = options ?? [innerType as Zod];
    if (!tried.some((each) => misreader(each, nothing))) return undefined;
    return misreader(
      tried.find((each) => resultOf(each, nothing)),
      nothing,
    );
  }
  return misreader(innerType ?? definition.schema ?? definition.getter?.(), nothing);
}

/** Whether `schema`, which would misread a missing key, allows one. */
export function isLeftOut(schema: Zod): boolean {
  return schema._zod?.optout === 'optional';
}
