// JSON Schema as a document: its dialects, its definitions, and the schemas of other libraries inside it.

import type { JsonSchema, Schema } from '../factories/types.js';
import { mapSchemas } from './keywords.js';

export const DIALECTS = {
  'draft-2020-12': { header: { $schema: 'https://json-schema.org/draft/2020-12/schema' }, section: '$defs' },
  'draft-07': { header: { $schema: 'http://json-schema.org/draft-07/schema#' }, section: 'definitions' },
  'openapi-3.0': { header: {}, section: 'definitions' },
};
export type Target = keyof typeof DIALECTS;

/** Which document is asked for. */
export interface Wanted {
  readonly side: 'input' | 'output';
  readonly target: Target;
  /** Whether it is that of a PATCH. */
  readonly partial: boolean;
  readonly libraryOptions: Record<string, unknown> | undefined;
}

export function isTarget(value: unknown): value is Target {
  return typeof value === 'string' && Object.hasOwn(DIALECTS, value);
}

/** The named schemas of a document, in either draft, and the schema that is left without them. */
export function partsOf(document: JsonSchema): { root: JsonSchema; named: Map<string, JsonSchema> } {
  const { $schema: _, $id: __, $defs, definitions, ...root } = document;
  return { root, named: new Map(Object.entries({ ...Object(definitions), ...Object($defs) })) };
}

/** Where `$ref` leads: to what `named` has for the name in it, and then along the `rest` of the pointer. */
export function follow<T>($ref: unknown, named: ReadonlyMap<string, T>): { found: T | undefined; rest: string } {
  const [, step = '', rest = ''] = /^#\/(?:\$defs|definitions)\/([^/]*)(.*)/s.exec(String($ref)) ?? [];
  const unescaped = (): string => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~');
  return { found: named.get(step) ?? named.get(unescaped()), rest };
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

  /** Another library's whole document as a part of this one. Its own definitions move here. */
  adopt(document: JsonSchema): JsonSchema {
    const { root, named } = partsOf(document);
    const moved = new Map([...named].map(([name, schema]) => [name, { name: this.reserve(name), schema }]));
    let rootName: string | undefined;

    const repoint = (schema: JsonSchema): JsonSchema => {
      const { $ref } = schema;
      if (typeof $ref !== 'string' || !/^#(\/|$)/.test($ref)) return schema;
      const { found, rest } = follow($ref, moved);
      if (found) return { ...schema, $ref: this.pointerTo(found.name) + rest };
      rootName ??= this.reserve('Schema');
      return { ...schema, $ref: this.pointerTo(rootName) + $ref.slice(1) };
    };
    for (const { name, schema } of moved.values()) this.schemas.set(name, mapSchemas(schema, repoint));
    const adopted = mapSchemas(root, repoint);
    if (rootName) this.schemas.set(rootName, adopted);
    return adopted;
  }
}

/** A Standard Schema that may be a Standard JSON Schema too. */
type Describable = Schema & {
  readonly '~standard': { readonly jsonSchema?: Record<Wanted['side'], (options: object) => JsonSchema> };
};

/** What an attribute's own schema says of itself, or the schema that accepts anything if it cannot say. */
export function documentOf(schema: Describable, wanted: Wanted): JsonSchema {
  const { side, target, libraryOptions } = wanted;
  try {
    return schema['~standard'].jsonSchema?.[side]({ target, ...(libraryOptions && { libraryOptions }) }) ?? {};
  } catch {
    // It lacks this target, or JSON Schema has no words for it, as for the result of a transform.
    return target === 'openapi-3.0' ? documentOf(schema, { ...wanted, target: 'draft-07' }) : {};
  }
}
