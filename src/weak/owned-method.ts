import { BINDING, markOf } from '../introspect/marks.js';
import { expectMethod, expectObject, misuse } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';

/**
 * An owner and its method, held strongly. Weak holders keep this in a `WeakMap` under the owner and reach it through
 * a `WeakRef`. So it lasts exactly as long as the owner, even when the method refers back to the owner.
 */
export interface OwnedMethod {
  readonly owner: object;
  /** A name is looked up at each call. */
  readonly method: Key | Method;
}

/** Whether `args` start with `(owner, method)` rather than with a bound method. */
export function namesOwner([first, second]: readonly unknown[]): boolean {
  return !isFunction(first) || (second !== undefined && typeof second !== 'object');
}

/** Reads `(owner, name, options?)`, `(owner, fn, options?)` or `(boundMethod, options?)`. */
export function readOwnedMethod<Options>(api: string, args: readonly unknown[]): [OwnedMethod, Partial<Options>] {
  const [first] = args;
  const explicit = namesOwner(args);
  const binding = markOf(BINDING, first);
  const [owner, method, options = {}] = explicit ? args : [binding?.self, ...args];
  if (!explicit && !owner) {
    const fixes = "Pass (owner, 'name') or (owner, fn), or use @bound, bind() or onStrong.";
    throw misuse(api, binding ? 'the owner has been collected.' : `the function has no known owner. ${fixes}`);
  }
  expectObject(api, 'the owner', owner);
  expectMethod(api, owner, method);
  expectObject(api, 'the options', options);
  return [{ owner, method: method as Key | Method }, options];
}

/** Calls `owned`. A name has a call of its own here, which the engine can inline. */
export function callMethod({ owner, method }: OwnedMethod, ...args: unknown[]): unknown {
  return isFunction(method)
    ? method.apply(owner, args)
    : (owner as Record<'name', Method>)[method as 'name'].apply(owner, args);
}
