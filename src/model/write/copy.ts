// The copy that a `roundTrip` model keeps of its data.

import { isFunction, isObject, tagOf } from '../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../core/data.js';
import { valueOr } from '../core/issues.js';
import { mapItems, visitParts } from '../core/items.js';
import { REFUSED } from '../core/placeholders.js';
import { thisCopy, withOptions } from '../core/progress.js';
import type { Data } from '../core/types.js';
import type { Writer } from '../factories/kind.js';
import { type Forms, writeAny, writeEntries } from './format.js';

/** In a copy, an object that is neither a list nor a plain one. It cannot be copied, but what it is written as can. */
export class Instance {
  readonly instance: object;
  /** Without this, it is written as it is at the time of the save. */
  plain: unknown;

  constructor(instance: object) {
    this.instance = instance;
  }
}

/** Not by `instanceof`, since the other build of boundkit may have made it. */
export function isInstance(read: unknown): read is Instance {
  return isObject(read) && !Array.isArray(read) && !isPlainObject(read);
}

export function plainIn(read: unknown): unknown {
  return isInstance(read) ? read.plain : read;
}

/** The part of a copy at `step`. */
export function dataAt(read: unknown, step: string | number): unknown {
  const plain = plainIn(read);
  return isObject(plain) ? readKey(plain, step) : undefined;
}

/** The copies of one load, each with the turn of the model that has last used it. */
export type Copies = Map<unknown, { readonly copy: unknown; turn: number }>;

/**
 * A copy of `data`, with the instances under each of its keys. It shares the `copies` of turns after `since`, which are
 * those of its nested models. An older one may be out of date. One of its own turn is a YAML alias, which is copied
 * again so that it counts against the limits.
 */
export function copyData(data: Data, copies: Copies, since: number, turn: number): [unknown, [string, Instance][]] {
  const instances: [string, Instance][] = [];

  function copyParts(raw: object, under?: string): unknown {
    const known = copies.get(raw);
    if (known && known.turn > since && known.turn < turn) {
      known.turn = turn;
      return known.copy;
    }
    const result = Array.isArray(raw)
      ? mapItems(raw, (item) => copyValue(item, under as string))
      : copyKeys(raw as Data, under);
    copies.set(raw, { copy: result, turn });
    return result;
  }

  function copyKeys(raw: Data, under?: string): unknown {
    const result = {};
    const copyKey = (key: string): unknown => {
      const value = copyValue(raw[key], under ?? key);
      return value === REFUSED ? value : writeKey(result, key, value);
    };
    return visitParts(raw, Object.keys(raw), (key: string) => [key], copyKey) ?? result;
  }

  function copyValue(raw: unknown, under: string): unknown {
    if (!isObject(raw)) return raw;
    if (Array.isArray(raw) || (isPlainObject(raw) && !isFunction(raw.toJSON))) return copyParts(raw, under);
    const held = new Instance(tagOf(raw) === 'Date' ? new Date(Number(raw)) : raw);
    instances.push([under, held]);
    return held;
  }
  return [copyParts(data), instances];
}

/** What `instance` is written as with no options, if anything. */
export function plainOf(instance: object, writer: Writer): unknown {
  return withOptions({ secrets: false, passThrough: undefined }, () => valueOr(undefined, () => writer.any(instance)));
}

/** A function that gives plain data for a part of a copy. */
export function copyWriter(writer: Writer): (read: unknown) => unknown {
  const forms: Forms = {
    any: (value) => (writer.keeps ? valueOr(value, () => writeAny(value, forms)) : writeAny(value, forms)),
    items: (items) => mapItems(items, forms.any),
    entries: (container, entries) => writeEntries(container, entries, forms.any),
    attributes: (model) => writer.any(model),
    // No `serialize` is asked about what was only read.
    cure: (value) => `to keep it, give toPlain the option passThrough: [${Object(value).constructor?.name}]`,
  };

  function writeInstance({ instance, plain }: Instance): unknown {
    if (plain === undefined) return forms.any(instance);
    const mayPass =
      thisCopy.progress.options.passThrough && JSON.stringify(plain) === JSON.stringify(plainOf(instance, writer));
    return forms.any(mayPass ? instance : plain);
  }

  function write(read: unknown): unknown {
    if (read === undefined) return read;
    if (!isObject(read)) return forms.any(read);
    if (Array.isArray(read)) return mapItems(read, (item) => write(item ?? null));
    return isInstance(read) ? writeInstance(read) : writeEntries(read, Object.entries(read), write);
  }
  return write;
}
