import { defineField } from '../../support/define.js';
import { isObject, tagOf } from '../../support/values.js';
import { mismatch, refuse } from './issues.js';
import { isModel } from './model-class.js';
import type { Refused } from './placeholders.js';
import { thisCopy } from './progress.js';
import type { Data } from './types.js';

/** Whether `raw` is an object with keys. A `Map` or a `Date` would read as one with nothing in it. */
export function isData(raw: unknown): raw is Data {
  const cls = (raw as Data | undefined)?.constructor;
  // A model's fields need not be named as its keys are, and it has no tag.
  return cls === Object || (/^(Object|Module)$/.test(tagOf(raw)) && !isModel(cls));
}

/** Whether `value` is an object literal, of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

/** The refusal of what is not data. */
export function notData(raw: unknown): Refused {
  const cls = (raw as Data | undefined)?.constructor;
  if (!isModel(cls)) return mismatch('an object', raw);
  return refuse(`expected plain data, got an instance of ${cls.name} (use copyOf, or convert it with toPlain)`);
}

/** `data[key]`, unless that is only what every object inherits. */
export function readKey(data: object, key: string | number): unknown {
  return Object.hasOwn(data, key) || !(key in Object.prototype) ? (data as Data)[key] : undefined;
}

/** Sets `key` as an ordinary key, even if it is `__proto__`. */
export function writeKey(target: object, key: string | number, value: unknown): void {
  // Assignment is much the faster.
  if (key in target) defineField(target, key, value);
  else (target as Record<string, unknown>)[key] = value;
}

/** Whether `raw` is text that the source counts as absent. */
export function isBlank(raw: unknown): boolean {
  return typeof raw === 'string' && thisCopy.progress.options.source === 'text' && raw.trim() === '';
}

/** `raw` where a list is expected. A query or a form cannot tell a list of one from its item. */
export function asList(raw: unknown): unknown[] | undefined {
  if (Array.isArray(raw)) return raw;
  return thisCopy.progress.options.source === 'text' && raw != null ? [raw] : undefined;
}

export type Form = Iterable<[string, unknown]>;

export function isForm(raw: unknown): raw is Form {
  return isObject(raw) && /^(URLSearchParams|FormData)$/.test(tagOf(raw));
}

/** The fields of `form` as an object, in which a repeated key is a list. */
export function dataOfForm(form: Form): Data {
  const data = {};
  for (const [key, value] of form) {
    // A browser sends a nameless, empty file for a file input that was left alone.
    if ((value as Data).name === '' && (value as Data).size === 0) continue;
    const earlier = readKey(data, key);
    if (Array.isArray(earlier)) earlier.push(value);
    else writeKey(data, key, earlier === undefined ? value : [earlier, value]);
  }
  return data;
}
