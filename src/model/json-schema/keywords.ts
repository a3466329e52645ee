// Combining schemas and looking into them. Nothing here knows of models.

import { isPlainObject } from '../core/data.js';
import type { JsonSchema } from '../factories/types.js';

/** A schema, and whether its key must be there. */
export interface Property {
  readonly schema: JsonSchema;
  readonly required: boolean;
}

/** The value of a keyword that holds a list, or one value in place of a list, as `type` may. */
export function listIn<T = JsonSchema>(value: unknown): T[] {
  return (value === undefined ? [] : [value].flat()) as T[];
}

/** One schema for a value that may fit any of `choices`. */
export function anyOf(choices: readonly JsonSchema[]): JsonSchema {
  const merged = new Map<unknown, JsonSchema>();
  const flatten = (each: JsonSchema): JsonSchema[] => listIn(Object.keys(each).join() === 'anyOf' ? each.anyOf : each);
  for (const choice of choices.flatMap(flatten)) {
    const keywords = Object.keys(choice).join();
    if (keywords === '') return {};
    if (keywords === 'type,enum') {
      // The literals of one type are one `enum`.
      const values = new Set([...listIn(merged.get(choice.type)?.enum), ...listIn(choice.enum)]);
      merged.set(choice.type, { ...choice, enum: [...values] });
    } else merged.set(JSON.stringify(choice), choice);
  }
  const all = [...merged.values()];
  return all.length > 1 ? { anyOf: all } : (all[0] ?? { not: {} });
}

/** One schema for a value that must fit all of `schemas`. */
export function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  const keywords = schemas.flatMap(Object.entries);
  const merged = Object.fromEntries(keywords);
  const agree = keywords.every(([keyword, value]) => merged[keyword] === value && keyword !== '$ref');
  return agree || schemas.length === 1 ? merged : { allOf: schemas };
}

export function objectOf(properties: Iterable<readonly [unknown, Property]>): JsonSchema {
  const entries = [...properties];
  const required = entries.filter(([, each]) => each.required).map(([key]) => key);
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([key, { schema }]) => [key, schema])),
    ...(required.length > 0 && { required }),
  };
}

const HOLDS_SCHEMAS =
  /^((all|any|one)Of|not|if|then|else|contains|propertyNames|(prefix|additional|unevaluated)?items|(additional|unevaluated)Properties)$/i;
const NAMES_SCHEMAS = /^(properties|patternProperties|dependentSchemas|\$defs|definitions)$/;

function mapValues(object: JsonSchema, map: (value: unknown, key: string) => unknown): JsonSchema {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

/** `schema` with `change` applied to each schema in it, innermost first. Data, such as a `default`, is left alone. */
export function mapSchemas(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return isPlainObject(value) ? mapSchemas(value, change) : value;
  };
  return change(
    mapValues(schema, (value, keyword) => {
      if (NAMES_SCHEMAS.test(keyword) && isPlainObject(value)) return mapValues(value, visit);
      return HOLDS_SCHEMAS.test(keyword) ? visit(value) : value;
    }),
  );
}

/** `schema` with no `default` at any depth. */
export function withoutDefaults(schema: JsonSchema): JsonSchema {
  return mapSchemas(schema, ({ default: _, ...others }) => others);
}
