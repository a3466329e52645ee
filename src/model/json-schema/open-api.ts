import type { JsonSchema } from '../factories/types.js';
import { listIn } from './keywords.js';

/** OpenAPI 3.0 has no type for `null` alone. */
const NULL = { type: 'string', nullable: true, enum: [null] };

function isNull(schema: JsonSchema): boolean {
  return JSON.stringify(schema) === JSON.stringify(NULL);
}

function nullable(schema: JsonSchema): JsonSchema {
  const values = schema.enum;
  const lacksNull = Array.isArray(values) && !values.includes(null);
  return { ...schema, nullable: true, ...(lacksNull && { enum: [...values, null] }) };
}

function withoutTypeLists({ type, ...rest }: JsonSchema): JsonSchema {
  if (type === undefined) return rest;
  const types = listIn<string>(type);
  const choices = types
    .filter((each) => each !== 'null')
    .map((each) => ({ type: each, ...(each === 'array' && { items: {} }) }))
    .map((each) => (types.includes('null') ? nullable(each) : each));
  if (choices.length === 0) return { ...rest, ...NULL };
  if (choices.length === 1) return { ...choices[0], ...rest };
  return { ...rest, allOf: [{ anyOf: choices }, ...listIn(rest.allOf)] };
}

/** One schema of draft 7 in the dialect of OpenAPI 3.0. One that is in that dialect already stays as it is. */
export function toOpenApi(draft: JsonSchema): JsonSchema {
  const { const: constant, examples, propertyNames: _, additionalItems: __, ...schema } = withoutTypeLists(draft);
  if (constant !== undefined) schema.enum = [constant];
  if (Array.isArray(examples) && examples.length > 0) schema.example ??= examples[0];
  if (Array.isArray(schema.items)) schema.items = { anyOf: schema.items };
  for (const [bound, exclusive] of Object.entries({ minimum: 'exclusiveMinimum', maximum: 'exclusiveMaximum' })) {
    if (typeof schema[exclusive] === 'number') Object.assign(schema, { [bound]: schema[exclusive], [exclusive]: true });
  }

  // A choice of `null` becomes `nullable` on the first of the other choices, which must have a `type` for it to count.
  const { anyOf, ...rest } = schema;
  const [first, ...others] = listIn(anyOf).filter((each) => !isNull(each));
  if (!first?.type || !listIn(anyOf).some(isNull)) return schema;
  return { ...(others.length === 0 ? nullable(first) : { anyOf: [nullable(first), ...others] }), ...rest };
}
