// Frameworks keep routes, guards and roles on a method, in reflect-metadata. boundkit uses that store if the program
// has loaded it, and never loads it itself.

import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { functionKindOf } from './shape.js';

/** What reflect-metadata adds to `Reflect`. A partial polyfill, such as `@abraham/reflection`, cannot list keys. */
interface Store {
  getMetadata(key: unknown, target: object, name?: Key): unknown;
  hasOwnMetadata(key: unknown, target: object, name?: Key): boolean;
  defineMetadata(key: unknown, value: unknown, target: object, name?: Key): void;
  deleteMetadata?(key: unknown, target: object, name?: Key): boolean;
  getMetadataKeys?(target: object, name?: Key): unknown[];
  getOwnMetadataKeys?(target: object): unknown[];
}

const store = Reflect as typeof Reflect & Store;

/** Whether `fn` inherits from a function or a class, from which it may have metadata. */
export function hasParent(fn: Method): boolean {
  return Object.getPrototypeOf(fn) !== (functionKindOf(fn) ?? Function.prototype);
}

/**
 * Whether `fn` has metadata. Where the store cannot list keys, any function may. Own keys are listed four times as
 * fast, so a caller that asks for each instance says whether `fn` has a parent.
 */
export function mayHaveMetadata(fn: Method, inherits?: boolean): boolean {
  if (!store.getMetadata) return false;
  const keys = (inherits ?? hasParent(fn)) ? store.getMetadataKeys?.(fn) : store.getOwnMetadataKeys?.(fn);
  return keys?.length !== 0;
}

/** Whether `fn` and its prototypes, up to `base`, have no property but a `name` and a `length`. */
function isBare(fn: unknown, base: object): boolean {
  if (fn === base) return true;
  const hasNoMember = isFunction(fn) && Reflect.ownKeys(fn).every((key) => key === 'name' || key === 'length');
  return hasNoMember && isBare(Object.getPrototypeOf(fn), base);
}

/**
 * Makes the new function `standIn` inherit the metadata of `original`, which is far cheaper than a copy and shows what
 * is defined later. It returns false where `standIn` would inherit members as well, such as the marks of a spy.
 */
export function inheritMetadata(standIn: Method, original: Method): boolean {
  return isBare(original, Object.getPrototypeOf(standIn)) && Reflect.setPrototypeOf(standIn, original);
}

/** Copies the metadata of `source`, or of its static `name`, but for the keys that `standIn` has of its own. */
export function copyMetadata(standIn: Method, source: Method, name?: Key): void {
  for (const key of store.getMetadataKeys?.(source, name) ?? []) {
    if (!store.hasOwnMetadata(key, standIn, name))
      store.defineMetadata(key, store.getMetadata(key, source, name), standIn, name);
  }
}

/** Undoes `copyMetadata`. */
export function removeMetadata(standIn: Method, source: Method, name?: Key): void {
  for (const key of store.getMetadataKeys?.(source, name) ?? []) store.deleteMetadata?.(key, standIn, name);
}
