// The copy that a `roundTrip` model keeps of its data.

import { isFunction, isObject, orNothing, tagOf } from '../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../core/data.js';
import { orThrow, valueOr } from '../core/issues.js';
import { mapItems, visitParts } from '../core/items.js';
import { isModel } from '../core/model-class.js';
import { REFUSED } from '../core/placeholders.js';
import { thisCopy, withOptions } from '../core/progress.js';
import { holds } from '../core/size.js';
import type { Data, Path } from '../core/types.js';
import type { Writer } from '../factories/kind.js';
import { type Forms, passesThrough, writeAny, writeEntries } from './format.js';

/** In a copy, an object that is neither a list nor a plain one. It cannot be copied, but what it is written as can. */
export class Instance {
  readonly instance: object;
  /** Without this, it is written as it is at the time of the save, and with that save's options. */
  plain: unknown;
  /** Whether it is under a key that an attribute reads, at any depth. */
  readonly isClaimed: boolean;
  /** Set where it only stands for a secret, in data that another attribute or model keeps too. */
  isSecret?: boolean;

  constructor(instance: object, isClaimed: boolean) {
    this.instance = instance.constructor === Date ? new Date(Number(instance)) : instance;
    this.isClaimed = isClaimed;
  }
}

/** Not by `instanceof`, since the other build of boundkit may have made it. */
function isInstance(read: unknown): read is Instance {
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

/**
 * The copies of one load, each with the turn of the model that has last used it. A model takes its turn when it has been
 * read, so after the models in it.
 */
export type Copies = Map<unknown, { readonly copy: unknown; turn: number }>;

/** What `write` gives, unless it fails or meets a secret, about which only the caller of `toPlain` can decide. */
export function unlessSecret(write: () => unknown): unknown {
  const options = { secrets: undefined, saving: true, passThrough: undefined };
  return orNothing(() => withOptions(options, () => orThrow(write())));
}

/** Keeps what the copy `data` has at `path` from being written unasked, wherever the object that holds it goes. */
export function markSecret(data: object, path: Path): void {
  const [holder, step] = [plainIn(path.slice(0, -1).reduce(dataAt, data)), path.at(-1) as string | number];
  const plain = plainIn(dataAt(holder, step));
  if (plain != null)
    writeKey(holder as object, step, Object.assign(new Instance({}, false), { plain, isSecret: true }));
}

export interface Copying {
  readonly copies: Copies;
  /** It shares the copies of later turns, which are those of its nested models. An older one may be out of date. */
  readonly since: number;
  /** A copy of its own turn is a YAML alias, which is copied again so that it counts against the limits. */
  readonly turn: number;
  /** It adds the instances that it meets. */
  readonly instances: Map<unknown, Instance>;
  readonly claims: (key: string) => boolean;
}

export function copyData(data: object, { copies, since, turn, instances, claims }: Copying): object {
  let isClaimed = true;

  function copyParts(raw: object): unknown {
    const known = copies.get(raw);
    if (known && known.turn > since && known.turn < turn) {
      known.turn = turn;
      return known.copy;
    }
    const copy = Array.isArray(raw) ? mapItems(raw, copyValue) : copyKeys(raw as Data);
    if (copy !== REFUSED) copies.set(raw, { copy, turn });
    return copy;
  }

  function copyKeys(raw: Data): unknown {
    const copy = {};
    const copyKey = (key: string): unknown => {
      if (raw === data) isClaimed = claims(key);
      const value = copyValue(raw[key]);
      return value === REFUSED ? value : writeKey(copy, key, value);
    };
    return visitParts(raw, Object.keys(raw), (key: string) => [key], copyKey) ?? copy;
  }

  function copyInstance(raw: object): Instance {
    const held = new Instance(raw, isClaimed);
    instances.set(raw, held);
    // A model may still be edited, and has its own memory if it needs one.
    if ('toJSON' in raw && holds(raw, (each) => isModel(each.constructor))) return held;
    const forms: Forms = {
      any: copyValue,
      items: copyParts,
      entries: (from, entries) => (tagOf(from) === 'Map' ? writeEntries(from, entries, copyValue) : copyParts(from)),
      attributes: copyValue,
    };
    held.plain = plainIn(unlessSecret(() => writeAny(raw, forms)));
    return held;
  }

  function copyValue(raw: unknown): unknown {
    if (!isObject(raw)) return raw;
    if (Array.isArray(raw) || (isPlainObject(raw) && !isFunction(raw.toJSON))) return copyParts(raw);
    return instances.get(raw) ?? copyInstance(raw);
  }
  return orThrow(copyParts(data)) as object;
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

  function write(read: unknown): unknown {
    if (read === undefined) return read;
    if (!isObject(read)) return forms.any(read);
    if (Array.isArray(read)) return mapItems(read, (item) => write(item) ?? null);
    if (!isInstance(read)) return writeEntries(read, Object.entries(read), write);
    if (read.isSecret) return thisCopy.progress.options.secrets ? write(read.plain) : undefined;
    return read.plain === undefined || passesThrough(read.instance) ? forms.any(read.instance) : write(read.plain);
  }
  return write;
}
