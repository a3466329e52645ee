import type { Place } from '../core/types.js';
import { type ModelMap, mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import type { Describer } from '../factories/kind.js';
import type { JsonSchema } from '../factories/types.js';
import { describeInput, describeOutput, isRequiredInput, type Property } from './attribute.js';
import type { Target } from './documents.js';
import type { Alternative } from './variants.js';

/** What it takes to describe the attributes of a model. */
export interface ModelDescriber extends Describer {
  readonly target: Target;
  /** The describer for a secret's value, which shows no default. */
  forSecret(): ModelDescriber;
  conceal(schema: JsonSchema): JsonSchema;
}

const AS_READ = { description: 'Any spelling that was read is written back as it was.' };

/** One schema for a value that must fit all of `schemas`. */
function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  const keywords = schemas.flatMap(Object.entries);
  const merged = Object.fromEntries(keywords);
  const agree = keywords.every(([keyword, value]) => merged[keyword] === value && keyword !== '$ref');
  return agree || schemas.length === 1 ? merged : { allOf: schemas };
}

export function objectOf(properties: ReadonlyMap<unknown, Property>, isClosed: boolean): JsonSchema {
  const required = [...properties].filter(([, each]) => each.required).map(([key]) => key);
  return {
    type: 'object',
    properties: Object.fromEntries([...properties].map(([key, { schema }]) => [key, schema])),
    ...(required.length > 0 && { required }),
    ...(isClosed && { additionalProperties: false }),
  };
}

/** A list of which paths read some items. */
function tupleOf({ input, target }: ModelDescriber, items: ReadonlyMap<unknown, Property>): JsonSchema {
  if (!input) return { type: 'array', items: {} };
  const slots = Array.from({ length: Math.max(...(items.keys() as Iterable<number>)) + 1 }, (_, at) => items.get(at));
  const minItems = slots.map((slot) => slot?.required).lastIndexOf(true) + 1;
  const keyword = target === 'draft-2020-12' ? 'prefixItems' : 'items';
  return { type: 'array', [keyword]: slots.map((slot) => slot?.schema ?? {}), minItems };
}

/** The object for one class, with the tags that choose it. With `partial`, that of a PATCH. */
export function describeClass(json: ModelDescriber, { cls, tags }: Alternative, partial: boolean): JsonSchema {
  const merged: ModelMap = mergedMapOf(cls);
  const isClosed = json.input && cls.unknownKeys === 'reject';
  const writesAsRead = !json.input && cls.roundTrip === true;

  function describeRule(rule: AttributeRule): Property[] {
    if (json.input && rule.concealed) {
      const { schema, required } = describeInput(json.forSecret(), merged, rule, partial);
      return [{ schema: json.forSecret().conceal(schema), required }];
    }
    if (json.input) return [describeInput(json, merged, rule, partial)];
    if (rule.attribute.secret) return [];
    const written = describeOutput(json, merged, rule);
    if (!writesAsRead) return [written];
    return [
      { schema: { anyOf: [written.schema, AS_READ] }, required: written.required && isRequiredInput(merged, rule) },
    ];
  }

  function describePlace(place: Place<AttributeRule>): Property | undefined {
    const parts = place.rules.flatMap(describeRule);
    const below = describeBelow(place);
    if (below.size > 0) {
      const isList = typeof [...below.keys()][0] === 'number';
      const schema = isList ? tupleOf(json, below) : objectOf(below, isClosed && place.rules.length === 0);
      const required = [...below.values()].some((each) => each.required);
      parts.push({ schema: writesAsRead ? { anyOf: [schema, AS_READ] } : schema, required });
    }
    if (parts.length === 0) return undefined;
    // Each attribute reads the whole value, but what they write is merged.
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
    const tag = writesAsRead ? { anyOf: [schema, AS_READ] } : allOf([schema, attribute?.schema ?? {}]);
    properties.set(key, { schema: tag, required: (required && !writesAsRead) || !!attribute?.required });
  }
  return objectOf(new Map([...properties, ...attributes]), isClosed);
}
