// A function or a schema may have sorted, filtered or added to a list, and only the values can tell which raw item each
// of its items came from. Where they cannot, and an unknown key is at stake, the save is refused.

import { isObject } from '../../support/values.js';
import { dataAt, plainIn } from './copy.js';
import { hasUnknownKeys, spell } from './guess.js';
import { partOf, partsOf, type Sketch, type Step, stepsOf } from './sketch.js';

/** In place of the raw item of an object, where that cannot be told and unknown keys are at stake. */
export const LOST = Symbol('lost');

/** Each way is tried on every item, so their number must not grow with the data. */
const MOST_WAYS = 50;

/** The ways to the values in `item`, and to those one level further in. */
function waysIn(item: Sketch): Step[][] {
  return stepsOf(item).flatMap((step) => [[step], ...stepsOf(partOf(item, step)).map((next) => [step, next])]);
}

/** For each key that only one of `items` has, its index. */
function soleOwners<T>(items: readonly T[], keysOf: (item: T) => unknown[]): Map<unknown, number | undefined> {
  const owners = new Map<unknown, number | undefined>();
  items.forEach((item, at) => {
    for (const key of new Set(keysOf(item))) owners.set(key, owners.has(key) ? undefined : at);
  });
  return owners;
}

/** `found`, without the indexes that it has twice. */
function unshared(found: readonly (number | undefined)[]): (number | undefined)[] {
  const owners = soleOwners(found, (index) => [index]);
  return found.map((index) => (owners.get(index) === undefined ? undefined : index));
}

/** The index of each item's raw one, by the values that their factory has left much as they were, and where they were. */
function byValuesInPlace(raw: readonly unknown[], made: readonly Sketch[]): (number | undefined)[] {
  const rawText = (item: unknown, way: Step[]): string => spell(way.reduce(dataAt, item));
  const madeText = (item: Sketch, way: Step[]): string => spell(way.reduce(partOf, item));
  const ways = waysIn(made.find(isObject))
    .slice(0, MOST_WAYS)
    .filter((way) => {
      const texts = new Set(raw.map((item) => rawText(item, way)));
      return made.every((item) => !isObject(item) || texts.has(madeText(item, way)));
    });
  if (ways.length === 0 && raw.length > 1) return [];
  const owners = soleOwners(raw, (item) =>
    isObject(item) ? [JSON.stringify(ways.map((way) => rawText(item, way)))] : [],
  );
  return made.map((item) =>
    isObject(item) ? owners.get(JSON.stringify(ways.map((way) => madeText(item, way)))) : undefined,
  );
}

/** The same by a text that only these two have, under any key: the factory may have renamed it, or expanded a name. */
function byOwnText(raw: readonly unknown[], made: readonly Sketch[]): (number | undefined)[] {
  const texts = (values: unknown[]): unknown[] => values.filter((value) => typeof value === 'string');
  const rawOwners = soleOwners(raw.map(plainIn), (item) => texts(isObject(item) ? Object.values(item) : [item]));
  const madeOwners = soleOwners(made, (item) => texts(partsOf(item)));
  return made.map((item) => {
    const own = texts(partsOf(item)).filter((text) => madeOwners.get(text) !== undefined);
    const [index, ...others] = new Set(own.flatMap((text) => rawOwners.get(text) ?? []));
    return others.length === 0 ? index : undefined;
  });
}

/** The raw object of each of the objects `made`. */
export function findItems(raw: readonly unknown[], made: readonly Sketch[]): unknown[] {
  const inPlace = unshared(byValuesInPlace(raw, made));
  const found = unshared(byOwnText(raw, made).map((index, at) => index ?? inPlace[at]));
  const taken = new Set(found);
  const unmatched = raw.filter((_, index) => !taken.has(index));
  let hasUnknown: boolean | undefined;
  return made.map((item, at) => {
    const index = found[at];
    if (!isObject(item) || item.form === 'kept') return undefined;
    if (index !== undefined) return isObject(raw[index]) ? raw[index] : undefined;
    // A model without `roundTrip` need not keep unknown keys.
    if (item.form === 'model' && !item.memory) return undefined;
    hasUnknown ??= hasUnknownKeys(unmatched, made);
    return hasUnknown ? LOST : undefined;
  });
}
