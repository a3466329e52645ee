import { storeOnClass } from '../../support/class-store.js';
import { defineHidden } from '../../support/define.js';
import { placeOf } from '../../support/guard.js';
import { expectThat } from '../../support/misuse.js';
import type { Method } from '../../support/types.js';
import { isObject, tagOf } from '../../support/values.js';
import { resemble } from '../resemble.js';
import { CACHING, type CachingMember, type Keys } from './member.js';
import { promiseOf, run } from './run.js';
import type { Slot } from './slot.js';
import { slotOf, slotsOf } from './storage.js';

export type CachingContext = ClassMethodDecoratorContext | ClassGetterDecoratorContext;

/** All that `@cached` and `@once` differ in. */
interface Policy {
  readonly decorator: CachingMember['decorator'];
  /** It is absent where an object has one result, whatever the arguments. */
  readonly keysOf?: CachingMember['keysOf'] | undefined;
  /** Answers an inner call for a result that is still being worked out, unless the method is async. */
  readonly onReentry: () => unknown;
}

const NO_KEYS: Keys = [];

/** After about this many searches for a slot, they have cost as much as an entry in a `WeakMap` would. */
const SEARCHES_BEFORE_SHORTCUT = 50;

/** The function that takes the place of a getter or a method, and keeps its results. */
export function cachingStandIn(method: Method, context: CachingContext, policy: Policy): Method {
  const { decorator, keysOf = () => NO_KEYS, onReentry } = policy;
  const member: CachingMember = { decorator, name: context.name, isStatic: context.static, keysOf, drop };
  const place = placeOf(decorator, context);
  const receiver = context.kind === 'method' ? 'an object (add @bound to pass the method around)' : 'an object';
  const isAsync = tagOf(method) === 'AsyncFunction';
  /** The slots that are used often. This is twice as quick to read as an object's own list is. */
  const shortcuts = new WeakMap<object, Slot>();

  function search(target: unknown): Slot {
    expectThat(isObject(target), place, 'the receiver', receiver, target);
    const slot = slotOf(target, member);
    if (++slot.searches === SEARCHES_BEFORE_SHORTCUT) shortcuts.set(target, slot);
    return slot;
  }

  function workOut(slot: Slot, keys: Keys, target: object, args: readonly unknown[]): unknown {
    const result = slot.get(keys);
    if (!result?.isRunning) return run(slot, keys, method, target, args);
    return isAsync ? promiseOf(result) : onReentry();
  }

  function withOneResult(this: object, ...args: unknown[]): unknown {
    const slot = shortcuts.get(this) ?? search(this);
    return slot.sole?.isKept ? slot.sole.value : workOut(slot, NO_KEYS, this, args);
  }

  function withKeys(this: object, ...args: unknown[]): unknown {
    const slot = shortcuts.get(this) ?? search(this);
    const keys = keysOf(this, args);
    const result = slot.get(keys);
    return result?.isKept ? result.value : workOut(slot, keys, this, args);
  }

  function drop(target: object, keys?: Keys): void {
    const slot = slotsOf(target).find((each) => each.member === member);
    if (keys) slot?.delete(keys);
    else slot?.clear();
  }

  const standIn = resemble({ run: (policy.keysOf ? withKeys : withOneResult) as Method }, method);
  defineHidden(standIn, CACHING, member);
  if (context.metadata) storeOnClass(decorator, context, CACHING, member);
  return standIn;
}
