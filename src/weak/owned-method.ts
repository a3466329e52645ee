import { BINDING, markOf } from '../introspect/marks.js';
import { expectMethod, expectObject, misuse } from '../introspect/misuse.js';
import type { Key, Method } from '../introspect/types.js';
import { isFunction } from '../introspect/values.js';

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
  const [first, second, third] = args;
  const explicit = namesOwner(args);
  const options = (explicit ? third : second) ?? {};
  const binding = markOf(BINDING, first);
  if (!explicit && !binding?.self) {
    const fixes = "Pass (owner, 'name') or (owner, fn), or use @bound, bind() or onStrong.";
    throw misuse(api, binding ? 'the owner has been collected.' : `the function has no known owner. ${fixes}`);
  }
  const owner = explicit ? first : binding?.self;
  expectObject(api, 'the owner', owner);
  const method = (explicit ? second : first) as Key | Method;
  expectMethod(api, owner, method);
  expectObject(api, 'the options', options);
  return [{ owner, method }, options];
}

/** The function that `owned` stands for at this moment. */
export function currentMethod({ owner, method }: OwnedMethod): Method {
  return typeof method === 'function' ? method : ((owner as Record<Key, Method>)[method as Key] as Method);
}
