// A function or a schema does not say where its values came from, so they are compared with the data.

import { codeOf } from '../../support/source.js';
import { addTo, isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { type Kind, kindsIn } from '../factories/kind.js';
import { dataAt, plainIn } from './copy.js';
import { ANEW, figureOf, partOf, partsOf, type Sketch, stepsOf } from './sketch.js';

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

/** Whether `before` is another text or number than was `read` in its place, or a list that has one. */
export function contradicts(read: unknown, before: Sketch): boolean {
  if (isObject(before))
    return before.form === 'list' && partsOf(before).some((item, at) => contradicts(dataAt(read, at), item));
  const plain = plainIn(read);
  if (typeof plain === 'string' && typeof before === 'number') return Number(plain) !== before;
  // Case counts in a short unit: `Mb` is not `MB`.
  const spelt = String(plain).length <= 3 ? String : spell;
  return typeof plain === typeof before && spelt(plain) !== spelt(before);
}

/** A quoted word counts where it is a key in brackets, or may be a default. */
const BEFORE_WORD = /[[?|:=]\s*$/;
const wordsByCode = /* @__PURE__ */ new WeakMap<object, ReadonlySet<string>>();

/** Whether `word` is in the source of a function or a class of `kind`. Compilers reorder code, but keep its keys. */
export function mentions(kind: Kind | undefined, word: string): boolean {
  return (kind ? kindsIn(kind) : []).some(({ code }) => {
    if (!code) return false;
    if (!wordsByCode.has(code)) wordsByCode.set(code, new Set(codeOf(code, BEFORE_WORD).match(/![01]|[\w$]+/g)));
    return wordsByCode.get(code)?.has(word);
  });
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
  const isUnknown = (key: unknown): boolean => typeof key === 'string' && !remembered.has(key) && !mentions(kind, key);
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
