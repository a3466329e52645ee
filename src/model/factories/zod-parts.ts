// What a schema of zod 3 or 4 is made of. A Standard Schema cannot say that, but zod's own objects can.

import { peek } from '../../introspect/lookup.js';
import { isObject, orNothing, tagOf } from '../../support/values.js';
import type { Schema, SchemaIssue } from './types.js';

/** A getter or a `lazy` may make new parts each time, without end. */
const MOST_PARTS = 50_000;
const MOST_LEVELS = 100;

type Shape = Record<PropertyKey, Zod>;

export interface Definition {
  /** In zod 4, the name of the type. In zod 3, the schema under a brand. */
  readonly type?: string | Zod;
  readonly typeName?: string;
  /** The name of a check of zod 4. */
  readonly check?: string;
  readonly checks?: (Zod & { readonly kind?: string })[];
  readonly coerce?: boolean;
  readonly effect?: { readonly type: string; transform(raw: unknown, context: object): unknown };
  /** In zod 4, the step of a transform, or what a codec does between `in` and `out`. */
  readonly transform?: unknown;
  readonly in?: Zod;
  readonly out?: Zod;
  readonly left?: Zod;
  readonly right?: Zod;
  readonly innerType?: Zod;
  readonly keyType?: Zod;
  readonly schema?: Zod;
  readonly options?: Zod[];
  readonly shape?: Shape | (() => Shape);
  getter?(): Zod;
}

/** A value on its way through a schema of zod 4, and its issues so far. */
export type Run = { value: unknown; issues: unknown[] };

/** A schema of either version, or a check of zod 4. Only zod 4 has `_zod`. */
export interface Zod extends Schema {
  readonly _def?: Definition;
  readonly _zod?: {
    readonly def: Definition;
    readonly constr?: new (definition: object) => Zod;
    readonly traits: Set<string>;
    readonly optin?: string;
    readonly optout?: string;
    parent?: Zod;
    check?: unknown;
    run(payload: Run, context: object): Run | Promise<never>;
  };
  _parse(input: unknown): { value?: unknown };
  safeParse(raw: unknown): { data: unknown; error?: { issues: SchemaIssue[] } };
}

export function isZod(value: unknown): value is Zod {
  return isObject(value) && ('_zod' in value || ('_def' in value && '_parse' in value));
}

export function definitionOf(schema: Zod): Definition {
  return schema._zod?.def ?? schema._def ?? {};
}

/** The name of a schema's type, as zod 4 spells it. */
export function typeOf({ type, typeName }: Definition): string {
  return typeName?.replace('Zod', '').toLowerCase() ?? String(type);
}

export function shapeOf({ shape = {} }: Definition): Shape {
  return typeof shape === 'function' ? shape() : shape;
}

/** A default of zod 4 is a getter, which would run the user's function, so it is left out. */
function valuesIn(definition: Definition): unknown[] {
  return Object.keys(definition).flatMap((name) => peek(definition, name));
}

function partsOf(schema: Zod, throughLazy = false): Zod[] {
  const definition = definitionOf(schema);
  // The parts of a function's schema run only when that function is called.
  if (typeOf(definition) === 'function') return [];
  const shape = shapeOf(definition);
  const keys = Reflect.ownKeys(shape).map((key) => shape[key]);
  return [...valuesIn(definition), ...keys, throughLazy && definition.getter?.()].filter(isZod);
}

/** `schema` and its parts at any depth, each with those that hold it. It is `undefined` if not all can be known. */
function holdersIn(
  schema: Zod,
  partsIn: (part: Zod) => Zod[],
): Map<Zod, { depth: number; holders: Zod[] }> | undefined {
  const found = new Map([[schema, { depth: 0, holders: [] as Zod[] }]]);
  for (const [holder, { depth }] of found) {
    // A getter or a `lazy` throws if its part is not defined yet.
    const parts = orNothing(() => partsIn(holder));
    if (!parts || depth > MOST_LEVELS || found.size > MOST_PARTS) return undefined;
    for (const part of parts) {
      if (!found.has(part)) found.set(part, { depth: depth + 1, holders: [] });
      found.get(part)?.holders.push(holder);
    }
  }
  return found;
}

/** Whether a part may give a promise while it validates. A `lazy` one is taken to hold such a step. */
function isStep(part: Zod): boolean {
  const definition = definitionOf(part);
  const { transform, effect, check = typeOf(definition) } = definition;
  if (transform || effect || /^(custom|lazy|promise)$/.test(check)) return true;
  // zod 3 does not give what it had made before an issue, so a promise in that could not be found afterwards.
  if (!part._zod && /^(default|catch)$/.test(check)) return true;
  return valuesIn(definition).some((value) => tagOf(value) === 'AsyncFunction');
}

const withSteps = /* @__PURE__ */ new WeakMap<Zod, boolean>();

/** Whether `schema` is a step or holds one, if that can be known. One walk answers for all its parts too. */
export function hasSteps(schema: Zod): boolean | undefined {
  const all = withSteps.has(schema) ? undefined : holdersIn(schema, partsOf);
  if (all) {
    const found = new Set([...all.keys()].filter(isStep));
    for (const part of found) for (const holder of all.get(part)?.holders ?? []) found.add(holder);
    for (const part of all.keys()) withSteps.set(part, found.has(part));
  }
  return withSteps.get(schema);
}

/** Whether `part` takes only text, a number or a boolean, which has no keys or items. */
function takesScalar(part: Zod | undefined): boolean {
  const definition = part ? definitionOf(part) : {};
  const first =
    definition.in ?? definition.innerType ?? (definition.effect?.type === 'preprocess' ? undefined : definition.schema);
  return first ? takesScalar(first) : /^(string|number|boolean|bigint|date|enum|literal)$/.test(typeOf(definition));
}

/** Whether a part has a transform, or an overwrite: `trim` is one in zod 4, and a check of its own kind in zod 3. */
function changesValue({ transform, effect, checks = [] }: Definition): boolean {
  const overwrites = checks.some((each) =>
    /^(overwrite|trim|to\w+Case)$/.test(each.kind ?? String(definitionOf(each).check)),
  );
  return !!transform || (!!effect && effect.type !== 'refinement') || overwrites;
}

/** Whether `schema` may have a step that changes an object, a list, or a key of a record. */
export function mayRearrange(schema: Zod, isKey = false): boolean {
  const partsThatCount = (part: Zod): Zod[] => (isKey || !takesScalar(part) ? partsOf(part, true) : []);
  const rearranges = (part: Zod): boolean => {
    const definition = definitionOf(part);
    if (definition.keyType && mayRearrange(definition.keyType, true)) return true;
    return changesValue(definition) && (isKey || !takesScalar(part));
  };
  const all = holdersIn(schema, partsThatCount);
  return !all || [...all.keys()].some(rearranges);
}
