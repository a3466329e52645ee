import { isBound } from '../introspect/binding.js';
import { hasStatics } from '../introspect/lineage.js';
import { chainOf, findDescriptor } from '../introspect/lookup.js';
import { isInternalKey, LAYER, markOf } from '../introspect/marks.js';
import { isLanguageRoot } from '../introspect/members.js';
import { defineField } from '../support/define.js';
import type { Key, Method } from '../support/types.js';
import { isClass, isFunction } from '../support/values.js';
import { functionKindOf } from './shape.js';

/** Under this key, a function tells Node's `util.promisify` what to use in its place. */
export const PROMISIFIED: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.promisify.custom');

/** Whether the language gives a function this property. The rest are its author's. */
function isBuiltIn(key: Key): boolean {
  return (
    key === 'length' ||
    key === 'name' ||
    key === 'prototype' ||
    key === 'arguments' ||
    key === 'caller' ||
    key === 'constructor'
  );
}

const DISPOSER = /^(Symbol|nodejs)\.(async)?dispose$/i;
/** The members of a mock of Jest or Vitest. */
const MOCK_MEMBER = /^(_isMockFunction|_protoImpl|withImplementation|whenCalledWith|(getMock|mock)([A-Z]\w*)?)$/;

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
  const functionKind = functionKindOf(source);
  return chainOf<object>(source).filter((link) => link === source || (link !== functionKind && !isLanguageRoot(link)));
}

/** A member that is read from `source` and written to it. */
function sharedMember(source: Method, key: Key, read = (value: unknown): unknown => value): PropertyDescriptor {
  return {
    get: () => read(Reflect.get(source, key)),
    set(this: object, value: unknown) {
      // A subclass that assigns to a static gets a field of its own, and so does a trace that assigns to its own field
      // where `source` has a method or a getter.
      const { set, writable, value: held } = findDescriptor(source, key) ?? {};
      const isField = set || (writable && (Object.hasOwn(source, key) || !isFunction(held)));
      if (isField && Object.hasOwn(this, key)) Reflect.set(source, key, value);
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

/** Whether `source` inherits from `holder` as an instance does. A class's parent is no such holder. */
function isInherited(source: Method, holder: object): boolean {
  return holder !== source && !(hasStatics(source) && hasStatics(holder));
}

/**
 * How a stand-in holds a member. An instance of a class, such as a `Callable`, shares its fields and all that it
 * inherits. A class shares its static fields, since its constructor may change them. Any other member is copied.
 */
function memberFor(source: Method, key: Key, descriptor: PropertyDescriptor, sharesFields = false): PropertyDescriptor {
  const holders = holdersOf(source);
  const isMethod = isFunction(descriptor.value);
  if (holders.some((holder) => isInherited(source, holder) && Object.hasOwn(holder, key)))
    return isMethod ? sharedMethod(source, key) : sharedMember(source, key);
  const isShared = sharesFields || holders.length > 1 || isClass(source);
  return isShared && descriptor.writable && !isMethod ? sharedMember(source, key) : descriptor;
}

/** Gives `standIn` the members of `source` that it lacks. Returns their keys, and those of the ones that it had. */
export function copyMembers(standIn: Method, source: Method, copying?: Copying): Key[] {
  const keys: Key[] = [];
  for (const holder of holdersOf(source)) {
    if (copying?.except?.includes(holder)) continue;
    for (const key of Reflect.ownKeys(holder)) {
      if (isBuiltIn(key) || copying?.reserved?.includes(key) || isInternalKey(key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      if (staysBehind(holder, key, descriptor)) continue;
      keys.push(key);
      if (Object.hasOwn(standIn, key)) continue;
      const member = memberFor(source, key, descriptor, copying?.sharesFields);
      const enumerable = !!descriptor.enumerable && !isInherited(source, holder);
      Reflect.defineProperty(standIn, key, { ...member, enumerable, configurable: true });
    }
  }
  return keys;
}
