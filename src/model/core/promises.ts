// Nobody can await a promise that a trial run or a failed build has made. Left alone, its rejection would end the process.

import { isObject, orNothing } from '../../support/values.js';
import { contentsOf } from './contents.js';
import { measure } from './size.js';

/** A field may lead to every object of the program. What its initializer has just made is among the nearest. */
const MOST_OBJECTS = 1000;
/** How many more are searched for each value in the data, so that large data hides no promise. */
const OBJECTS_PER_VALUE = 10;

/**
 * Whether `value` is a promise. If so, its rejection no longer counts as unhandled, though whoever awaits it still gets
 * that. Any other `then`, such as a query builder's, is left alone, since a call would start its work.
 */
export function markHandled(value: unknown): boolean {
  try {
    if (!isObject(value) || !('then' in value)) return false;
    Promise.prototype.then.call(value, undefined, () => {});
    return true;
  } catch {
    return false;
  }
}

/** Marks as handled the promises among `values` and inside them. They were made from `data`, if that is given. */
export function abandon(values: readonly unknown[], data?: unknown): void {
  const objects = new Set(values.filter(isObject));
  let [searched, most] = [0, MOST_OBJECTS];
  for (const object of objects) {
    if (markHandled(object) || typeof object === 'function') continue;
    // The data is measured only as far as the search has gone, so that costs no more than the search.
    if (++searched === most)
      most = MOST_OBJECTS + OBJECTS_PER_VALUE * (orNothing(() => measure([data], searched).size) ?? 0);
    if (searched > most) continue;
    for (const each of contentsOf(object, true)) if (isObject(each)) objects.add(each);
  }
}

/** The same for what a factory has `made` of `raw`, unless that is `raw` itself, whose promises are the caller's. */
export function abandonMade(made: unknown, raw: unknown): void {
  if (made !== raw && isObject(made)) abandon([made], raw);
}
