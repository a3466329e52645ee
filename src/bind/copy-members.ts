import { isBound } from '../introspect/binding.js';
import { hasStatics } from '../introspect/lineage.js';
import { chainOf } from '../introspect/lookup.js';
import { isInternalKey, LAYER, markOf } from '../introspect/marks.js';
import { isLanguageRoot } from '../introspect/members.js';
import { defineField } from '../support/define.js';
import type { Key, Method } from '../support/types.js';
import { isClass, isFunction } from '../support/values.js';
import { functionKindOf } from './shape.js';

/** Under this key, a function tells Node's `util.promisify` what to use in its place. */
export const PROMISIFIED: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.promisify.custom');

/** What the language gives a function. The rest of its properties are its author's. */
const BUILT_IN: Key[] = ['length', 'name', 'prototype', 'arguments', 'caller', 'constructor'];

const DISPOSER = /^(Symbol|nodejs)\.(async)?dispose$/i;
/** The members of a mock of Jest or Vitest. */
const MOCK_MEMBER = /^(_isMockFunction|_protoImpl|withImplementation|(getMock|mock)([A-Z]\w*)?)$/;

/** Whether a stand-in with this member would be taken for a spy or a resource, or be bypassed by `util.promisify`. */
function staysBehind(holder: object, key: Key, { enumerable }: PropertyDescriptor): boolean {
  if (typeof key === 'symbol') return key === PROMISIFIED || DISPOSER.test(key.description ?? '');
  // A spy also carries the members of the function under it. sinon's own are those that it does not enumerate.
  if ('isSinonProxy' in holder) return !enumerable;
  return '_isMockFunction' in holder && MOCK_MEMBER.test(key);
}

/** `source`, and the prototypes from which it inherits members: those of a `Callable`, or the parents of a class. */
function holdersOf(source: Method): object[] {
  // A trace inherits only its handle. What it stands for is in its own members.
  if (Object.getPrototypeOf(source) === Function.prototype || markOf(LAYER, source)) return [source];
  const kind = functionKindOf(source);
  return chainOf<object>(source).filter((link) => link === source || (link !== kind && !isLanguageRoot(link)));
}

/** A member that is read from `source` and written to it. */
function sharedMember(source: Method, key: Key, read = (value: unknown): unknown => value): PropertyDescriptor {
  return {
    get: () => read(Reflect.get(source, key)),
    set(this: object, value: unknown) {
      // A subclass that assigns to a static gets a field of its own.
      if (Object.hasOwn(this, key)) Reflect.set(source, key, value);
      else defineField(this, key, value);
    },
  };
}

/** A shared method. It runs on `source`, which alone has the `#private` fields. */
function sharedMethod(source: Method, key: Key): PropertyDescriptor {
  let last: { method: Method; bound: Method } | undefined;
  return sharedMember(source, key, (method) => {
    if (!isFunction(method) || isBound(method) || isClass(method)) return method;
    if (last?.method !== method) last = { method, bound: Function.prototype.bind.call(method, source) };
    return last.bound;
  });
}

/** Which members of a function are passed on, and how. */
export interface Copying {
  /** The keys to leave out. */
  readonly reserved?: readonly Key[] | undefined;
  /** The prototypes to leave out. */
  readonly except?: readonly unknown[] | undefined;
  /** Whether even a plain function's fields are shared, rather than copied. */
  readonly sharesFields?: boolean;
}

/**
 * Gives `standIn` the members of `source` that it lacks, and returns their keys. A class shares its static fields,
 * since its constructor may change them. An instance of a class, such as a `Callable`, shares its fields and all that
 * it inherits. Any other member is copied.
 */
export function copyMembers(standIn: Method, source: Method, { reserved, except, sharesFields }: Copying = {}): Key[] {
  const holders = holdersOf(source);
  const inherits = (key: Key): boolean => holders.some((each) => isInherited(each) && Object.hasOwn(each, key));
  // The statics of a parent class are copied like a class's own, so that they get a subclass as `this`.
  const isInherited = (holder: object): boolean => holder !== source && !(hasStatics(source) && hasStatics(holder));

  function memberFor(key: Key, descriptor: PropertyDescriptor): PropertyDescriptor {
    const isMethod = isFunction(descriptor.value);
    if (inherits(key)) return isMethod ? sharedMethod(source, key) : sharedMember(source, key);
    const isShared = sharesFields || holders.length > 1 || isClass(source);
    return isShared && descriptor.writable && !isMethod ? sharedMember(source, key) : descriptor;
  }

  const given: Key[] = [];
  for (const holder of holders) {
    for (const key of except?.includes(holder) ? [] : Reflect.ownKeys(holder)) {
      if (BUILT_IN.includes(key) || reserved?.includes(key) || isInternalKey(key) || Object.hasOwn(standIn, key))
        continue;
      const descriptor = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      if (staysBehind(holder, key, descriptor)) continue;
      Reflect.defineProperty(standIn, key, {
        ...memberFor(key, descriptor),
        enumerable: !!descriptor.enumerable && !isInherited(holder),
        configurable: true,
      });
      given.push(key);
    }
  }
  return given;
}
