// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import { BINDING, markOf, setMark } from '../introspect/marks.js';
import { defineHidden } from '../support/define.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { bindFunction } from './bind.js';

/**
 * Functions that call the method `name` of their receiver's prototype. Redefining `length` or `name` makes a function
 * thirty times slower to bind, so the usual lengths have a literal each, and all are named `method`.
 */
// biome-ignore format: the lines differ in one place.
const INHERITED: ((name: Key) => Method)[] = [
  (name) => function method() { return Object.getPrototypeOf(this)[name].apply(this, arguments); },
  (name) => function method(_a) { return Object.getPrototypeOf(this)[name].apply(this, arguments); },
  (name) => function method(_a, _b) { return Object.getPrototypeOf(this)[name].apply(this, arguments); },
];

/** Binds the function that `self` holds itself, and keeps the flags of its property. */
function bindOwn(self: object, name: Key): void {
  const own = Object.getOwnPropertyDescriptor(self, name)?.value;
  if (isFunction(own) && !markOf(BINDING, own)) Object.defineProperty(self, name, { value: bindFunction(self, own) });
}

/**
 * Returns an initializer that makes the method `name` of its receiver a bound property of it.
 *
 * An inherited method is looked up at each call rather than captured. So a spy or an override on the prototype
 * reaches the instances that already exist, and leaves them when it is undone.
 */
export function binderOf(name: Key, length: number): (this: object) => void {
  const inherited =
    INHERITED[length]?.(name) ?? Object.defineProperty(INHERITED[0]?.(name) as Method, 'length', { value: length });
  return function () {
    if (Object.hasOwn(this, name)) return bindOwn(this, name);
    const bound = inherited.bind(this);
    setMark(BINDING, { on: bound, self: this, name, inherited: true });
    defineHidden(this, name, bound);
  };
}
