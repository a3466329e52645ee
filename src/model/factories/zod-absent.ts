// What zod 3 and 4 make of an absent value.

import { markHandled } from '../core/promises.js';
import { definitionOf, typeOf, type Zod } from './zod-parts.js';
import { zodValidator } from './zod-validate.js';

type Result = { readonly value: unknown } | undefined;

/** What `schema` makes of `raw`, if it accepts that at once. */
function resultOf(schema: Zod, raw: unknown): Result {
  const result = zodValidator(schema)(raw);
  markHandled(result);
  return 'value' in result ? result : undefined;
}

/** Whether the step `before` lets `nothing` through to a schema `next` that misreads it. */
function misreadsAfter(before: () => Result, next: Zod | undefined, nothing: unknown): boolean {
  // The step is the user's, so it runs this extra time only where the answer depends on it.
  const result = misreads(next, nothing) ? before() : undefined;
  markHandled(result?.value);
  return !!result && result.value == null && misreads(next, result.value);
}

/**
 * Whether `schema` would take `nothing`, which is `null` or `undefined`, for a value. `z.coerce` makes it
 * `'undefined'`, 0 or 1970. `exactOptional` allows a missing key, but passes `undefined` on to its schema.
 */
export function misreads(schema: Zod | undefined, nothing: unknown): boolean {
  if (!schema) return false;
  const definition = definitionOf(schema);
  if (definition.coerce) return true;
  const { innerType, options, left, right, in: first, out, effect } = definition;
  const type = typeOf(definition);
  if (schema._zod?.traits.has('$ZodExactOptional'))
    return (nothing === undefined && !innerType?._zod?.optin) || misreads(innerType, nothing);
  const handlers = nothing === null ? /^nullable$/ : /^(optional|default|prefault)$/;
  if (handlers.test(type)) return false;
  if (type === 'branded') return misreads(definition.type as Zod, nothing);
  if (left) return misreads(left, nothing) || misreads(right, nothing);
  if (first) {
    if (misreads(first, nothing)) return true;
    return !definition.transform && misreadsAfter(() => resultOf(first, nothing), out, nothing);
  }
  if (effect?.type === 'preprocess') {
    const preprocess = (): Result => ({ value: effect.transform(nothing, { path: [], addIssue() {} }) });
    return misreadsAfter(preprocess, definition.schema, nothing);
  }
  // Of a union's options, the first to succeed decides. A `catch` has its say only if its schema fails.
  if (/(union|catch)$/.test(type)) {
    const tried = options ?? [innerType as Zod];
    const decider = tried.some((each) => misreads(each, nothing)) && tried.find((each) => resultOf(each, nothing));
    return !!decider && misreads(decider, nothing);
  }
  return misreads(innerType ?? definition.schema ?? definition.getter?.(), nothing);
}

/** Whether `schema` is one that `z.object` would let be missing. */
export function mayBeMissing(schema: Zod | undefined): boolean {
  return schema?._zod?.optout === 'optional';
}
