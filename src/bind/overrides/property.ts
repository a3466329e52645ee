// The property that an override takes over: what it holds, and how it is written and put back.

import { findDescriptor } from '../../introspect/lookup.js';
import { LAYER, markOf } from '../../introspect/marks.js';
import type { Key } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import { defineProperty, deleteProperty, getOwnPropertyDescriptor, getProperty, getPrototypeOf } from '../built-ins.js';

export interface Property extends PropertyDescriptor {
  /** A Proxy supplies the value when it is read, and reports no descriptor that holds it. */
  readonly supplied?: boolean;
}

/** The property that `target[name]` reaches, and whether it is the target's own. One that a Proxy supplies is. */
export function propertyOf(target: object, name: Key): { found: Property | undefined; own: Property | undefined } {
  const own = getOwnPropertyDescriptor(target, name);
  const found = own ?? findDescriptor(getPrototypeOf(target), name);
  const supplied = found?.value === undefined && !found?.get && suppliedBy(target, name, own);
  return supplied ? { found: supplied, own: supplied } : { found, own };
}

function suppliedBy(target: object, name: Key, own: PropertyDescriptor | undefined): Property | undefined {
  const value = getProperty(target, name);
  if (!isFunction(value)) return undefined;
  return { value, writable: true, enumerable: !!own?.enumerable, configurable: true, supplied: true };
}

/** Writes `property` in whichever way a Proxy heeds, and says whether it now supplies that value. */
export function supply(target: object, name: Key, property: Property): boolean {
  const isSupplied = (): boolean => getProperty(target, name) === property.value;
  defineProperty(target, name, property);
  if (isSupplied()) return true;
  deleteProperty(target, name);
  Reflect.set(target, name, property.value);
  return isSupplied();
}

/** Puts `saved` back. It fails quietly on an object frozen meanwhile. */
export function restore(target: object, name: Key, saved: Property | undefined): void {
  if (saved && !saved.supplied) defineProperty(target, name, saved);
  else deleteProperty(target, name);
  if (!saved?.supplied) return;
  // Some proxies, such as Prisma's, never again supply a name that has been written.
  const now = getProperty(target, name);
  if (!isFunction(now) || markOf(LAYER, now) || markOf(LAYER, saved.value)) supply(target, name, saved);
}
