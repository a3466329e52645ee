import { expectKey, expectObject } from '../support/misuse.js';
import type { Key, NameOf } from '../support/types.js';
import { isClass, isFunction } from '../support/values.js';
import { isBound } from './binding.js';
import { chainOf, contentOf, findDescriptor } from './lookup.js';
import { CLASS_METHOD, isInternalKey, markOf } from './marks.js';

/**
 * One member of an object, as `describeMember` and `membersOf` report it.
 *
 * @example
 * const member: Member = { name: 'onClick', kind: 'method', own: true, bound: true };
 */
export interface Member {
  readonly name: Key;
  readonly kind: 'method' | 'accessor' | 'value';
  /** Whether the target holds it rather than inherits it. */
  readonly own: boolean;
  readonly bound: boolean;
}

/** Whether `link` is `Object.prototype` or `Function.prototype`, of this realm or another. */
export function isLanguageRoot(link: object): boolean {
  return isFunction(link)
    ? Object.hasOwn(link, 'constructor') && !Object.hasOwn(link, 'prototype')
    : Object.getPrototypeOf(link) === null && Object.hasOwn(link, 'isPrototypeOf');
}

/** Whether the language, a compiler or boundkit put this property there, rather than the class's author. */
function isPlumbing(holder: object, name: Key): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name) as PropertyDescriptor;
  if (name === 'constructor') return descriptor.value?.prototype === holder;
  if (!isFunction(holder)) return typeof name === 'symbol' && isInternalKey(name);
  if (isInternalKey(name) || name === (Symbol.metadata ?? Symbol.for('Symbol.metadata'))) return true;
  return (
    name === 'prototype' || (!descriptor.enumerable && descriptor.writable === false && !isFunction(descriptor.value))
  );
}

/** The names of the members of `target`, nearest first, each once. */
export function memberNames(target: object): Key[] {
  const holders = chainOf(target).filter((holder) => !isLanguageRoot(holder));
  return [...new Set(holders.flatMap((holder) => Reflect.ownKeys(holder).filter((name) => !isPlumbing(holder, name))))];
}

/**
 * Describes the member that `target[name]` would reach, without running a getter.
 *
 * @example
 * describeMember(button, 'onClick'); // { name: 'onClick', kind: 'method', own: true, bound: true }
 */
export function describeMember<T extends object>(target: T, name: NameOf<T>): Member | undefined;
export function describeMember(target: unknown, name: unknown): Member | undefined {
  expectObject('describeMember', 'the target', target);
  expectKey('describeMember', 'the name', name);
  const descriptor = findDescriptor(target, name);
  if (!descriptor) return undefined;
  const content = contentOf(descriptor);
  const own = Object.hasOwn(target, name);
  const isAccessor = !('value' in descriptor) && !markOf(CLASS_METHOD, descriptor.get)?.assigned;
  if (isFunction(content) && !isClass(content))
    return { name, kind: 'method', own, bound: isAccessor || isBound(content) };
  return { name, kind: isAccessor ? 'accessor' : 'value', own, bound: false };
}

/**
 * Describes every member of `target`, nearest first, up to but without `Object.prototype` and `Function.prototype`.
 * What every class has (`constructor`, and a class's own `name`, `length` and `prototype`) is left out.
 *
 * @example
 * membersOf(button).filter((member) => member.bound).map((member) => member.name); // ['onClick']
 */
export function membersOf(target: object): Member[] {
  expectObject('membersOf', 'the target', target);
  return memberNames(target).map((name) => describeMember(target, name) as Member);
}
