// A function or a schema does not say where its values came from, so they are compared with the data.

import { addTo, isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import type { Kind } from '../factories/kind.js';
import { plainIn } from './copy.js';
import { names } from './factory-code.js';
import { ANEW, figureOf, partOf, type Sketch, stepsOf } from './sketch.js';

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
export function spell(value: unknown): string {
  const text = isObject(value) ? '' : String(value).trim().toLowerCase().replace(/\/$/, '');
  return /^\d{4}-\d\d-\d\d/.test(text) ? String(Date.parse(text.toUpperCase())) : text;
}

/**
 * Whether any of `raws` has a key, at any depth, that none of `made` has in the same place, and that `kind` does not
 * read. All items are one place.
 */
export function hasUnknownKeys(raws: readonly unknown[], made: readonly Sketch[], kind?: Kind): boolean {
  const byKey = (containers: readonly unknown[]): Map<unknown, unknown[]> => {
    const parts = new Map<unknown, unknown[]>();
    for (const each of new Set(containers.filter(isObject)))
      for (const [key, part] of Object.entries(each)) addTo(parts, Array.isArray(each) || key, part);
    return parts;
  };
  if (!made.some(isObject)) return false;
  const known = byKey(made.map((each) => figureOf(each)?.parts)) as Map<unknown, Sketch[]>;
  const remembered = byKey(made.map((each) => figureOf(each)?.memory?.data));
  const isUnknown = (key: unknown): boolean => typeof key === 'string' && !remembered.has(key) && !names(kind, key);
  return [...byKey(raws.map(plainIn))].some(([key, parts]) =>
    known.has(key) ? hasUnknownKeys(parts, known.get(key) ?? [], kind) : isUnknown(key),
  );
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
