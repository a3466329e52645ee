// In `pipe(Number, z.int())`, the schema checks what `Number` gives, which in JSON is the raw value itself. So its
// keywords hold for the input too. Its `null` and its `default` do not, since the conversion gives neither.

import type { JsonSchema } from '../factories/types.js';
import { follow, partsOf } from './documents.js';
import { allOf, anyOf, listIn } from './keywords.js';

type Named = ReadonlyMap<string, JsonSchema>;

/** The schemas that `schema` is a choice of, each with one `type` or with none that is known, and without `null`. */
function choicesOf(schema: JsonSchema, named: Named): JsonSchema[] {
  const { default: _, nullable: __, $ref, anyOf: any, oneOf: one, allOf: all, type, ...own } = schema;
  const within = (inner: JsonSchema, others = named): JsonSchema[] =>
    choicesOf(inner, others).map((choice) => ({ ...choice, ...own }));
  if ($ref) {
    const { found, rest } = follow($ref, named);
    // A definition may refer to itself, so each is followed once.
    return found && !rest ? within(found, new Map([...named].filter(([, each]) => each !== found))) : [{}];
  }
  if (any || one) return listIn(any ?? one).flatMap((choice) => within({ type, ...choice }));
  if (all) {
    const parts = listIn(all).map((part) => anyOf(within({ type, ...part })));
    return [{ type: parts.find((part) => part.type)?.type, ...allOf(parts) }];
  }
  const values = 'const' in own ? [own.const] : own.enum;
  if (Array.isArray(values)) {
    const kept = values.filter((value) => value !== null);
    const types = new Set(kept.map((value) => (type === 'integer' ? type : typeof value)));
    return [...types].map((each) => ({ type: each, ...own, ...('enum' in own && { enum: kept }) }));
  }
  if (type === undefined) return [own];
  return listIn<string>(type).flatMap((each) => (each === 'null' ? [] : { type: each, ...own }));
}

/** `converted`, which a conversion reads, with the keywords of `document` if that has the same type or a narrower one. */
export function narrow(converted: JsonSchema, document: JsonSchema): JsonSchema {
  const { root, named } = partsOf(document);
  const choices = choicesOf(root, named);
  const fits = ({ type }: JsonSchema): boolean => (type === 'integer' ? 'number' : type) === converted.type;
  const isNarrower = 'type' in converted && choices.length > 0 && choices.every(fits);
  // A reference that is left, as under `not`, would lead nowhere in our document.
  const isWhole = !JSON.stringify(choices).includes('"$ref":');
  return isNarrower && isWhole ? { ...converted, ...anyOf(choices) } : converted;
}
