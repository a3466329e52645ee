// Which part of the data each value came from. Our own factories say so. What a function or a schema has done has to
// be told from its result.

import { quote } from '../../support/text.js';
import { isObject } from '../../support/values.js';
import { isPlainObject, readKey } from '../core/data.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { withOptions } from '../core/progress.js';
import { asList } from '../core/text-source.js';
import { isInstance } from './copy.js';
import {
  ANEW,
  type Figure,
  figureOf,
  isSame,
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

export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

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
    if (isPlainObject(plain) && (figure?.isOneForOne || figure?.form === 'path'))
      return withOptions({ source: 'text' }, () => asList(plain));
    return Array.isArray(plain) ? plain : undefined;
  }
  if (shapeOf(before) !== 'object') return undefined;
  if (Array.isArray(plain) && figure?.form === 'object' && figure.isOneForOne) return Object.fromEntries(plain);
  return isPlainObject(plain) ? plain : undefined;
}

/** Whether nothing in `before` shows that it is made from other data than `read`, or in another order. */
function resembles(read: unknown, before: Sketch): boolean {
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

/** The object that was read, in which a key that its factory has renamed has the new name, if it has been edited. */
export function withNewNames(origin: Origin, now: Sketch): object | undefined {
  const [data, before] = [containerOf(origin), figureOf(origin.before)];
  if (!data || !before?.madeBy) return data;
  const isAdded = (key: Step): boolean => !Object.hasOwn(data, key) && partOf(before, key) !== undefined;
  const edited = stepsOf(before).filter((key) => isAdded(key) && !isSame(partOf(before, key), partOf(now, key)));
  if (edited.length === 0) return data;
  const unused = Object.keys(data).filter((key) => partOf(before, key) === undefined);
  const spellings = new Map(unused.map((key) => [simplify(key), key]));
  const names = new Map<string, Step>();
  for (const key of edited) {
    const old = partOf(before, key);
    const isSource = (other: string): boolean => resembles(readKey(data, other), old);
    const alike = spellings.get(simplify(String(key)));
    if (alike !== undefined && (before.madeBy === 'function' || isSource(alike))) names.set(alike, key);
    // A schema or a model adds defaults, and one that is a number or a boolean may well equal an unknown value.
    else if (
      before.form === 'object' &&
      (before.madeBy === 'function' || typeof old === 'string') &&
      unused.some(isSource)
    ) {
      const problem = `its factory may have read it from ${quote(unused.find(isSource))}, so the edit could be lost`;
      orThrow(refuse(`${problem}: give the attribute a serialize option`, key));
    }
  }
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [names.get(key) ?? key, value]));
}

/** The raw item of each of the objects `made`, found by the keys whose values their factory has left as they were. */
function findItems(raw: readonly unknown[], made: readonly Sketch[]): unknown[] {
  const spell = (value: unknown): string => (isObject(value) ? '' : String(value));
  const keys = stepsOf(made[0]).filter((key) => {
    const texts = new Set(raw.map((item) => spell(dataAt(item, key))));
    return made.every((item) => texts.has(spell(partOf(item, key))));
  });
  const byValues = new Map<string, unknown>();
  for (const item of raw) {
    const values = JSON.stringify(keys.map((key) => spell(dataAt(item, key))));
    byValues.set(values, byValues.has(values) ? undefined : item);
  }
  const known = new Set(made.flatMap(stepsOf));
  const hasUnknown = raw.some((item) => isPlainObject(item) && Object.keys(item).some((key) => !known.has(key)));
  return made.map((item) => {
    if (shapeOf(item) !== 'object') return undefined;
    const found = byValues.get(JSON.stringify(keys.map((key) => spell(partOf(item, key)))));
    return found ?? (hasUnknown && figureOf(item)?.form === 'object' ? LOST : undefined);
  });
}

/** Whether each item that a list had when it was read comes from the raw item in its place. */
export function isInOrder(origin: Origin): boolean {
  const [raw, list] = [containerOf(origin), figureOf(origin.before)];
  return Array.isArray(raw) && raw.length === list?.parts.length && (list.isOneForOne || resembles(raw, list));
}

/** The origin of each item that a list had when it was read. */
export function itemsOf(origin: Origin): Origin[] {
  const raw = containerOf(origin);
  const list = figureOf(origin.before);
  if (!Array.isArray(raw) || !list || !Array.isArray(list.parts)) return [];
  const found = isInOrder(origin) ? raw : findItems(raw, list.parts);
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
  const { before } = origin;
  if (stepsOf(now).every((key) => !isObject(partOf(before, key)) || isSame(partOf(before, key), partOf(now, key))))
    return;
  const origins = new Map<unknown, Origin>();
  collectOrigins(origin, origins);
  const figures = collectFigures(now, []);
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

/** What tells an object from an equal one. A copy of a `roundTrip` model has the memory of its original. */
function identityOf(sketch: Sketch): unknown {
  return figureOf(sketch)?.memory ?? figureOf(sketch)?.value;
}

function textOf(sketch: Sketch): string {
  if (!isObject(sketch)) return typeof sketch + String(sketch);
  return `{${stepsOf(sketch).map((step) => `${step}:${textOf(partOf(sketch, step))}`)}}`;
}

/** For each item of the list `now`, the one of `items` that it is, that it equals, or whose place it has taken. */
export function matchItems(items: readonly Origin[], now: Sketch): (Origin | undefined)[] {
  if (items.every(({ before }) => before === ANEW)) return [];
  const parts = stepsOf(now).map((at) => partOf(now, at));
  const byIdentity = new Map(items.map((item) => [identityOf(item.before), item]));
  byIdentity.delete(undefined);
  const free = new Set(items);
  const take = (item: Origin | undefined): Origin | undefined => (item && free.delete(item) ? item : undefined);
  const isAsLong = items.length === parts.length;
  const found = parts
    .map((part) => take(byIdentity.get(identityOf(part))))
    .map((item, at) => item ?? (isAsLong && isSame(items[at]?.before, parts[at]) ? take(items[at]) : undefined));
  const isInPlace = (): boolean => isAsLong && found.every((item, at) => !item || item === items[at]);
  if (free.size > (isInPlace() ? 1 : 0)) {
    const byText = new Map<string, Origin[]>();
    for (const item of [...free].reverse()) addTo(byText, textOf(item.before), item);
    for (const [at, part] of parts.entries()) found[at] ??= byText.get(textOf(part))?.pop();
  }
  // A new item is an edited copy of the one in its place, unless items have come, gone or moved.
  return isInPlace() ? [...items] : found;
}
