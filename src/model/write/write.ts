import { chainOf } from '../../introspect/lookup.js';
import type { AnyClass } from '../../support/types.js';
import { isFunction, tagOf } from '../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../core/data.js';
import { refuse, show } from '../core/issues.js';
import { type Entries, mapEntries, mapItems } from '../core/items.js';
import { isModel, modelClassOf } from '../core/model-class.js';
import type { Refused } from '../core/placeholders.js';
import { meet, thisCopy } from '../core/progress.js';
import { firstToJSON } from '../declare/declarations.js';
import { mergedMapOf } from '../declare/merged-map.js';
import { builtFromScalars } from '../factories/class.js';
import { type Writer, writeAs } from '../factories/kind.js';
import { writeModel } from './write-model.js';

function noForm(value: unknown): Refused {
  return refuse(`${show(value)} has no JSON form: give the attribute a serialize option`);
}

function passesThrough(value: unknown): boolean {
  return !!thisCopy.progress.options.passThrough?.some((cls) => Object(value) instanceof (cls as AnyClass));
}

function writeEntries(container: object, entries: Entries, write: (value: unknown) => unknown): unknown {
  for (const [key] of entries) if (typeof key !== 'string') return noForm(key);
  const result = {};
  const put = (key: string, plain: unknown): void => {
    if (plain !== undefined) writeKey(result, key, plain);
  };
  return mapEntries(container, entries, (value) => (value === undefined ? value : write(value)), put) ?? result;
}

/** What the `toJSON` of `value` gives, as plain data. */
function writeByToJSON(value: object, result: unknown): unknown {
  // That is what an invalid date gives.
  if (result === null && tagOf(value) === 'Date') return noForm(value);
  // A result with a `toJSON` of its own counts as a level, or two that return each other would never end.
  if (!(result as { toJSON?: unknown } | null)?.toJSON) return writeAny(result);
  let plain: unknown;
  const keep = (_: string, written: unknown): void => {
    plain = written;
  };
  return mapEntries(value, [['toJSON', result]], writeAny, keep) ?? plain;
}

function writeAny(value: unknown, byFields = true): unknown {
  if (value == null) return null;
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (passesThrough(value)) return value;
  if (typeof value === 'bigint') return String(value);
  const tag = tagOf(value);
  if (Array.isArray(value)) return mapItems(value, writeAny);
  if (tag === 'Set' || (ArrayBuffer.isView(value) && 'length' in value))
    return mapItems([...(value as Set<unknown>)], writeAny);
  const { toJSON, constructor: cls, flags, source } = value as RegExp & { toJSON?: unknown };
  // MobX's map would write itself as a list of pairs, and so change the shape of a file that is being saved.
  if (isFunction(toJSON) && !(tag === 'Map' && thisCopy.progress.options.saving)) {
    const isOurs = isModel(cls) && toJSON === firstToJSON(cls);
    if (isOurs && meet(cls['boundkit.model']())) return writeModel(value, writer);
    const result = toJSON.call(value);
    if (result !== value) return writeByToJSON(value, result);
  }
  if (tag === 'RegExp' && !flags) return source;
  if (tag === 'Map') return writeEntries(value, value as Map<string, unknown>, writeAny);
  // An instance with no public field keeps its state where this cannot see it.
  const entries = Object.entries(value);
  const isReadable =
    tag === 'Object' && ((entries.length > 0 && byFields && !builtFromScalars.has(value)) || chainOf(value).length < 3);
  return isReadable ? writeEntries(value, entries, writeAny) : noForm(value);
}

/** The writer behind `toPlain` and `toJSON`. Another may be made from it, so its methods go through `this`. */
export const writer: Writer = {
  any: writeAny,
  whole: (value) => writeAny(value, false),
  model(model, cls) {
    const plain = writeAny(model);
    // Under `roundTrip`, a variant that was built directly has no tag, which `cls` needs to find it again.
    const own = modelClassOf(model);
    if (own === cls || own.roundTrip !== true || !isPlainObject(plain)) return plain;
    for (const [key, tag] of own['boundkit.discriminator']?.tagsOf(mergedMapOf(own), model) ?? []) {
      if (readKey(plain, key) == null && cls['boundkit.discriminator']?.firstTag(cls, key) !== tag)
        writeKey(plain, key, tag);
    }
    return plain;
  },
  list(items, item) {
    return passesThrough(items) ? items : mapItems(items, (value) => writeAs(item, value, this));
  },
  object(container, entries, item) {
    return passesThrough(container)
      ? container
      : writeEntries(container, entries, (value) => writeAs(item, value, this));
  },
};
