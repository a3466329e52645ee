// Saving a `roundTrip` model is a three-way merge. There is the data as it was read, each attribute as it would have
// been written then, and as it is written now. Where the last two agree, the first stands.

import { isObject, tagOf } from '../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../core/data.js';

/** In place of a value that is always written anew: a nested model, which has its own memory or none. */
export const ANEW = Symbol.for('boundkit.anew');

/** A list whose items are known to come from those of the data, one for one. A function may have sorted its own. */
type ListOfItems = unknown[] & { readonly oneForOne?: true };

export interface Memory {
  /** A copy of the data, with `null` for what is written anew. */
  readonly data: object;
  /** Each attribute as it would have been written when it was read. */
  readonly before: readonly unknown[];
  /** The indexes of the attributes whose data has a secret in it. */
  readonly secrets: readonly number[] | undefined;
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
  // An item that is not found is an edit of the one in its place, unless items have come, gone or moved.
  const isInPlace = now.length === before.length && found.every((origin, at) => (origin ?? at) === at);
  return isInPlace ? now.map((_, at) => at) : found;
}

/** Whether `before` has nothing to show that it is made from other data than `read`, or in another order. */
function resembles(read: unknown, before: unknown): boolean {
  if (!isObject(read) || !isObject(before))
    return !isObject(read) && !isObject(before) && String(read) === String(before);
  if (Array.isArray(read) && read.length !== (before as unknown[]).length) return false;
  const keys = Object.keys(before).filter((key) => Object.hasOwn(read, key));
  const isEmpty = Object.keys(before).length === 0;
  return (keys.length > 0 || isEmpty) && keys.every((key) => resembles(readKey(read, key), readKey(before, key)));
}

function reviseObject(read: Record<string, unknown>, before: object, now: object): unknown {
  const removed = Object.keys(before).filter((key) => !Object.hasOwn(now, key));
  const dropped = Object.keys(read).filter((key) => !Object.hasOwn(before, key));
  // If the factory has renamed a key that is now changed, there is no telling which one of the data that is.
  const isRenamed = ([key, old]: [string, unknown]): boolean =>
    !Object.hasOwn(read, key) &&
    !isSame(old, readKey(now, key)) &&
    (!Object.hasOwn(now, key) || dropped.some((other) => resembles(read[other], old)));
  if (dropped.length > 0 && Object.entries(before).some(isRenamed)) return now;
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
  if (!Array.isArray(read) || !Array.isArray(before) || !Array.isArray(now)) return now;
  const items: ListOfItems = before;
  if (!(items.oneForOne || resembles(read, items)) || items.every((item) => item === ANEW)) return now;
  return origins(items, now).map((origin, at) =>
    origin === undefined ? now[at] : revise(read[origin], items[origin], now[at]),
  );
}
