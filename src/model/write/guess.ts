// A function or a schema does not say where its values came from. It may have sorted a list or renamed a key, and only
// the values can tell. Where they cannot, and an edit or an unknown key is at stake, the save is refused.

import { quote } from '../../support/text.js';
import { isObject } from '../../support/values.js';
import { isPlainObject, readKey } from '../core/data.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { wordsOf } from '../declare/key-style.js';
import { dataAt, plainIn } from './copy.js';
import { ANEW, type Figure, isSame, partOf, type Sketch, type Step, stepsOf } from './sketch.js';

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

/** The ways to the values in `item`, and to those one level further in. */
function waysIn(item: Sketch): Step[][] {
  return stepsOf(item).flatMap((step) => [[step], ...stepsOf(partOf(item, step)).map((next) => [step, next])]);
}

function keysIn(read: unknown): string[] {
  const plain = plainIn(read);
  if (!isObject(plain)) return [];
  return [...(isPlainObject(plain) ? Object.keys(plain) : []), ...Object.values(plain).flatMap(keysIn)];
}

function stepsIn(sketch: Sketch): Step[] {
  return stepsOf(sketch).flatMap((step) => [step, ...stepsIn(partOf(sketch, step))]);
}

function hasUnknownKeys(raw: readonly unknown[], made: readonly Sketch[]): boolean {
  const known = new Set(made.flatMap(stepsIn));
  return keysIn(raw).some((key) => !known.has(key));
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

/** Whether one key has all the words of the other, as `timeoutSeconds` has those of `timeout`. */
function sharesWords(a: string, b: string): boolean {
  const within = (part: string, whole: string): boolean => wordsOf(part).every((word) => wordsOf(whole).includes(word));
  return within(a, b) || within(b, a);
}

/** Whether a key of the data that has `value` is a sign of a renaming. `false` or `''` is more likely a default. */
function isTelling(value: Sketch, { madeBy, form }: Figure): boolean {
  if (isObject(value)) return stepsOf(value).length > 0;
  // Schemas and models give many defaults, and 1 is as common among those as 0 is.
  if (typeof value === 'number') return value !== 0 && (value !== 1 || (madeBy === 'function' && form !== 'model'));
  return typeof value === 'string' && value !== '';
}

/**
 * The object `data`, ready for the edits from `before` to `now`. An edit to a key that the factory has renamed would be
 * lost on the next load if the old key stayed, so that key gives way to the new one.
 */
export function withNewNames(data: object, before: Figure, now: Sketch): { read: object; isRewritten?: boolean } {
  // A `roundTrip` model's own data tells what it was given from what is its default.
  const isGiven = (key: Step): boolean => !before.memory || Object.hasOwn(before.memory.data, key);
  const added = stepsOf(before).filter((key) => !Object.hasOwn(data, key) && partOf(before, key) !== undefined);
  const edited = added.filter((key) => isGiven(key) && !isSame(partOf(before, key), partOf(now, key))).map(String);
  if (edited.length === 0) return { read: data };
  const unused = Object.keys(data).filter((key) => partOf(before, key) === undefined);
  const spellings = new Map(unused.map((key) => [simplify(key), key]));
  const equalTo = (key: Step): string[] =>
    unused.filter((other) => resembles(readKey(data, other), partOf(before, key)));
  const names = new Map<string, string>();
  for (const key of edited) {
    const alike = spellings.get(simplify(key));
    const isRespelled = alike !== undefined && (before.madeBy !== 'schema' || equalTo(key).includes(alike));
    const source = isRespelled ? alike : equalTo(key).find((other) => sharesWords(key, other));
    if (source !== undefined) names.set(source, key);
    else if (isTelling(partOf(before, key), before) && equalTo(key).length > 0) {
      const problem = `its factory may have read it from ${quote(equalTo(key)[0])}, so the edit could be lost`;
      if (before.madeBy !== 'serialize') orThrow(refuse(`${problem}: give the attribute a serialize option`, key));
      // The data is in an older form than `serialize` writes, so all of it is written anew but for its unknown keys.
      const old = new Set(added.filter((each) => isTelling(partOf(before, each), before)).flatMap(equalTo));
      return { read: Object.fromEntries(Object.entries(data).filter(([each]) => !old.has(each))), isRewritten: true };
    }
  }
  return { read: Object.fromEntries(Object.entries(data).map(([key, value]) => [names.get(key) ?? key, value])) };
}
