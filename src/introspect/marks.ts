// What boundkit knows about its own functions and classes is kept on them, under registered symbols, so that two
// copies of the library read each other's work. The symbols and the shapes below are therefore a protocol between
// releases: add to them, never change them.

import type { AnyClass, Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';

export const BINDING = Symbol.for('boundkit.binding');
export const LAYER = Symbol.for('boundkit.layer');
export const CLASS_METHOD = Symbol.for('boundkit.classMethod');
export const LAZY_METHOD = Symbol.for('boundkit.lazyMethod');
export const WRAPPER = Symbol.for('boundkit.wrapper');
export const MIXIN = Symbol.for('boundkit.mixin');
/** On a family of mixins. */
export const FAMILY = /* @__PURE__ */ Symbol.for('boundkit.family');
/** On a mixin function: where to find the mixins that have been defined from it. */
export const SLOTS = /* @__PURE__ */ Symbol.for('boundkit.slots');
/** Not a mark but a method, of a model that has secret attributes. It gives their values, and the parts of those. */
export const SECRETS = Symbol.for('boundkit.secrets');

interface Mark {
  /** The function marked. A subclass that inherits the mark, or a wrapper that copies it, is not marked by that. */
  readonly on: unknown;
}

/** On a bound function. A weak one loses `self` and `func` when its owner is collected. */
export interface Binding extends Mark {
  readonly self: object | undefined;
  /** Absent where the method is looked up at each call. */
  readonly func?: Method | undefined;
  /** The name under which `self` has the method, where that is known. */
  name?: Key | undefined;
  /** The lookup starts at the prototype of `self`, because the bound function is what `self` holds under `name`. */
  readonly inherited?: boolean;
  readonly weak?: boolean;
}

/** On the function that an override installed. */
export interface Layer extends Mark {
  readonly target: object;
  readonly name: Key;
  /** The own property that this layer covers, and puts back when it is dropped. */
  saved: PropertyDescriptor | undefined;
  /** The function in `saved`. Without one, calls go on to the prototype. */
  below: Method | undefined;
  /** The function that `addMethod` supplied. */
  readonly added: Method | undefined;
  active: boolean;
  /** The user's function, whose members and metadata win over those of the function underneath. */
  replacement?: Method | undefined;
  /** The members that the installed function must not take from the function underneath. */
  reserved?: readonly Key[] | undefined;
}

/** On the getter through which a static `@bound` method is read. */
interface ClassMethod extends Mark {
  readonly func: Method;
  /** `func` was assigned over the method, and is read as it is. */
  readonly assigned?: boolean;
}

/**
 * On the getter through which a `@lazyBound` or `@wrap` method of an instance is read. A release that took it for a
 * `ClassMethod` would bind the method to the prototype.
 */
interface LazyMethod extends Mark {
  readonly func: Method;
}

/** On a method that makes its own bindings: one with `@wrap`, or an override that a getter holds. */
interface Wrapper extends Mark {
  /** The method that it wraps. */
  readonly func: Method;
  /** The bindings so far. They have state, so every copy of boundkit must use the same ones. */
  readonly bindings: WeakMap<object, Method>;
  /** Makes a new one. */
  bindTo(self: object): Method;
}

/** On a class that a mixin produced. */
interface Application extends Mark {
  readonly mixin: AnyClass;
}

interface Marks {
  [BINDING]: Binding;
  [LAYER]: Layer;
  [CLASS_METHOD]: ClassMethod;
  [LAZY_METHOD]: LazyMethod;
  [WRAPPER]: Wrapper;
  [MIXIN]: Application;
}

/** Marks by assignment, which is over ten times as fast as `defineProperty`. Every binding pays for this. */
export function setMark<K extends keyof Marks>(key: K, mark: Marks[K]): void {
  (mark.on as Marks)[key] = mark;
}

export function markOf<K extends keyof Marks>(key: K, value: unknown): Marks[K] | undefined {
  const mark = isFunction(value) ? (value as Partial<Marks>)[key] : undefined;
  return mark?.on === value ? mark : undefined;
}

/** Whether `key` is boundkit's own bookkeeping rather than a user's member. */
export function isInternalKey(key: Key): boolean {
  return /^(Symbol\()?boundkit\./.test(String(key));
}
