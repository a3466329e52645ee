import type { JsonSchema } from '../factories/types.js';

/** OpenAPI 3.0 has no type for `null` alone. */
const NULL = { type: 'string', nullable: true, enum: [null] };

function isNull(schema: JsonSchema): boolean {
  return JSON.stringify(schema) === JSON.stringify(NULL);
}

function nullable(schema: JsonSchema): JsonSchema {
  const values = schema.enum as unknown[] | undefined;
  return { ...schema, nullable: true, ...(values && !values.includes(null) && { enum: [...values, null] }) };
}

function withoutTypeLists({ type, ...rest }: JsonSchema): JsonSchema {
  const types = [type ?? []].flat().filter((each) => each !== 'null');
  if (type === undefined) return rest;
  if (types.length === 0) return { ...rest, ...NULL };
  const typed = (each: unknown): JsonSchema => ({ type: each, ...(each === 'array' && { items: {} }) });
  const choices = types.map(typed).map((each) => ([type].flat().includes('null') ? nullable(each) : each));
  return choices.length === 1
    ? { ...choices[0], ...rest }
    : { ...rest, allOf: [{ anyOf: choices }, ...((rest.allOf as []) ?? [])] };
}

/** One schema of draft 7 in the dialect of OpenAPI 3.0. One that is in that dialect already stays as it is. */
export function toOpenApi(draft: JsonSchema): JsonSchema {
  const { const: constant, examples, propertyNames: _, additionalItems: __, ...schema } = withoutTypeLists(draft);
  if (constant !== undefined) schema.enum = [constant];
  if (Array.isArray(examples) && examples.length > 0) schema.example ??= examples[0];
  if (Array.isArray(schema.items)) schema.items = { anyOf: schema.items };
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    if (typeof schema[exclusive] === 'number') Object.assign(schema, { [bound]: schema[exclusive], [exclusive]: true });
  }

  const { anyOf, ...rest } = schema as { anyOf?: JsonSchema[] };
  const others = anyOf?.filter((each) => !isNull(each)) ?? [];
  const [first] = others;
  // `nullable` counts only beside a `type`.
  if (!first?.type || others.length === anyOf?.length) return schema;
  return others.length === 1
    ? { ...nullable(first), ...rest }
    : { anyOf: [nullable(first), ...others.slice(1)], ...rest };
}
