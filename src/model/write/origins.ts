// Which part of the data each value came from. Our own factories say so. What a function or a schema has done has to
// be told from its result.

import { isObject } from '../../support/values.js';
import { isPlainObject, readKey } from '../core/data.js';
import { withOptions } from '../core/progress.js';
import { asList } from '../core/text-source.js';
import { isInstance } from './copy.js';
import {
  ANEW,
  type Figure,
  figureOf,
  type Origin,
  partOf,
  type Sketch,
  type Step,
  shapeOf,
  stepsOf,
} from './sketch.js';

/** In place of the raw item of an object, where that cannot be told and unknown keys are at stake. */
export const LOST = Symbol('lost');
const PROBE = Symbol('probe');

function plainIn(read: unknown): unknown {
  return isInstance(read) ? read.plain : read;
}

export function dataAt(read: unknown, step: Step): unknown {
  const plain = plainIn(read);
  return isObject(plain) ? readKey(plain, step) : undefined;
}

/** What was `read`, as the list or the object that `before` is, if it can be seen as that. */
export function containerOf({ read, before }: Origin): object | undefined {
  const plain = plainIn(read);
  const figure = figureOf(before);
  if (shapeOf(before) === 'list') {
    // A form may have a lone item, or an object of indexes.
    if (isPlainObject(plain) && figure?.isOneForOne) return withOptions({ source: 'text' }, () => asList(plain));
    return Array.isArray(plain) ? plain : undefined;
  }
  if (shapeOf(before) !== 'object') return undefined;
  if (Array.isArray(plain) && figure?.form === 'object' && figure.isOneForOne) return Object.fromEntries(plain);
  return isPlainObject(plain) ? plain : undefined;
}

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

/** The raw item of each of the objects `made`, found by the keys whose values their factory has left as they were. */
function findItems(raw: readonly unknown[], made: readonly Sketch[]): unknown[] {
  const textOf = (value: unknown): string => (isObject(value) ? '' : String(value));
  const keys = stepsOf(made[0]).filter((key) => {
    const texts = new Set(raw.map((item) => textOf(dataAt(item, key))));
    return made.every((item) => texts.has(textOf(partOf(item, key))));
  });
  const byValues = new Map<string, unknown>();
  for (const item of raw) {
    const values = JSON.stringify(keys.map((key) => textOf(dataAt(item, key))));
    byValues.set(values, byValues.has(values) ? undefined : item);
  }
  const known = new Set(made.flatMap(stepsOf));
  const hasUnknown = raw.some((item) => isPlainObject(item) && Object.keys(item).some((key) => !known.has(key)));
  return made.map((item) => {
    if (shapeOf(item) !== 'object') return undefined;
    const found = byValues.get(JSON.stringify(keys.map((key) => textOf(partOf(item, key)))));
    return found ?? (hasUnknown && figureOf(item)?.form === 'object' ? LOST : undefined);
  });
}

/** The origin of each item that a list had when it was read. */
export function itemsOf(origin: Origin): Origin[] {
  const raw = containerOf(origin);
  const list = figureOf(origin.before);
  if (!Array.isArray(raw) || !list || !Array.isArray(list.parts)) return [];
  const isInOrder = raw.length === list.parts.length && (list.isOneForOne || resembles(raw, list));
  const found = isInOrder ? raw : findItems(raw, list.parts);
  return list.parts.map((before, at) => ({ read: found[at], before: found[at] === undefined ? ANEW : before }));
}

function collectOrigins(origin: Origin, origins: Map<unknown, Origin>): void {
  const { read, before } = origin;
  const form = figureOf(before)?.form;
  if (form === 'secret') return;
  const container = containerOf(origin);
  const partAt = (step: Step): Origin => ({
    read: form === 'layers' ? read : dataAt(container, step),
    before: partOf(before, step),
  });
  for (const part of form === 'list' ? itemsOf(origin) : stepsOf(before).map(partAt)) {
    const figure = figureOf(part.before);
    if (figure?.value && part.read !== undefined) origins.set(figure.value, part);
    if (figure && figure.form !== 'model') collectOrigins(part, origins);
  }
}

function collectFigures(sketch: Sketch, figures: Figure[]): Figure[] {
  for (const step of stepsOf(sketch)) {
    const figure = figureOf(partOf(sketch, step));
    if (figure && isObject(figure.value)) figures.push(figure);
    if (figure?.form !== 'model') collectFigures(figure, figures);
  }
  return figures;
}

/** Tells each object in the model `now`, down to its nested models, where it was when that model was read. */
export function findOrigins(origin: Origin, now: Sketch): void {
  const origins = new Map<unknown, Origin>();
  collectOrigins(origin, origins);
  const figures = origins.size > 0 ? collectFigures(now, []) : [];
  const strangers = figures.filter(({ value }) => !origins.has(value));
  // A reactive proxy is another object, but shows what is put on the one behind it.
  const originals = strangers.length > 0 ? [...origins.keys()].filter(isObject) : [];
  for (const original of originals) Reflect.defineProperty(original, PROBE, { value: original, configurable: true });
  try {
    for (const figure of strangers)
      figure.value = Object.getOwnPropertyDescriptor(figure.value, PROBE)?.value ?? figure.value;
  } finally {
    for (const original of originals) Reflect.deleteProperty(original, PROBE);
  }
  for (const figure of figures) figure.origin ??= origins.get(figure.value);
}

/** For each item of `now`, the one of `items` that it is, that it equals, or whose place it has taken. */
export function matchItems(
  items: readonly Origin[],
  now: readonly Sketch[],
  numberOf: (sketch: Sketch) => number,
): (Origin | undefined)[] {
  if (items.every(({ before }) => before === ANEW)) return [];
  const places = new Map(items.map(({ before }, at) => [figureOf(before)?.value, at]));
  places.delete(undefined);
  const isAsLong = items.length === now.length;
  const found = now.map((item) => places.get(figureOf(item)?.value));
  const taken = new Set(found);
  now.forEach((item, at) => {
    if (found[at] !== undefined || taken.has(at) || !isAsLong || numberOf(item) !== numberOf(items[at]?.before)) return;
    found[at] = at;
    taken.add(at);
  });
  const free = new Map<number, number[]>();
  for (let at = items.length - 1; at >= 0; at--) {
    const number = numberOf(items[at]?.before);
    if (!taken.has(at) && !free.get(number)?.push(at)) free.set(number, [at]);
  }
  const all = now.map((item, at) => found[at] ?? free.get(numberOf(item))?.pop());
  // A new item is an edited copy of the one in its place, unless items have come, gone or moved.
  const isInPlace = isAsLong && all.every((place, at) => (place ?? at) === at);
  return isInPlace ? [...items] : all.map((place) => (place === undefined ? undefined : items[place]));
}
