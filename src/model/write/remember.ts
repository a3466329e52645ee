// What a `roundTrip` model keeps of the data that it was read from. A nested model keeps its own part, so the memory
// of a whole document is linear in its size. Only what a function or a schema has read is kept again at each level.

import { SECRETS } from '../../introspect/marks.js';
import { isObject, tagOf } from '../../support/values.js';
import { isData, isPlainObject, readKey, writeKey } from '../core/data.js';
import { orThrow, valueOr } from '../core/issues.js';
import { visitParts } from '../core/items.js';
import { recount } from '../core/limits.js';
import { isModel } from '../core/model-class.js';
import { REFUSED } from '../core/placeholders.js';
import { withOptions } from '../core/progress.js';
import { holds } from '../core/size.js';
import type { Data, Frame } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import { type AttributeRule, readPath } from '../declare/rule.js';
import { type Kind, type Writer, writeAs } from '../factories/kind.js';
import { DATA_READ, memorize } from '../read/fields.js';
import { changeAt } from './plain.js';
import { ANEW, type Memory } from './revise.js';
import { writer } from './write.js';
import { writeAttribute } from './write-model.js';

/** A writer for the value that was read from `raw`, which stops at nested models. */
function writerBeside(raw: unknown): Writer {
  const write = (item: Kind, value: unknown, step: string | number): unknown =>
    valueOr(ANEW, () => writeAs(item, value, writerBeside(readKey(raw as object, step))));
  return {
    ...writer,
    model: (model, cls) => (isData(raw) ? ANEW : writer.model(model, cls)),
    list(items, item) {
      if (!Array.isArray(raw) || raw.length !== items.length) return writer.list(items, item);
      return Object.assign(
        items.map((value, at) => write(item, value, at)),
        { oneForOne: true },
      );
    },
    object(container, entries, item) {
      if (!isPlainObject(raw)) return writer.object(container, entries, item);
      const defined = [...entries].filter(([, value]) => value !== undefined);
      return Object.fromEntries(defined.map(([key, value]) => [key, write(item, value, key)]));
    },
  };
}

/** A copy of the keys of `raw`, without the parts that `before` says are written anew. */
function copyKeys(raw: object, before: unknown): unknown {
  // A list that grew by itself would keep room for sixteen more items.
  const result = Array.isArray(raw) ? raw.map(() => null) : {};
  const copyKey = (key: string | number): unknown => {
    const value = copyValue((raw as Data)[key], isObject(before) ? readKey(before, key) : undefined);
    if (value === REFUSED) return value;
    return Array.isArray(result) ? Reflect.set(result, key, value) : writeKey(result, key, value);
  };
  return (
    visitParts<string | number>(
      raw,
      Array.isArray(raw) ? [...raw.keys()] : Object.keys(raw),
      (key) => [key],
      copyKey,
    ) ?? result
  );
}

function copyValue(raw: unknown, before: unknown): unknown {
  if (before === ANEW) return null;
  if (Array.isArray(raw) || isPlainObject(raw)) return copyKeys(raw, before);
  if (tagOf(raw) === 'Date') return new Date(Number(raw));
  // A model may have secrets, about which only the caller of `toPlain` can decide.
  return isObject(raw) && !isModel(raw.constructor) ? valueOr(raw, () => writer.any(raw)) : raw;
}

function isAnew(written: unknown): boolean {
  return written === ANEW || (isObject(written) && Object.values(written).some(isAnew));
}

function hasSecret(value: object): boolean {
  return SECRETS in value && (value as { [SECRETS](): unknown[] })[SECRETS]().length > 0;
}

function memoryOf(rules: readonly AttributeRule[], data: Data, values: readonly unknown[]): Memory {
  const places = {};
  let secrets: number[] | undefined;
  const before = rules.map((rule, at) => {
    const { path, overlaps, attribute } = rule;
    const raw = readPath(readKey(data, path[0]), path);
    if (attribute.secret && !rule.isAbsent(raw)) secrets = [...(secrets ?? []), at];
    // The copy will lack what the data inherits.
    if (raw !== undefined && !Object.prototype.propertyIsEnumerable.call(data, path[0])) return ANEW;
    const written = valueOr(ANEW, () => writeAttribute(rule, values[at], overlaps ? writer : writerBeside(raw)));
    // The copy will have the data of any model that is not written anew, and a `serialize` may hide its secret.
    if (!isAnew(written) && isObject(raw) && holds([values[at]], hasSecret)) secrets = [...(secrets ?? []), at];
    if (!overlaps) changeAt(places, path, () => written);
    return written;
  });
  return { data: orThrow(copyKeys(data, places)) as object, before, secrets };
}

/** Leaves with the finished instance of `frame` what `toPlain` needs to write its data back. */
export function remember({ merged, data, values, instance }: Frame): void {
  // A memory takes the room of several values, however small the model.
  recount(4);
  const options = { secrets: false, passThrough: undefined };
  const memory = withOptions(options, () => memoryOf((merged as ModelMap).rules, data as Data, values));
  memorize(instance as object, DATA_READ, memory);
}
