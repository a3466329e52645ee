import { defineField } from '../../support/define.js';
import { extendsClass, tagOf } from '../../support/values.js';
import { mismatch, refuse } from './issues.js';
import { isModel } from './model-class.js';
import type { Refused } from './placeholders.js';
import type { Data, ModelType } from './types.js';

/** Whether `raw` is an object with keys. A `Map` or a `Date` would read as one with nothing in it. */
export function isData(raw: unknown): raw is Data {
  const cls = raw?.constructor;
  // A model's fields need not be named as its keys are, and it has no tag.
  return cls === Object || (/^(Object|Module)$/.test(tagOf(raw)) && !isModel(cls));
}

/** Whether `value` is an object literal, of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

export function isJsonText(raw: unknown): boolean {
  return typeof raw === 'string' && /^\s*[[{]/.test(raw);
}

/** How to hand over an instance of `given` where data is wanted, for the model `wanted` if there is one. */
function cureForInstance(given: ModelType, wanted: ModelType | undefined): string {
  if (!wanted) return 'convert it with toPlain';
  if (extendsClass(given, wanted)) return 'to copy it, use copyOf';
  return `if the two have the same keys, pass toPlain(it); if the same field names, use fromValues(${wanted.name}, { ...it })`;
}

/** The refusal of what is not data, as the data of the model `wanted` or of a collection. */
export function notData(raw: unknown, mayBeSecret: boolean, wanted?: ModelType): Refused {
  const given = raw?.constructor;
  if (!isModel(given)) return mismatch('an object', raw, '', mayBeSecret);
  return refuse(`expected plain data, got an instance of ${given.name} (${cureForInstance(given, wanted)})`);
}

/** `data[key]`, unless that is only what every object inherits. */
export function readKey(data: object, key: PropertyKey): unknown {
  return Object.hasOwn(data, key) || !(key in Object.prototype)
    ? (data as Record<PropertyKey, unknown>)[key]
    : undefined;
}

/** Sets `key` as an ordinary key, even if it is `__proto__`. */
export function writeKey(target: object, key: PropertyKey, value: unknown): void {
  // Assignment is much the faster.
  if (key in target) defineField(target, key, value);
  else (target as Record<PropertyKey, unknown>)[key] = value;
}
