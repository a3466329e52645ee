import { misuse } from '../../support/misuse.js';
import { readKey } from '../core/data.js';
import { meet, withOptions } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { firstToJSON } from '../declare/declarations.js';
import { mergedMapOf } from '../declare/merged-map.js';
import { type Kind, resolved } from '../factories/kind.js';
import type { JsonSchema } from '../factories/types.js';
import { describeOutput, type ModelDescriber } from './attribute.js';
import { Definitions, DIALECTS, documentOf, type Wanted } from './documents.js';
import { anyOf, listIn, mapSchemas, objectOf, type Property, withoutDefaults } from './keywords.js';
import { describeClass } from './model.js';
import { narrow } from './narrow.js';
import { protectNulls } from './nullable.js';
import { toOpenApi } from './open-api.js';
import { alternativesOf, untaggedPatchOf } from './variants.js';

/**
 * A nested model is written out in place, since a reference breaks when a framework moves the schema into its own
 * document. It gets a name only if it contains itself, or if it is used again and is longer than this.
 */
const LONGEST_REPEAT = 2000;

function describeNested(json: ModelDescriber, cls: ModelType): JsonSchema {
  const schemas = alternativesOf(cls, json.input).map((alternative) => {
    const hasOwnToJSON = Reflect.get(alternative.cls.prototype, 'toJSON') !== firstToJSON(cls);
    return hasOwnToJSON && !json.input ? {} : describeClass(json, alternative, false);
  });
  return anyOf(schemas);
}

/**
 * Tool calling wants an object at the root, even where there are variants. Some consumers then look only at its
 * `properties`, and forbid any other key, so the keys of all the variants are listed there too.
 */
function describeRoot(json: ModelDescriber, cls: ModelType, partial: boolean): JsonSchema {
  const alternatives = [...alternativesOf(cls, json.input), ...(partial ? untaggedPatchOf(cls) : [])];
  const root = anyOf(alternatives.map((alternative) => describeClass(json, alternative, partial)));
  if (!root.anyOf) return root;
  const all = listIn<{ properties: Record<string, JsonSchema>; required?: string[] }>(root.anyOf);
  const keys = new Set(all.flatMap(({ properties }) => Object.keys(properties)));
  const summary = [...keys].map((key): [string, Property] => {
    // A variant that ignores a key allows anything there.
    const choices = all.flatMap(({ properties }) => listIn(readKey(properties, key) ?? {}));
    // Fastify's serializer merges this with each variant's own schema, and fails on a choice of another type.
    const schema = json.input ? anyOf(choices) : {};
    return [key, { schema, required: all.every(({ required }) => required?.includes(key)) }];
  });
  return { ...objectOf(summary), ...root };
}

function createDescriber(root: ModelType, wanted: Wanted, definitions: Definitions, isSecret: boolean): ModelDescriber {
  const described = new Map<object, { name?: string; schema?: JsonSchema }>();
  const conceal = (schema: JsonSchema): JsonSchema => (isSecret ? withoutDefaults(schema) : schema);
  let secret: ModelDescriber | undefined;

  /** What `describe` gives for `subject`, or a reference to that. An entry has no schema while it is being described. */
  function once(subject: object, name: string, describe: () => JsonSchema): JsonSchema {
    let entry = described.get(subject);
    if (!entry) {
      entry = {};
      described.set(subject, entry);
      entry.schema = conceal(describe());
    } else if (!entry.schema || JSON.stringify(entry.schema).length > LONGEST_REPEAT) {
      entry.name ??= definitions.reserve(name);
    }
    const { schema = {} } = entry;
    if (!entry.name) return schema;
    definitions.schemas.set(entry.name, schema);
    return { $ref: definitions.pointerTo(entry.name) };
  }

  function model(cls: ModelType): JsonSchema {
    if (!meet(cls['boundkit.model']()))
      throw misuse('jsonSchema', `${cls.name} is a model of another release of boundkit.`);
    return once(cls, cls.name, () => describeNested(json, cls));
  }

  function of(kind: Kind): JsonSchema {
    const actual = resolved(kind);
    const describe = (): JsonSchema => actual.describe?.(json) ?? {};
    // Through `lazy`, a list or a choice can contain itself too.
    return kind === actual || actual.model ? describe() : once(kind, 'Value', describe);
  }

  const json: ModelDescriber = {
    input: wanted.side === 'input',
    target: wanted.target,
    hasSecret: root['boundkit.hasSecret'](),
    of,
    model,
    schema: (schema) => definitions.adopt(conceal(documentOf(schema, wanted))),
    narrow: (converted, schema) => narrow(converted, documentOf(schema, wanted)),
    anyOf,
    forSecret() {
      secret ??= isSecret ? json : createDescriber(root, wanted, definitions, true);
      return secret;
    },
  };
  return json;
}

/** The result of a partial schema: values by field name, of which none is sure to be there. */
function describeChanges(json: ModelDescriber, cls: ModelType): JsonSchema {
  const merged = mergedMapOf(cls);
  const named = merged.rules.filter(({ attribute }) => typeof attribute.name === 'string' && !attribute.secret);
  const properties = named.map((rule): [unknown, Property] => {
    const schema = rule.attribute.serialize ? {} : describeOutput(json, merged, rule).schema;
    return [rule.attribute.name, { schema, required: false }];
  });
  return objectOf(properties);
}

function describeDocument(cls: ModelType, wanted: Wanted, suffix: string): JsonSchema {
  const { target, partial } = wanted;
  const definitions = new Definitions(target, suffix);
  const json = createDescriber(cls, wanted, definitions, false);
  const root = partial && !json.input ? describeChanges(json, cls) : describeRoot(json, cls, partial);
  const named = definitions.schemas.size > 0 && { [definitions.section]: Object.fromEntries(definitions.schemas) };
  return { ...DIALECTS[target].header, ...root, ...named };
}

/** A short name for `text`: its FNV-1a hash. */
function digest(text: string): string {
  const hash = [...text].reduce((sum, character) => Math.imul(sum ^ character.charCodeAt(0), 16777619), 2166136261);
  return (hash >>> 0).toString(36);
}

/** The JSON that `cls` reads from the source `'json'`, or that `toPlain` writes for it. */
export function jsonSchemaOf(cls: ModelType, wanted: Wanted): JsonSchema {
  const { side, target } = wanted;
  const describe = (suffix: string): JsonSchema =>
    withOptions({ source: 'json' }, () => describeDocument(cls, wanted, suffix));
  const suffix = side === 'output' ? 'Output' : '';
  let document = describe(suffix);
  // Frameworks put the definitions of all routes in one table, where the same name must mean the same schema.
  const definitions = document[DIALECTS[target].section];
  if (definitions) document = describe(`${suffix}_${digest(JSON.stringify(definitions))}`);
  document = target === 'openapi-3.0' ? mapSchemas(document, toOpenApi) : protectNulls(document);
  // The caller may change its document, so no part of it is shared, with another document or within itself.
  return JSON.parse(JSON.stringify(document));
}
