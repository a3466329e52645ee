// What a new layer would cover, and why some properties cannot have one.

import { contentOf } from '../../introspect/lookup.js';
import { BINDING, markOf } from '../../introspect/marks.js';
import { label, misuse, sortOf } from '../../support/misuse.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction, isNamespace } from '../../support/values.js';
import { isPrototype } from '../binding-getter.js';
import { expectNoStorage } from '../storage.js';
import { type Property, propertyOf } from './property.js';

export interface Covered {
  /** The own property, which `drop()` puts back. */
  readonly saved: Property | undefined;
  readonly original: Method;
  /** Whether the method is read through a getter that binds it. */
  readonly isGetter: boolean;
}

/** Whether `name` can be defined on `target`, whose own property it is if there is `own`. */
function isWritable(target: object, own: Property | undefined): boolean {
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
function notAMethod(api: string, target: object, name: Key, found: Property | undefined): TypeError {
  const problem = `${label(name)} must be a method, but it is`;
  if (!found) return misuse(api, `${problem} undefined. Check the name, or use addMethod.`);
  if (!found.get) return misuse(api, `${problem} ${sortOf(found.value)}. Assign to it instead.`);
  return moduleRefusal(api, target, name) ?? misuse(api, `${problem} an accessor. Use Object.defineProperty.`);
}

/** The error for a property that cannot be written. */
function notWritable(api: string, target: object, name: Key, own: Property | undefined): TypeError {
  const prototype = Object.getPrototypeOf(target);
  const inherited = prototype && Object.getOwnPropertyDescriptor(prototype, name);
  const readsPrototype = !own || markOf(BINDING, contentOf(own))?.inherited;
  const fix =
    readsPrototype && inherited && isWritable(prototype, inherited)
      ? 'Patch its prototype, which affects every instance.'
      : 'Patch it before it is frozen, or patch Object.create(target) and use that in its place.';
  return (
    moduleRefusal(api, target, name) ?? misuse(api, `${label(name)} cannot be written, as on a frozen object. ${fix}`)
  );
}

/**
 * Whether `own` is an accessor that may be read for its method, as a lazy built-in of Node is. One on a prototype is
 * not, since it gives each instance a value of its own.
 */
export function isReadableAccessor(target: object, own: Property | undefined): boolean {
  return !!own?.get && !!own.configurable && !contentOf(own) && !isPrototype(target) && !isNamespace(target);
}

/** Finds what `target[name]` is now, and refuses it unless a layer can go on top. */
export function expectPatchable(api: string, target: object, name: Key, added?: Method): Covered {
  if (target === Function.prototype && name === 'apply')
    throw misuse(
      api,
      "every patch passes its calls on through 'apply', so that cannot have one. Assign to it instead.",
    );
  const { found, own } = added ? { found: undefined, own: undefined } : propertyOf(target, name);
  const isRead = isReadableAccessor(target, own);
  const original = isRead ? Reflect.get(target, name) : (added ?? contentOf(found));
  // When a lazy accessor is read, it may replace itself with its value.
  const saved = isRead ? Object.getOwnPropertyDescriptor(target, name) : own;
  if (!isFunction(original)) throw notAMethod(api, target, name, found);
  if (!isWritable(target, saved)) throw notWritable(api, target, name, saved);
  if (!saved) expectNoStorage(api, target, name);
  return { saved, original, isGetter: !isRead && !!found?.get };
}
