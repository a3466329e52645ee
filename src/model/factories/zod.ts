// Two things that Standard Schema cannot say, and zod's own objects can. This knows the shapes of zod 3 and 4.

import { isObject } from '../../support/values.js';
import type { Schema } from './types.js';

interface Definition {
  readonly type?: unknown;
  readonly typeName?: string;
  readonly coerce?: boolean;
  readonly effect?: { readonly type: string };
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
  readonly _zod?: { readonly def: Definition };
  readonly _def?: Definition;
  safeParse?(raw: unknown): unknown;
}

function definitionOf(schema: Zod | undefined): Definition | undefined {
  return schema?._zod?.def ?? schema?._def;
}

function typeOf(schema: Zod | undefined): string {
  const { typeName, type } = definitionOf(schema) ?? {};
  return String(typeName ?? type);
}

function accepts(schema: Zod, raw: unknown): boolean {
  return !('issues' in schema['~standard'].validate(raw));
}

/** Whether `schema` would coerce `nothing`, which is `null` or `undefined`: to `'undefined'`, to 0, to 1970. */
export function coerces(schema: Zod | undefined, nothing: unknown): boolean {
  const definition = definitionOf(schema);
  if (!definition) return false;
  if (definition.coerce) return true;
  const type = typeOf(schema);
  const handlers = nothing === null ? /^(zod)?nullable$/i : /^(zod)?(optional|default|prefault)$/i;
  if (handlers.test(type) || definition.effect?.type === 'preprocess') return false;
  const { innerType, options, left, right, out } = definition;
  if (left) return coerces(left, nothing) || coerces(right, nothing);
  if (out && /^(zod)?(any|unknown)$/i.test(typeOf(definition.in))) return coerces(out, nothing);
  // Of a union's options, the first to succeed decides. A `catch` has its say only if its schema fails.
  if (/(union|catch)$/i.test(type)) {
    const tried = Array.from(options ?? [innerType as Zod]);
    return coerces(
      tried.find((each) => accepts(each, nothing)),
      nothing,
    );
  }
  return coerces(definition.in ?? innerType ?? definition.schema ?? definition.getter?.(), nothing);
}

/** zod answers with a promise also when a transform has thrown. If that is what happened, this throws it again. */
export function rethrow(schema: Zod, raw: unknown): void {
  try {
    schema.safeParse?.(raw);
  } catch (error) {
    if (!isObject(error) || !/async/i.test((error as Error).message)) throw error;
  }
}
