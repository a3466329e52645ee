import type { Key, Method } from './types.js';
import { isFunction, isKey, isObject } from './values.js';

/** The error for a programmer's mistake in calling `api`. */
export function misuse(api: string, problem: string): TypeError {
  return new TypeError(`${api}: ${problem}`);
}

/** A member's name, for a message. */
export function label(name: PropertyKey): string {
  return `'${String(name)}'`;
}

/** What sort of thing `value` is, for a message. */
export function sortOf(value: unknown): string {
  if (value == null) return String(value);
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** Refuses the argument called `what` unless `ok`. */
export function expectThat(ok: unknown, api: string, what: string, wanted: string, value: unknown): asserts ok {
  if (!ok) throw misuse(api, `${what} must be ${wanted}, but it is ${sortOf(value)}.`);
}

/** Refuses the argument called `what` unless it is a list of `items`, each of which passes `test`. */
export function expectList<T>(
  api: string,
  what: string,
  items: string,
  test: (item: unknown) => item is T,
  value: unknown,
): asserts value is T[] {
  if (!Array.isArray(value)) throw misuse(api, `${what} must be a list of ${items}, but it is ${sortOf(value)}.`);
  const at = value.findIndex((item) => !test(item));
  if (at >= 0)
    throw misuse(api, `${what} must be a list of ${items}, but its item ${at} is none: it is ${sortOf(value[at])}.`);
}

export function expectObject(api: string, what: string, value: unknown): asserts value is object {
  expectThat(isObject(value), api, what, 'an object', value);
}

export function expectFunction(api: string, what: string, value: unknown): asserts value is Method {
  expectThat(isFunction(value), api, what, 'a function', value);
}

export function expectKey(api: string, what: string, value: unknown): asserts value is Key {
  expectThat(isKey(value), api, what, 'a string or a symbol', value);
}

/** The method that `method` names on `target`, or `method` itself if it is a function. */
export function expectMethod(api: string, target: object, method: unknown): Method {
  if (isFunction(method)) return method;
  expectThat(isKey(method), api, 'the method', 'a name or a function', method);
  const found = Reflect.get(target, method);
  expectThat(isFunction(found), api, label(method), 'a method of the object', found);
  return found;
}
