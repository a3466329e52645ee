// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import { isInternalKey } from '../introspect/marks.js';
import type { Key, Method } from '../support/types.js';

export interface Runner {
  readonly run: Method;
}

/**
 * Redefining `name` or `length` turns a function into a slow dictionary, so the usual lengths have a literal each.
 * `runner` is a key only to come first: V8 adds a computed key more slowly to an object that is still empty.
 */
// biome-ignore format: the lines differ in one place.
const LITERALS: ((name: string, runner: Runner) => Record<string, Method | Runner>)[] = [
  (name, runner) => ({ runner, [name]() { return runner.run.apply(this, arguments as never); } }),
  (name, runner) => ({ runner, [name](_a) { return runner.run.apply(this, arguments as never); } }),
  (name, runner) => ({ runner, [name](_a, _b) { return runner.run.apply(this, arguments as never); } }),
];

/** What the language gives a function. The rest of its properties are its author's. */
const BUILT_IN: Key[] = ['length', 'name', 'prototype', 'arguments', 'caller'];

/** A function that calls `runner.run`, with the name, length and own properties of `original` but for `reserved`. */
export function resemble(runner: Runner, original: Method, reserved?: readonly Key[]): Method {
  const { name, length } = original;
  const wrapper = (LITERALS[length] ?? LITERALS[0])?.(name, runner)[name] as Method;
  if (!LITERALS[length]) Object.defineProperty(wrapper, 'length', { value: length });
  for (const key of Reflect.ownKeys(original)) {
    if (BUILT_IN.includes(key) || reserved?.includes(key) || isInternalKey(key)) continue;
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor);
  }
  return wrapper;
}
