import type { Place } from '../core/types.js';
import { mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import type { JsonSchema } from '../factories/types.js';
import { describeInput, describeOutput, isRequiredInput, type ModelDescriber } from './attribute.js';
import { allOf, mapSchemas, objectOf, type Property, withoutDefaults } from './keywords.js';
import type { Alternative } from './variants.js';

/** An object's schema that says it may have other keys. A serializer, such as Fastify's, drops them unless it does. */
function withOtherKeys(schema: JsonSchema): JsonSchema {
  return schema.type === 'object' ? { ...schema, additionalProperties: schema.additionalProperties ?? {} } : schema;
}

/** What a `roundTrip` model writes, in place of `schema`. */
function orAsRead(schema: JsonSchema): JsonSchema {
  const asRead = { description: 'Any spelling that was read is written back as it was.' };
  return { anyOf: [mapSchemas(schema, withOtherKeys), asRead] };
}

/** A list that attributes read by index, with the `path` option. */
function tupleOf({ input, target }: ModelDescriber, items: ReadonlyMap<unknown, Property>): JsonSchema {
  if (!input) return { type: 'array', items: {} };
  const slots = Array.from({ length: Math.max(...Array.from(items.keys(), Number)) + 1 }, (_, at) => items.get(at));
  const minItems = slots.map((slot) => slot?.required).lastIndexOf(true) + 1;
  const keyword = target === 'draft-2020-12' ? 'prefixItems' : 'items';
  return { type: 'array', [keyword]: slots.map((slot) => slot?.schema ?? {}), minItems };
}

/** The object for one class, with the tags that choose it. With `partial`, that of a PATCH. */
export function describeClass(json: ModelDescriber, { cls, tags }: Alternative, partial: boolean): JsonSchema {
  const merged = mergedMapOf(cls);
  const closed = json.input && cls.unknownKeys === 'reject' ? { additionalProperties: false } : {};
  const writesAsRead = !json.input && cls.roundTrip === true;

  function describeRule(rule: AttributeRule): Property[] {
    if (json.input && rule.concealed) {
      const { schema, required } = describeInput(json.forSecret(), merged, rule, partial);
      return [{ schema: withoutDefaults(schema), required }];
    }
    if (json.input) return [describeInput(json, merged, rule, partial)];
    if (rule.attribute.secret) return [];
    const written = describeOutput(json, merged, rule);
    if (!writesAsRead) return [written];
    return [{ schema: orAsRead(written.schema), required: written.required && isRequiredInput(json, merged, rule) }];
  }

  function describePlace(place: Place<AttributeRule>): Property | undefined {
    const parts = place.rules.flatMap(describeRule);
    const below = describeBelow(place);
    if (below.size > 0) {
      const isList = typeof [...below.keys()][0] === 'number';
      const schema = isList ? tupleOf(json, below) : { ...objectOf(below), ...(place.rules.length === 0 && closed) };
      const required = [...below.values()].some((each) => each.required);
      parts.push({ schema: writesAsRead ? orAsRead(schema) : schema, required });
    }
    if (parts.length === 0) return undefined;
    // Where attributes share a place, the input must suit each. Their outputs are merged, which no schema can say.
    const schema = json.input || parts.length === 1 ? allOf(parts.map((part) => part.schema)) : {};
    return { schema, required: parts.some((part) => part.required) };
  }

  function describeBelow({ below }: Place<AttributeRule>): Map<string | number, Property> {
    const properties = new Map<string | number, Property>();
    for (const [step, place] of below) {
      const property = describePlace(place);
      if (property) properties.set(step, property);
    }
    return properties;
  }

  const attributes = describeBelow(merged.places);
  const properties = new Map<unknown, Property>();
  for (const { key, schema, required } of tags) {
    const attribute = json.input ? attributes.get(key) : undefined;
    attributes.delete(key);
    const tag = writesAsRead ? orAsRead(schema) : allOf([schema, attribute?.schema ?? {}]);
    properties.set(key, { schema: tag, required: (required && !writesAsRead) || !!attribute?.required });
  }
  const schema = { ...objectOf([...properties, ...attributes]), ...closed };
  return writesAsRead ? withOtherKeys(schema) : schema;
}
