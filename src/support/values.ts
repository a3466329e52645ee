import type { AnyClass, Key, Method } from './types.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isFunction(value: unknown): value is Method {
  return typeof value === 'function';
}

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'symbol';
}

/** Whether `value` is meant for `new`: a class, a built-in, or an old-style constructor that has methods. */
export function isClass(value: unknown): value is AnyClass {
  const slot = isFunction(value) && Object.getOwnPropertyDescriptor(value, 'prototype');
  return !!slot && isObject(slot.value) && (!slot.writable || Reflect.ownKeys(slot.value).length > 1);
}

/** Whether `cls` is `base` or extends it. */
export function extendsClass(cls: unknown, base: AnyClass): cls is AnyClass {
  return cls === base || (isFunction(cls) && Object.prototype.isPrototypeOf.call(base.prototype, cls.prototype));
}

/** The built-in kind of an object (`'Date'`, `'Map'`, `'Object'`). Unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is the namespace of an ES module, or a bundler's imitation of one. */
export function isNamespace(value: object): boolean {
  return tagOf(value) === 'Module';
}

/**
 * Whether `value` is a native promise, from any realm, that a derived promise can stand in for.
 * An own symbol is a member only if it holds a function: Node's async hooks put others on every promise.
 */
export function isPlainPromise(value: unknown): value is Promise<unknown> {
  return (
    isObject(value) &&
    'then' in value &&
    Reflect.ownKeys(value).every((key) => typeof key === 'symbol' && !isFunction(Reflect.get(value, key))) &&
    isNative(Object.getOwnPropertyDescriptor(Object.getPrototypeOf(value), 'then')?.value)
  );
}

/** Whether the runtime hides the source of `value`, as it does for built-ins and the results of `bind`. */
export function isNative(value: unknown): value is Method {
  return isFunction(value) && /\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(value));
}

/** The language shows no more of a native binding than hidden source and a `name` that starts with "bound ". */
export function isNativeBinding(fn: unknown, name: unknown): boolean {
  return typeof name === 'string' && name.startsWith('bound ') && isNative(fn);
}

/** Adds `value` to the list that `lists` has for `key`. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** What `work` gives, or `undefined` if it throws. */
export function orNothing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
