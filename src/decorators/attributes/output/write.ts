import { chainOf } from '../../../introspect/lookup.js';
import { defineField } from '../../../support/define.js';
import type { Key } from '../../../support/types.js';
import { isFunction, tagOf } from '../../../support/values.js';
import { builderOf } from '../build/builder.js';
import { describe, refusal } from '../build/issues.js';
import { keyOfEntry, mapItems } from '../build/items.js';
import { isModel, type ModelType, type Slot } from '../build/model-class.js';
import { lineOf } from '../declare/declarations.js';
import { builtFromScalars } from '../factories/kind-of.js';
import type { Plain } from '../factories/types.js';

type PlainObject = { [key: string]: Plain };

/** Writes `value` under `key`, unless it is `undefined`. */
function put(result: PlainObject, key: string, value: unknown): void {
  if (typeof key !== 'string') throw noForm(key);
  if (value === undefined) return;
  // Assignment is much the faster, but `__proto__` must be an ordinary key.
  if (key in result) defineField(result, key, plain(value));
  else result[key] = plain(value);
}

function plainObject(entries: Iterable<[string, unknown]>): PlainObject {
  const result: PlainObject = {};
  mapItems(entries, ([key, value]) => put(result, key, value), keyOfEntry);
  return result;
}

/** The `toJSON` of every model: its tags, then its attributes under their source keys. */
export function plainModel(model: object): PlainObject {
  const cls = Object.getPrototypeOf(model).constructor as ModelType;
  const tags = cls['boundkit.dispatcher']?.tagsOf(cls, model) ?? [];
  const result: PlainObject = {};
  for (const [key, tag] of tags) put(result, key, tag);
  const write = ({ key, declaration: { attribute, field } }: Slot): void => {
    if (tags.some(([tagKey]) => tagKey === key)) return;
    const { name, serialize } = attribute;
    const value = field ? field.get(model) : (model as Record<Key, unknown>)[name];
    put(result, key, serialize && value != null ? serialize(value) : value);
  };
  mapItems(builderOf(cls).slots, write, ({ key }) => key);
  return result;
}

function noForm(value: unknown): Error {
  return refusal(`${describe(value)} has no JSON form: give the attribute a serialize option`);
}

function plain(value: unknown): Plain {
  if (value == null) return null;
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value as Plain;
  if (typeof value === 'bigint') return String(value);
  const tag = tagOf(value);
  if (Array.isArray(value) || tag === 'Set' || (ArrayBuffer.isView(value) && 'length' in value)) {
    return mapItems([...(value as unknown[])], plain);
  }
  const { toJSON, constructor: cls, flags, source } = value as RegExp & { toJSON?: unknown };
  if (isFunction(toJSON)) {
    const result = toJSON.call(value) as { toJSON?: unknown } | null;
    // That is what an invalid date gives.
    if (result === null && tag === 'Date') throw noForm(value);
    // Walking a model's result again at each level would make the time quadratic in the depth.
    if (isModel(cls) && toJSON === lineOf(cls)[0]?.prototype.toJSON) return result as Plain;
    // A result with a `toJSON` of its own counts as a level, or two that return each other would never end.
    if (result !== value)
      return result?.toJSON ? (mapItems([result], plain, () => 'toJSON')[0] as Plain) : plain(result);
  }
  if (tag === 'RegExp' && !flags) return source;
  if (tag === 'Map') return plainObject(value as Map<string, unknown>);
  // An instance with no public field keeps its state where this cannot see it.
  const entries = Object.entries(value);
  if (tag === 'Object' && ((entries.length > 0 && !builtFromScalars.has(cls)) || chainOf(value).length < 3))
    return plainObject(entries);
  throw noForm(value);
}

/**
 * JSON-safe data from a model, or from anything that holds models: attributes under their source keys, with the tag
 * that was read. `from` reads it back. What JSON cannot hold, and a cycle, is an `AttributeError`.
 *
 * @example
 * Lease.from(toPlain(lease)); // equal to lease
 */
export function toPlain(value: { toJSON(): PlainObject }): PlainObject;
export function toPlain(value: unknown): Plain;
export function toPlain(value: unknown): Plain {
  // A model's own `toJSON` may well be what is calling.
  return isModel(value?.constructor) ? plainModel(value as object) : plain(value);
}
