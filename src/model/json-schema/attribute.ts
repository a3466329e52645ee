import { label, misuse } from '../../support/misuse.js';
import { isFunction } from '../../support/values.js';
import { valueOr } from '../core/issues.js';
import { REFUSED } from '../core/placeholders.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Describer, resolved } from '../factories/kind.js';
import type { JsonSchema } from '../factories/types.js';
import { firstTrial, firstUnreached } from '../read/trial.js';
import { writer } from '../write/write.js';
import { writeAttribute } from '../write/write-model.js';

/** A schema, and whether its key must be there. */
export interface Property {
  readonly schema: JsonSchema;
  readonly required: boolean;
}

function initializerOf(merged: ModelMap, { field, waits }: AttributeRule): string | undefined {
  if (!waits) return 'none';
  const { initializers, thrown } = firstTrial(merged, field);
  if (initializers.has(field) || field.attribute.optional) return initializers.get(field);
  const stop = firstUnreached(merged, field);
  const error = misuse(
    `jsonSchema of ${merged.cls.name}`,
    `it cannot tell which keys are required, because the initializer of ${label(stop.attribute.name)}, or of a plain ` +
      'field just before it, threw when it was tried without data (see the cause). Move that work after super(data).',
  );
  throw Object.assign(error, { cause: thrown });
}

/** What an attribute with no initializer is when the data lacks it, or `REFUSED`. */
function valueWhenAbsent(rule: AttributeRule): unknown {
  return valueOr(REFUSED, () => rule.lastResort(undefined));
}

export function isRequiredInput(merged: ModelMap, rule: AttributeRule): boolean {
  if (rule.attribute.default !== undefined) return false;
  return valueWhenAbsent(rule) === REFUSED && initializerOf(merged, rule) === 'none';
}

/** The default of `rule` as JSON, if it is a primitive that the factory would read as itself. */
function defaultOf(rule: AttributeRule): JsonSchema {
  const { default: value, serialize, nullable } = rule.attribute;
  const kind = resolved(rule.kind);
  if (value === undefined || isFunction(value) || (!kind.describe && !serialize)) return {};
  if (value === null) return nullable || kind.takesNull?.() ? { default: null } : {};
  const written = valueOr(undefined, () => writeAttribute(rule, value, writer));
  return written === undefined ? {} : { default: written };
}

/** `schema` with more keywords. Older drafts ignore whatever stands beside a `$ref`. */
function extend(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  if (Object.keys(keywords).length === 0) return schema;
  return { ...(schema.$ref ? { allOf: [schema] } : schema), ...keywords };
}

export function describeInput(json: Describer, merged: ModelMap, rule: AttributeRule, partial: boolean): Property {
  const { nullable, jsonSchema } = rule.attribute;
  const schema = json.anyOf([json.of(rule.kind), ...(nullable ? [{ type: 'null' }] : [])]);
  return {
    schema: extend(schema, { ...(!partial && defaultOf(rule)), ...jsonSchema }),
    required: !partial && isRequiredInput(merged, rule),
  };
}

export function describeOutput(json: Describer, merged: ModelMap, rule: AttributeRule): Property {
  const { nullable, optional, serialize, default: fallback, jsonSchema } = rule.attribute;
  const made = serialize ? {} : json.of(rule.kind);
  const mayBeNull = nullable || fallback === null || initializerOf(merged, rule) === 'null';
  // What is not described may give `undefined`, and so may a schema for an absent value.
  const isDescribed = Object.keys(made).length > 0;
  const isDefined = fallback !== undefined || (!optional && valueWhenAbsent(rule) !== undefined);
  return {
    schema: extend(json.anyOf([made, ...(mayBeNull ? [{ type: 'null' }] : [])]), { ...jsonSchema }),
    required: isDescribed && isDefined,
  };
}
