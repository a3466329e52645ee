// A function or a schema does not say where its values came from. It may have sorted a list, and only the values can
// tell. Where they cannot, and an unknown key is at stake, the save is refused.

import { addTo, isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { dataAt, plainIn } from './copy.js';
import { ANEW, figureOf, partOf, partsOf, type Sketch, type Step, stepsOf } from './sketch.js';

/** In place of the raw item of an object, where that cannot be told and unknown keys are at stake. */
export const LOST = Symbol('lost');

/** Each way is tried on every item, so their number must not grow with the data. */
const MOST_WAYS = 50;

/** Whether nothing in `before` shows that it is made from other data than `read`, or in another order. */
export function resembles(read: unknown, before: Sketch): boolean {
  const plain = plainIn(read);
  if (before === ANEW) return true;
  if (!isObject(before) || !isObject(plain))
    return !isObject(before) && !isObject(plain) && String(plain) === String(before);
  if (before.resembled === read) return true;
  if (before.form === 'layers') return resembles(read, partOf(before, 0));
  const steps = stepsOf(before);
  if (before.form === 'list' && readKey(plain, 'length') !== steps.length) return false;
  const shared = steps.filter((step) => readKey(plain, step) != null && partOf(before, step) !== undefined);
  if (shared.length === 0 && steps.length > 0 && Object.keys(plain).length > 0) return false;
  if (!shared.every((step) => resembles(readKey(plain, step), partOf(before, step)))) return false;
  before.resembled = read;
  return true;
}

/** A value as text, less what a factory commonly tidies: spaces, case, the spelling of a date, a URL's last slash. */
function spell(value: unknown): string {
  const text = isObject(value) ? '' : String(value).trim().toLowerCase().replace(/\/$/, '');
  return /^\d{4}-\d\d-\d\d/.test(text) ? String(Date.parse(text.toUpperCase())) : text;
}

/** Whether `before` is another text or number than was `read` in its place, or a list that has one. */
export function contradicts(read: unknown, before: Sketch): boolean {
  if (!isObject(before)) return typeof plainIn(read) === typeof before && spell(plainIn(read)) !== spell(before);
  return before.form === 'list' && partsOf(before).some((item, at) => contradicts(dataAt(read, at), item));
}

/** The ways to the values in `item`, and to those one level further in. */
function waysIn(item: Sketch): Step[][] {
  return stepsOf(item).flatMap((step) => [[step], ...stepsOf(partOf(item, step)).map((next) => [step, next])]);
}

/** Whether any of `raws` has a key, at any depth, that none of `made` has in the same place. All items are one place. */
function hasUnknownKeys(raws: readonly unknown[], made: readonly Sketch[]): boolean {
  const byKey = (containers: readonly unknown[]): Map<unknown, unknown[]> => {
    const parts = new Map<unknown, unknown[]>();
    for (const each of new Set(containers.filter(isObject)))
      for (const [key, part] of Object.entries(each)) addTo(parts, Array.isArray(each) || key, part);
    return parts;
  };
  if (!made.some(isObject)) return false;
  const known = byKey(made.map((each) => figureOf(each)?.parts)) as Map<unknown, Sketch[]>;
  return [...byKey(raws.map(plainIn))].some(([key, parts]) =>
    known.has(key) ? hasUnknownKeys(parts, known.get(key) ?? []) : typeof key === 'string',
  );
}

/** The raw item of each of the items `made`, found by the values that their factory has left much as they were. */
export function findItems(raw: readonly unknown[], made: readonly Sketch[]): unknown[] {
  const rawText = (item: unknown, way: Step[]): string => spell(way.reduce(dataAt, item));
  const madeText = (item: Sketch, way: Step[]): string => spell(way.reduce(partOf, item));
  const ways = waysIn(made.find(isObject))
    .slice(0, MOST_WAYS)
    .filter((way) => {
      const texts = new Set(raw.map((item) => rawText(item, way)));
      return made.every((item) => !isObject(item) || texts.has(madeText(item, way)));
    });
  const byValues = new Map<string, unknown>();
  for (const item of raw.filter(isObject)) {
    const values = JSON.stringify(ways.map((way) => rawText(item, way)));
    byValues.set(values, byValues.has(values) ? undefined : item);
  }
  let hasUnknown: boolean | undefined;
  return made.map((item) => {
    if (!isObject(item) || item.form === 'kept') return undefined;
    const found = byValues.get(JSON.stringify(ways.map((way) => madeText(item, way))));
    // A model keeps its own unknown keys, if it keeps any.
    if (found || item.form === 'model') return found;
    hasUnknown ??= hasUnknownKeys(raw, made);
    return hasUnknown ? LOST : undefined;
  });
}

/**
 * Lets the objects that `serialize` has made stand for those in the same places of `value`. It may have changed the
 * order of a list, so an item must have a value in common with its own, and no text that differs.
 */
export function standFor(value: unknown, sketch: Sketch, isItem = false): void {
  if (!isObject(value) || !isObject(sketch) || sketch.value === value || !/^(list|object)$/.test(sketch.form)) return;
  const pairs = stepsOf(sketch).map((step) => [readKey(value, step), partOf(sketch, step)] as const);
  const values = new Set<unknown>(Object.values(value));
  const differs = pairs.some(([own, part]) => typeof own === 'string' && typeof part === 'string' && own !== part);
  if (isItem && (differs || !pairs.some(([, part]) => values.has(part)))) return;
  sketch.value = value;
  const isList = sketch.form === 'list';
  for (const [own, part] of pairs) if (!isList || !values.has(figureOf(part)?.value)) standFor(own, part, isList);
}
