// How `forget` finds the members of an object that have `@cached` or `@once`. No one place knows them all:
//
// - The object's slots have every member that has run, even a borrowed one, but only for this copy of boundkit.
// - Decorator metadata has every copy's members, even those that are `#private` or under a spy, but may be missing.
// - A stand-in has its own member, but only a public one that nothing else has wrapped can be reached.

import { unwrap } from '../../introspect/binding.js';
import { classOf } from '../../introspect/lineage.js';
import { chainOf, contentOf } from '../../introspect/lookup.js';
import { metadataOf, storedIn } from '../../support/class-store.js';
import type { Key } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import { CACHING, type CachingMember } from './member.js';
import { slotsOf } from './storage.js';

/** The member whose stand-in `holder` has under `name`, as a list of one or none. No getter runs. */
function standingIn(holder: object, name: Key): CachingMember[] {
  const descriptor = Object.getOwnPropertyDescriptor(holder, name);
  const fn = contentOf(descriptor) ?? descriptor?.get;
  const member: CachingMember | undefined = isFunction(fn) ? Reflect.get(unwrap(fn), CACHING) : undefined;
  return member ? [member] : [];
}

/** The members found in each class or prototype that has no metadata. One such as `HTMLElement` is slow to search. */
const searched = /* @__PURE__ */ new WeakMap<object, CachingMember[]>();

/** The static members of a class, or the instance members of its prototype. */
function declaredIn(holder: object): CachingMember[] {
  const cls = classOf(holder);
  if (!cls) return [];
  const metadata = metadataOf(cls);
  if (metadata)
    return storedIn<CachingMember>(metadata, CACHING).filter(({ isStatic }) => isStatic === (holder === cls));
  const members = searched.get(holder) ?? Reflect.ownKeys(holder).flatMap((name) => standingIn(holder, name));
  searched.set(holder, members);
  return members;
}

/** The members of `target`, at every level of its class. */
export function cachingMembersOf(target: object): CachingMember[] {
  const used = slotsOf(target).map(({ member }) => member);
  return [...new Set([...used, ...chainOf(target).flatMap(declaredIn)])];
}

/** Those that are called `name`, and any that has been copied to that name from elsewhere. */
export function membersNamed(target: object, name: Key): CachingMember[] {
  const declared = cachingMembersOf(target).filter((member) => member.name === name);
  return [...new Set([...declared, ...chainOf(target).flatMap((holder) => standingIn(holder, name))])];
}
