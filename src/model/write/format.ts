// Format 1: what each sort of value is written as.

import { chainOf } from '../../introspect/lookup.js';
import type { AnyClass } from '../../support/types.js';
import { isFunction, tagOf } from '../../support/values.js';
import { isPlainObject, writeKey } from '../core/data.js';
import { refuse, show } from '../core/issues.js';
import { type Entries, mapEntries } from '../core/items.js';
import { isModel, modelClassOf } from '../core/model-class.js';
import type { Refused } from '../core/placeholders.js';
import { meet, thisCopy } from '../core/progress.js';
import type { ModelType, Tag } from '../core/types.js';
import { firstToJSON } from '../declare/declarations.js';
import { mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { builtFromScalars } from '../factories/class.js';
import { type Writer, writeAs } from '../factories/kind.js';

/** What `writeAny` does with a value, once it has found out what that is. */
export interface Forms {
  any(value: unknown): unknown;
  items(items: readonly unknown[]): unknown;
  entries(container: object, entries: Entries): unknown;
  attributes(model: object): unknown;
  /** What to do about a value that JSON cannot hold. */
  cure?(value: unknown): string;
}

function noForm(value: unknown, forms?: Forms): Refused {
  return refuse(`${show(value)} has no JSON form: ${forms?.cure?.(value) ?? 'give the attribute a serialize option'}`);
}

export function passesThrough(value: unknown): boolean {
  return !!thisCopy.progress.options.passThrough?.some((cls) => Object(value) instanceof (cls as AnyClass));
}

export function writeEntries<V>(container: object, entries: Entries<V>, write: (value: V) => unknown): unknown {
  for (const [key] of entries) if (typeof key !== 'string') return noForm(key);
  const result = {};
  const put = (key: string, plain: unknown): void => {
    if (plain !== undefined) writeKey(result, key, plain);
  };
  return mapEntries(container, entries, (value) => (value === undefined ? value : write(value)), put) ?? result;
}

/** What the `toJSON` of `value` gives, as plain data. */
function writeByToJSON(value: object, result: unknown, forms: Forms): unknown {
  // That is what an invalid date gives.
  if (result === null && tagOf(value) === 'Date') return noForm(value, forms);
  // A result with a `toJSON` of its own counts as a level, or two that return each other would never end.
  if (!(result as { toJSON?: unknown } | null)?.toJSON) return forms.any(result);
  let plain: unknown;
  const keep = (_: string, written: unknown): void => {
    plain = written;
  };
  return mapEntries(value, [['toJSON', result]], (each) => forms.any(each), keep) ?? plain;
}

/** Whether `value` is a model of this release with no `toJSON` of its own. */
export function isWrittenByAttributes({ constructor: cls, toJSON }: { toJSON?: unknown }): boolean {
  return isModel(cls) && toJSON === firstToJSON(cls) && meet(cls['boundkit.model']());
}

/** Whether `value` is more than data, so that to make it again could run a constructor of the user's, or start some work. */
export function isConstructed(value: object): boolean {
  return !isPlainObject(value) && !/^(\w*Array|Date|Map|RegExp|Set|URL)$/.test(tagOf(value));
}

/** Writes `value` by the rules of format 1. */
export function writeAny(value: unknown, forms: Forms, byFields = true): unknown {
  if (value == null) return null;
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (passesThrough(value)) return value;
  if (typeof value === 'bigint') return String(value);
  const tag = tagOf(value);
  if (Array.isArray(value)) return forms.items(value);
  if (tag === 'Set' || (ArrayBuffer.isView(value) && 'length' in value))
    return forms.items([...(value as Set<unknown>)]);
  const { toJSON, flags, source } = value as RegExp & { toJSON?: unknown };
  // MobX's map would write itself as a list of pairs, and so change the shape of a file that is being saved.
  if (isFunction(toJSON) && !(tag === 'Map' && thisCopy.progress.options.saving)) {
    if (isWrittenByAttributes(value)) return forms.attributes(value);
    const result = toJSON.call(value);
    if (result !== value) return writeByToJSON(value, result, forms);
  }
  if (tag === 'RegExp' && !flags) return source;
  if (tag === 'Map') return forms.entries(value, value as Map<string, unknown>);
  // An instance with no public field keeps its state where this cannot see it.
  const entries = Object.entries(value);
  const isReadable =
    tag === 'Object' && ((entries.length > 0 && byFields && !builtFromScalars.has(value)) || chainOf(value).length < 3);
  return isReadable ? forms.entries(value, entries) : noForm(value, forms);
}

/** Plain data for the `value` of an attribute, or `undefined` if it has none. */
export function writeAttribute({ attribute, kind }: AttributeRule, value: unknown, writer: Writer): unknown {
  const { serialize } = attribute;
  if (value === undefined) return undefined;
  if (!serialize || value === null) return writeAs(kind, value, writer);
  const raw = serialize(value);
  return raw === undefined ? undefined : writer.any(raw);
}

/** The tags without which the `from` of `cls` would not find the class of `model`. With no `cls`, that is all of them. */
export function tagsNeeded(model: object, cls: ModelType | undefined): [string, Tag][] {
  const own = modelClassOf(model);
  const tags = own === cls ? undefined : own['boundkit.discriminator']?.tagsOf(mergedMapOf(own), model);
  return [...(tags ?? [])].filter(([key, tag]) => cls?.['boundkit.discriminator']?.firstTag(cls, key) !== tag);
}
