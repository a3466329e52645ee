import { expectKey, expectObject, label, misuse } from '../support/misuse.js';
import type { ArgsOf, Key, NameOf } from '../support/types.js';
import { cachingMembersOf, membersNamed } from './caching/find-members.js';

/** A name that the compiler cannot check: that of a `#private` member, or any name where `T` is `object` or `any`. */
type UncheckedName<T> = `#${string}` | ([keyof T] extends [never] ? Key : never) | (unknown extends T ? Key : never);

/**
 * Drops the results that `@cached` holds for `target`, so that they are worked out again. With a name, it drops those
 * of that member alone, which may also be a `@once` method. With arguments too, it drops their one result.
 *
 * @example
 * forget(this); // everything @cached, and nothing @once
 * forget(this, 'manifest');
 * forget(this, 'resolve', name, from);
 */
export function forget<T extends object>(target: T, name?: NameOf<T> | `#${string}`): void;
export function forget<T extends object>(target: T, name: UncheckedName<T>, ...args: unknown[]): void;
// Given `this`, a plain `T` would leave `ArgsOf` unresolved, so `Readonly` has it inferred member by member.
// TypeScript 5 then takes private members for public ones, which the target would lack: `object` lets it pass.
export function forget<T extends object, K extends keyof T>(
  target: Readonly<T> | object,
  name: K,
  ...args: ArgsOf<T[K]>
): void;
export function forget(target: unknown, name?: unknown, ...args: unknown[]): void {
  expectObject('forget', 'the target', target);
  if (name === undefined && args.length === 0) {
    for (const member of cachingMembersOf(target)) if (member.decorator === 'cached') member.drop(target);
    return;
  }
  expectKey('forget', 'the name', name);
  const members = membersNamed(target, name);
  if (members.length === 0) {
    const fix = 'Name a member that has one. For a static member, pass the class.';
    throw misuse('forget', `${label(name)} has neither @cached nor @once on this object. ${fix}`);
  }
  // A `key` may throw, so all of them run before anything is dropped.
  const keys = members.map((member) => (args.length > 0 ? member.keysOf(target, args) : undefined));
  for (const [index, member] of members.entries()) member.drop(target, keys[index]);
}
