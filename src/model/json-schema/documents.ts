// JSON Schema as a document: its dialects, its definitions, and the schemas of other libraries inside it.

import { isPlainObject } from '../core/data.js';
import type { JsonSchema, Schema } from '../factories/types.js';

export const DIALECTS = {
  'draft-2020-12': { header: { $schema: 'https://json-schema.org/draft/2020-12/schema' }, section: '$defs' },
  'draft-07': { header: { $schema: 'http://json-schema.org/draft-07/schema#' }, section: 'definitions' },
  'openapi-3.0': { header: {}, section: 'definitions' },
};
export type Target = keyof typeof DIALECTS;
export type Side = 'input' | 'output';

const HOLDS_SCHEMAS =
  /^((all|any|one)Of|not|if|then|else|contains|propertyNames|(prefix|additional|unevaluated)?items|(additional|unevaluated)Properties)$/i;
const NAMES_SCHEMAS = /^(properties|patternProperties|dependentSchemas|\$defs|definitions)$/;

/** `schema` with `change` applied to each schema in it, innermost first. Data, such as a `default`, is left alone. */
export function mapSchemas(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const mapValues = (object: object, map: (value: unknown, key: string) => unknown): JsonSchema =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return isPlainObject(value) ? mapSchemas(value, change) : value;
  };
  return change(
    mapValues(schema, (value, keyword) => {
      if (NAMES_SCHEMAS.test(keyword)) return mapValues(value as object, visit);
      return HOLDS_SCHEMAS.test(keyword) ? visit(value) : value;
    }),
  );
}

/** The schemas of one document that are referred to by name. */
export class Definitions {
  readonly schemas = new Map<string, JsonSchema>();
  readonly section: string;
  readonly #suffix: string;

  constructor(target: Target, suffix: string) {
    this.#suffix = suffix;
    this.section = DIALECTS[target].section;
  }

  /** A name like `wish` that is not taken, in the characters that OpenAPI allows and that no pointer has to escape. */
  reserve(wish: string): string {
    const base = wish.replace(/[^\w-]/g, '_') || 'Model';
    let name = base + this.#suffix;
    for (let count = 2; this.schemas.has(name); count++) name = `${base}${count}${this.#suffix}`;
    this.schemas.set(name, {});
    return name;
  }

  pointerTo(name: string): string {
    return `#/${this.section}/${name}`;
  }

  /** Another library's whole document as a part of this one. Its own definitions move here, with `adjust` applied. */
  adopt(document: JsonSchema, adjust: (schema: JsonSchema) => JsonSchema): JsonSchema {
    const { $schema: _, $id: __, $defs, definitions, ...root } = document;
    const own = Object.entries<JsonSchema>({ ...(definitions as object), ...($defs as object) });
    const names = new Map(own.map(([name]) => [name, this.reserve(name)]));
    let rootName: string | undefined;

    const repoint = (schema: JsonSchema): JsonSchema => {
      const { $ref } = schema;
      if (typeof $ref !== 'string' || !/^#(\/|$)/.test($ref)) return adjust(schema);
      const [, step = '', rest] = /^#\/(?:\$defs|definitions)\/([^/]*)(.*)/s.exec($ref) ?? [];
      const name = names.get(step) ?? names.get(decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
      if (name) return adjust({ ...schema, $ref: this.pointerTo(name) + rest });
      rootName ??= this.reserve('Schema');
      return adjust({ ...schema, $ref: this.pointerTo(rootName) + $ref.slice(1) });
    };
    for (const [name, schema] of own) this.schemas.set(names.get(name) as string, mapSchemas(schema, repoint));
    const adopted = mapSchemas(root, repoint);
    if (rootName) this.schemas.set(rootName, adopted);
    return adopted;
  }
}

/** What a field's own Standard JSON Schema says, or the schema that accepts anything if it cannot say. */
export function documentOf(schema: Schema, side: Side, target: Target): JsonSchema {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: Record<Side, (options: object) => JsonSchema> };
  try {
    return jsonSchema?.[side]({ target }) ?? {};
  } catch {
    // It lacks this target, or JSON Schema has no words for it, as for the result of a transform.
    return target === 'openapi-3.0' ? documentOf(schema, side, 'draft-07') : {};
  }
}
