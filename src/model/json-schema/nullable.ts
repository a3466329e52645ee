// A validator that converts, as Fastify's does, tries the choices of an `anyOf` in turn, and makes 0, '' or [0] of
// `null` to fit the first. It leaves `null` alone where that is in the same `type` as the rest.

import type { JsonSchema } from '../factories/types.js';
import { follow, partsOf } from './documents.js';
import { listIn, mapSchemas } from './keywords.js';

/** These would apply to `null` too. The other keywords each apply to values of one type. */
const FOR_EVERY_TYPE = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if'];

function hasNoRepeat(values: readonly unknown[]): boolean {
  return new Set(values).size === values.length;
}

/** One schema with a list of types that accepts just `null` and `choices`, if there is such a schema. */
function withTypeList(choices: readonly JsonSchema[]): JsonSchema | undefined {
  if (choices.some((choice) => !choice.type || FOR_EVERY_TYPE.some((keyword) => keyword in choice))) return undefined;
  const types = choices.flatMap(({ type }) => listIn<string>(type)).filter((type) => type !== 'null');
  const keywords = choices.flatMap(({ type: _, ...others }) => Object.entries(others));
  const { const: constant, ...merged } = Object.fromEntries(keywords);
  const values = constant === undefined ? merged.enum : [constant];
  const areApart =
    hasNoRepeat(types.map((type) => (type === 'integer' ? 'number' : type))) &&
    hasNoRepeat(keywords.map(([keyword]) => keyword));
  if (!areApart || (values && choices.length > 1)) return undefined;
  return { type: [...types, 'null'], ...merged, ...(!!values && { enum: [...new Set([...listIn(values), null])] }) };
}

/** `document`, in one of the two drafts, with each choice of `null` written so that it is never converted. */
export function protectNulls(document: JsonSchema): JsonSchema {
  const { named } = partsOf(document);

  function isForObjects(choice: JsonSchema): boolean {
    const actual = follow(choice.$ref, named).found ?? choice;
    return listIn(actual.anyOf ?? actual.oneOf ?? actual).every(({ type }) => type === 'object');
  }

  return mapSchemas(document, (schema) => {
    const { anyOf, ...rest } = schema;
    const choices = listIn(anyOf);
    const others = choices.filter(({ type }) => type !== 'null');
    // Nothing is converted to an object, and tool calling looks for one by `type: 'object'`.
    if (others.length === choices.length || 'type' in rest || others.every(isForObjects)) return schema;
    // A choice that has no `type` converts nothing, so it is safe in the first place.
    return { ...(withTypeList(others) ?? { anyOf: [{ enum: [null] }, ...others] }), ...rest };
  });
}
