// Saving a `roundTrip` model is a three-way merge. There is the data as it was read, each attribute as it would have
// been written then, and as it is written now. Where the last two agree, the first stands.

import { tagOf } from '../../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../build/data.js';

/** In place of a value that is always written anew: a nested model, which has its own memory or none. */
export const ANEW = Symbol.for('boundkit.anew');

/** A list whose items are known to come from those of the data, one for one. A function may have sorted its own. */
export type ListOfItems = unknown[] & { readonly oneForOne?: true };

export interface Memory {
  /** A copy of the data, with `null` for what is written anew. */
  readonly data: object;
  /** Each attribute as it would have been written when it was read. */
  readonly before: readonly unknown[];
  readonly hasSecret: boolean;
}

export function isSame(before: unknown, now: unknown): boolean {
  if (Array.isArray(before)) {
    return Array.isArray(now) && now.length === before.length && before.every((item, at) => isSame(item, now[at]));
  }
  // A date may have been passed through.
  if (!isPlainObject(before)) return before === (tagOf(now) === 'Date' ? (now as Date).toJSON() : now);
  if (!isPlainObject(now)) return false;
  const keys = Object.keys(before);
  return keys.length === Object.keys(now).length && keys.every((key) => isSame(before[key], readKey(now, key)));
}

/** For each item of `now`, the index of the item of `before` that it is, or that was edited into it. */
function origins(before: readonly unknown[], now: readonly unknown[]): (number | undefined)[] {
  const stays = now.map((item, at) => now.length === before.length && isSame(before[at], item));
  const free = new Map<string, number[]>();
  for (let at = before.length - 1; at >= 0; at--) {
    const text = JSON.stringify(before[at]);
    if (!stays[at] && !free.get(text)?.push(at)) free.set(text, [at]);
  }
  const found = now.map((item, at) => (stays[at] ? at : free.get(JSON.stringify(item))?.pop()));
  const taken = new Set(found);
  return found.map((origin, at) => origin ?? (taken.has(at) ? undefined : at));
}

function reviseObject(read: Record<string, unknown>, before: object, now: object): unknown {
  const removed = Object.keys(before).filter((key) => !Object.hasOwn(now, key));
  // If the factory has renamed keys, there is no telling which to remove.
  if (removed.some((key) => !Object.hasOwn(read, key))) return now;
  for (const key of removed) delete read[key];
  for (const [key, value] of Object.entries(now)) {
    const old = readKey(before, key);
    if (!isSame(old, value)) writeKey(read, key, revise(readKey(read, key), old, value));
  }
  return read;
}

/** `read`, with the change from `before` to `now`. It may change `read` itself. */
export function revise(read: unknown, before: unknown, now: unknown): unknown {
  if (isSame(before, now)) return read;
  if (isPlainObject(read) && isPlainObject(before) && isPlainObject(now)) return reviseObject(read, before, now);
  const items = before as ListOfItems | undefined;
  if (!items?.oneForOne || !Array.isArray(read) || !Array.isArray(now)) return now;
  if (items.every((item) => item === ANEW)) return now;
  return origins(items, now).map((origin, at) =>
    origin === undefined ? now[at] : revise(read[origin], items[origin], now[at]),
  );
}
