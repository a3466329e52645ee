import { label, misuse } from '../../support/misuse.js';
import { readKey } from '../core/data.js';
import { meet, withOptions } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { firstToJSON } from '../declare/declarations.js';
import { mergedMapOf } from '../declare/merged-map.js';
import { variantsOf } from '../declare/variants.js';
import { type Kind, resolved } from '../factories/kind.js';
import type { JsonSchema } from '../factories/types.js';
import { describeOutput, type Property } from './attribute.js';
import { Definitions, DIALECTS, documentOf, mapSchemas, type Side, type Target } from './documents.js';
import { describeClass, type ModelDescriber, objectOf } from './model.js';
import { toOpenApi } from './open-api.js';
import { alternativesOf } from './variants.js';

/**
 * A nested model is written out in place, since a reference breaks when a framework moves the schema into its own
 * document. It gets a name only if it contains itself, or if it is used again and is longer than this.
 */
const LONGEST_REPEAT = 2000;

/** One schema for a value that may fit any of `choices`. */
function anyOf(choices: readonly JsonSchema[]): JsonSchema {
  const merged = new Map<unknown, JsonSchema>();
  const flatten = (each: JsonSchema): JsonSchema[] =>
    Object.keys(each).join() === 'anyOf' ? (each.anyOf as []) : [each];
  for (const choice of choices.flatMap(flatten)) {
    const keywords = Object.keys(choice).join();
    if (keywords === '') return {};
    // The literals of one type are one `enum`.
    const identity = keywords === 'type,enum' ? choice.type : JSON.stringify(choice);
    const values = [merged.get(identity)?.enum ?? [], choice.enum].flat();
    merged.set(identity, keywords === 'type,enum' ? { ...choice, enum: [...new Set(values)] } : choice);
  }
  const all = [...merged.values()];
  return all.length > 1 ? { anyOf: all } : (all[0] ?? { not: {} });
}

function withoutDefault({ default: _, ...schema }: JsonSchema): JsonSchema {
  return schema;
}

function describeModel(json: ModelDescriber, cls: ModelType, partial: boolean, isRoot: boolean): JsonSchema {
  const schemas = alternativesOf(cls, json.input).map((alternative) => {
    const { toJSON } = alternative.cls.prototype as { toJSON?: unknown };
    const hasOwnToJSON = toJSON !== firstToJSON(cls);
    return hasOwnToJSON && !json.input && !isRoot ? {} : describeClass(json, alternative, partial);
  });
  // A patch needs no tag, and is then one for the class itself.
  const variants = variantsOf(cls);
  if (partial && variants && !variants.variantOf(cls)) {
    const [{ tags = [] } = {}] = alternativesOf(cls, true);
    const above = tags.slice(0, variants.line().length - 1);
    schemas.push(
      describeClass(json, { cls, tags: [...above, { key: variants.key, schema: { not: {} }, required: false }] }, true),
    );
  }
  return anyOf(schemas);
}

/**
 * Tool calling wants an object at the root, even one of several. Some consumers then look only at its `properties`,
 * and forbid any other, so those of all the alternatives are listed there.
 */
function asObject(root: JsonSchema): JsonSchema {
  const all = root.anyOf as { properties: Record<string, JsonSchema>; required?: string[] }[] | undefined;
  if (!all) return root;
  const keys = new Set(all.flatMap(({ properties }) => Object.keys(properties)));
  const summary = [...keys].map((key): [string, Property] => {
    // An alternative that ignores a key allows anything there.
    const schema = anyOf(all.map(({ properties }) => (readKey(properties, key) ?? {}) as JsonSchema));
    return [key, { schema, required: all.every(({ required }) => required?.includes(key)) }];
  });
  return { ...objectOf(new Map(summary), false), ...root };
}

function createDescriber(side: Side, target: Target, definitions: Definitions, isSecret: boolean): ModelDescriber {
  const described = new Map<object, { name?: string; schema?: JsonSchema }>();
  const adjust = isSecret ? withoutDefault : (schema: JsonSchema): JsonSchema => schema;
  let secret: ModelDescriber | undefined;

  /** What `describe` gives for `subject`, or a reference to that. */
  function once(subject: object, name: string, describe: () => JsonSchema): JsonSchema {
    let entry = described.get(subject);
    if (!entry) {
      entry = {};
      described.set(subject, entry);
      entry.schema = json.conceal(describe());
    } else if (!entry.schema || JSON.stringify(entry.schema).length > LONGEST_REPEAT) {
      entry.name ??= definitions.reserve(name);
    }
    if (!entry.name) return entry.schema as JsonSchema;
    definitions.schemas.set(entry.name, entry.schema ?? {});
    return { $ref: definitions.pointerTo(entry.name) };
  }

  function model(cls: ModelType): JsonSchema {
    if (!meet(cls['boundkit.model']()))
      throw misuse('jsonSchema', `${cls.name} is a model of another release of boundkit.`);
    return once(cls, cls.name, () => describeModel(json, cls, false, false));
  }

  function of(kind: Kind): JsonSchema {
    const actual = resolved(kind);
    const describe = (): JsonSchema => actual.describe?.(json) ?? {};
    // Through `lazy`, a list or a choice can contain itself too.
    return kind === actual || actual.model ? describe() : once(kind, 'Value', describe);
  }

  const json: ModelDescriber = {
    input: side === 'input',
    target,
    of,
    model,
    schema: (schema) => definitions.adopt(documentOf(schema, side, target), adjust),
    anyOf,
    forSecret() {
      secret ??= isSecret ? json : createDescriber(side, target, definitions, true);
      return secret;
    },
    conceal: (schema) => (isSecret ? mapSchemas(schema, adjust) : schema),
  };
  return json;
}

/** The result of a partial schema: values by field name, of which none is sure to be there. */
function describeChanges(json: ModelDescriber, cls: ModelType): JsonSchema {
  const merged = mergedMapOf(cls);
  const named = merged.rules.filter(({ attribute }) => typeof attribute.name === 'string' && !attribute.secret);
  const properties = named.map((rule) => {
    const schema = rule.attribute.serialize ? {} : describeOutput(json, merged, rule).schema;
    return [rule.attribute.name, { schema, required: false }] as const;
  });
  return objectOf(new Map(properties), false);
}

function describeDocument(cls: ModelType, side: Side, target: Target, partial: boolean, suffix: string): JsonSchema {
  const definitions = new Definitions(target, suffix);
  const json = createDescriber(side, target, definitions, false);
  const root = partial && !json.input ? describeChanges(json, cls) : asObject(describeModel(json, cls, partial, true));
  const named = definitions.schemas.size > 0 && { [definitions.section]: Object.fromEntries(definitions.schemas) };
  return { ...DIALECTS[target].header, ...root, ...named };
}

/** A short name for `text`: its FNV-1a hash. */
function digest(text: string): string {
  const hash = [...text].reduce((sum, character) => Math.imul(sum ^ character.charCodeAt(0), 16777619), 2166136261);
  return (hash >>> 0).toString(36);
}

/** The JSON that `cls` reads from the source `'json'`, or that `toPlain` writes for it. */
export function jsonSchemaOf(cls: ModelType, side: Side, target: unknown, partial: boolean): JsonSchema {
  if (typeof target !== 'string' || !Object.hasOwn(DIALECTS, target)) {
    const targets = Object.keys(DIALECTS).map(label).join(', ');
    throw misuse('jsonSchema', `the target must be one of ${targets}, but it is ${label(String(target))}.`);
  }
  const describe = (suffix: string): JsonSchema =>
    withOptions({ source: 'json' }, () => describeDocument(cls, side, target as Target, partial, suffix));
  const suffix = side === 'output' ? 'Output' : '';
  let document = describe(suffix);
  // Frameworks put the definitions of all routes in one table, where the same name must mean the same schema.
  const definitions = document[DIALECTS[target as Target].section];
  if (definitions) document = describe(`${suffix}_${digest(JSON.stringify(definitions))}`);
  if (target === 'openapi-3.0') document = mapSchemas(document, toOpenApi);
  // The caller gets a tree of its own, with no part in two places.
  return JSON.parse(JSON.stringify(document));
}
