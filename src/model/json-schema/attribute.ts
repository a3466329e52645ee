import { label, misuse } from '../../support/misuse.js';
import { isFunction } from '../../support/values.js';
import { valueOr } from '../core/issues.js';
import { REFUSED } from '../core/placeholders.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Describer, resolved } from '../factories/kind.js';
import type { JsonSchema } from '../factories/types.js';
import { firstTrial, firstUnreached } from '../read/trial.js';
import { writeAttribute } from '../write/format.js';
import { writer } from '../write/write.js';
import type { Target } from './documents.js';
import { anyOf, type Property } from './keywords.js';

/** What it takes to describe the attributes of a model. */
export interface ModelDescriber extends Describer {
  readonly target: Target;
  /** Whether a secret is anywhere in the class that the whole document is for. */
  readonly hasSecret: boolean;
  /** The describer for a secret's value, which shows no default. */
  forSecret(): ModelDescriber;
}

function initializerOf(json: ModelDescriber, merged: ModelMap, { field, waits }: AttributeRule): string | undefined {
  if (!waits) return 'none';
  const { initializers, thrown } = firstTrial(merged, field);
  if (initializers.has(field) || field.attribute.optional) return initializers.get(field);
  const stop = firstUnreached(merged, field);
  const error = misuse(
    `jsonSchema of ${merged.cls.name}`,
    `it cannot tell which keys are required, because the initializer of ${label(stop.attribute.name)}, or of a plain ` +
      `field just before it, threw when it was tried without data${json.hasSecret ? '' : ' (see the cause)'}. ` +
      'Move that work after super(data).',
  );
  // What the initializer threw may quote a secret's default.
  throw json.hasSecret ? error : Object.assign(error, { cause: thrown });
}

/** What an attribute with no initializer is when the data lacks it, or `REFUSED`. */
function valueWhenAbsent(rule: AttributeRule): unknown {
  return valueOr(REFUSED, () => rule.lastResort(undefined));
}

export function isRequiredInput(json: ModelDescriber, merged: ModelMap, rule: AttributeRule): boolean {
  if (rule.attribute.default !== undefined) return false;
  return valueWhenAbsent(rule) === REFUSED && initializerOf(json, merged, rule) === 'none';
}

function readsAs({ kind: { read } }: AttributeRule, raw: unknown, value: unknown): boolean {
  try {
    return valueOr(REFUSED, () => read(raw)) === value;
  } catch {
    // A step needs the context of a build.
    return false;
  }
}

/** The default of `rule` as JSON, if it is a primitive that the factory would read as itself. */
function defaultOf(rule: AttributeRule): JsonSchema {
  const { default: value, serialize, nullable } = rule.attribute;
  const kind = resolved(rule.kind);
  if (value === undefined || isFunction(value) || (!kind.describe && !serialize)) return {};
  if (value === null) return nullable || (kind.takesNull?.() && readsAs(rule, null, null)) ? { default: null } : {};
  const written = valueOr(undefined, () => writeAttribute(rule, value, writer));
  // A validator may put the default into the data, and the steps of a `pipe` would then change it.
  const isChanged = kind.inner && !serialize && !readsAs(rule, written, value);
  return written === undefined || isChanged ? {} : { default: written };
}

/** `schema` with more keywords. Older drafts ignore whatever stands beside a `$ref`. */
function extend(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  if (Object.keys(keywords).length === 0) return schema;
  return { ...(schema.$ref ? { allOf: [schema] } : schema), ...keywords };
}

/** `schema` or `null`, with more keywords. A `type` or an `enum` among them is for the values other than `null`. */
function orNull(schema: JsonSchema, { type, enum: values, ...others }: JsonSchema): JsonSchema {
  const own = { ...(type !== undefined && { type }), ...(values !== undefined && { enum: values }) };
  return extend(anyOf([extend(schema, own), { type: 'null' }]), others);
}

export function describeInput(json: ModelDescriber, merged: ModelMap, rule: AttributeRule, partial: boolean): Property {
  const { nullable, jsonSchema } = rule.attribute;
  const keywords = { ...(!partial && defaultOf(rule)), ...jsonSchema };
  return {
    schema: (nullable ? orNull : extend)(json.of(rule.kind), keywords),
    required: !partial && isRequiredInput(json, merged, rule),
  };
}

export function describeOutput(json: ModelDescriber, merged: ModelMap, rule: AttributeRule): Property {
  const { nullable, optional, serialize, default: fallback, jsonSchema = {} } = rule.attribute;
  const made = serialize ? {} : json.of(rule.kind);
  const mayBeNull = nullable || fallback === null || initializerOf(json, merged, rule) === 'null';
  // A key is left out where its value is `undefined`. A function may give that, and so may a schema for an absent value.
  const isDescribed = Object.keys(made).length > 0;
  const isDefined = fallback !== undefined || (!optional && valueWhenAbsent(rule) !== undefined);
  return { schema: (mayBeNull ? orNull : extend)(made, jsonSchema), required: isDescribed && isDefined };
}
