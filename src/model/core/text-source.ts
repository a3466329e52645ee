// What is different under the source `'text'`: the environment, a query or a form.

import { isObject, tagOf } from '../../support/values.js';
import { isPlainObject } from './data.js';
import { thisCopy } from './progress.js';

export function isFromText(): boolean {
  return thisCopy.progress.options.source === 'text';
}

/** A browser sends a nameless, empty file for a file input that was left alone. */
export function isEmptyFile(raw: unknown): boolean {
  return isObject(raw) && tagOf(raw) === 'File' && Reflect.get(raw, 'name') === '' && Reflect.get(raw, 'size') === 0;
}

/** Whether `raw` is what the source has for a value that was left out: blank text, or only empty file inputs. */
export function isBlank(raw: unknown): boolean {
  if (!isFromText()) return false;
  if (typeof raw === 'string') return raw.trim() === '';
  return Array.isArray(raw) ? raw.length > 0 && raw.every(isEmptyFile) : isEmptyFile(raw);
}

/** The items of an object whose keys are all indexes, which is how qs gives a list of more than 20. */
export function itemsByIndex(raw: unknown): unknown[] | undefined {
  if (!isFromText() || !isPlainObject(raw) || thisCopy.progress.options.tries?.record === raw) return undefined;
  const keys = Object.keys(raw);
  if (keys.length === 0 || !keys.every((key) => /^(0|[1-9]\d*)$/.test(key))) return undefined;
  return keys.sort((a, b) => Number(a) - Number(b)).map((key) => raw[key]);
}

/** `raw` where a list is expected. A query or a form cannot tell a list of one from its item. */
export function asList(raw: unknown): unknown[] | undefined {
  if (!isFromText()) return Array.isArray(raw) ? raw : undefined;
  const list = Array.isArray(raw) ? raw : itemsByIndex(raw);
  if (!list) return raw == null ? undefined : [raw];
  return list.some(isEmptyFile) ? list.filter((item) => !isEmptyFile(item)) : list;
}
