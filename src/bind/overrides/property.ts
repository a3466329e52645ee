// The property that an override takes over: what it holds, whether it can be written, and how.

import { contentOf, findDescriptor } from '../../introspect/lookup.js';
import { BINDING, LAYER, markOf } from '../../introspect/marks.js';
import { label, misuse, sortOf } from '../../support/misuse.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction, isNamespace } from '../../support/values.js';

export interface Property extends PropertyDescriptor {
  /** A Proxy supplies the value when it is read, and reports no descriptor that holds it. */
  readonly supplied?: boolean;
}

/** The property that `target[name]` reaches, and whether it is the target's own. One that a Proxy supplies is. */
export function propertyOf(target: object, name: Key): { found: Property | undefined; own: Property | undefined } {
  const own = Object.getOwnPropertyDescriptor(target, name);
  const found = own ?? findDescriptor(Object.getPrototypeOf(target), name);
  const supplied = found?.value === undefined && !found?.get && suppliedBy(target, name, own);
  return supplied ? { found: supplied, own: supplied } : { found, own };
}

function suppliedBy(target: object, name: Key, own: PropertyDescriptor | undefined): Property | undefined {
  const value = Reflect.get(target, name);
  if (!isFunction(value)) return undefined;
  return { value, writable: true, enumerable: !!own?.enumerable, configurable: true, supplied: true };
}

/** Writes `property` in whichever way a Proxy heeds, and says whether it now supplies that value. */
export function supply(target: object, name: Key, property: Property): boolean {
  const isSupplied = (): boolean => Reflect.get(target, name) === property.value;
  Reflect.defineProperty(target, name, property);
  if (isSupplied()) return true;
  Reflect.deleteProperty(target, name);
  Reflect.set(target, name, property.value);
  return isSupplied();
}

/** Puts `saved` back. It fails quietly on an object frozen meanwhile. */
export function restore(target: object, name: Key, saved: Property | undefined): void {
  if (saved && !saved.supplied) Reflect.defineProperty(target, name, saved);
  else Reflect.deleteProperty(target, name);
  if (!saved?.supplied) return;
  // Some proxies, such as Prisma's, never again supply a name that has been written.
  const now = Reflect.get(target, name);
  if (!isFunction(now) || markOf(LAYER, now) || markOf(LAYER, saved.value)) supply(target, name, saved);
}

/** Whether `name` can be defined on `target`, whose own property it is if there is `own`. */
export function isWritable(target: object, own: Property | undefined): boolean {
  if (!own || own.supplied) return Object.isExtensible(target);
  // A module's namespace reports its exports as writable.
  return !!own.configurable || (!!own.writable && !isNamespace(target));
}

function moduleRefusal(api: string, target: object, name: Key): TypeError | undefined {
  if (!isNamespace(target) && !Object.hasOwn(target, '__esModule')) return undefined;
  return misuse(
    api,
    `a module's exports cannot be patched, so ${label(name)} cannot. Patch an object that it exports, such as a ` +
      "class's prototype or the default export of a Node built-in, or mock the module in your test runner.",
  );
}

/** The error for a property that holds no method. */
export function notAMethod(api: string, target: object, name: Key, found: Property | undefined): TypeError {
  const problem = `${label(name)} must be a method, but it is`;
  if (!found) return misuse(api, `${problem} undefined. Check the name, or use addMethod.`);
  if (!found.get) return misuse(api, `${problem} ${sortOf(found.value)}. Assign to it instead.`);
  return moduleRefusal(api, target, name) ?? misuse(api, `${problem} an accessor. Use Object.defineProperty.`);
}

/** The error for a property that cannot be written. */
export function notWritable(api: string, target: object, name: Key, own: Property | undefined): TypeError {
  const prototype = Object.getPrototypeOf(target);
  const inherited = prototype && Object.getOwnPropertyDescriptor(prototype, name);
  const readsPrototype = !own || markOf(BINDING, contentOf(own) as Method)?.inherited;
  const fix =
    readsPrototype && inherited && isWritable(prototype, inherited)
      ? 'Patch its prototype, which affects every instance.'
      : 'Patch it before it is frozen, or patch Object.create(target) and use that in its place.';
  return (
    moduleRefusal(api, target, name) ?? misuse(api, `${label(name)} cannot be written, as on a frozen object. ${fix}`)
  );
}
