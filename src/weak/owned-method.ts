import { BINDING, markOf } from '../introspect/marks.js';
import { expectMethod, expectObject, misuse } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';

/**
 * An owner and its method, held strongly. Weak holders keep this in a `WeakMap` under the owner and reach it through
 * a `WeakRef`. So it lasts exactly as long as the owner, even when the method refers back to the owner.
 */
export interface OwnedMethod {
  owner: object;
  /** A name is looked up at each call. */
  method: Key | Method;
}

function released(): void {}

/** Empties `owned`. The language keeps the target of a `WeakRef` until the job ends, even one that has been dropped. */
export function release(owned: OwnedMethod): void {
  owned.owner = released;
  owned.method = released;
}

/** Whether `args` start with `(owner, method)` rather than with a bound method. */
export function namesOwner([first, second]: readonly unknown[]): boolean {
  return !isFunction(first) || (second !== undefined && typeof second !== 'object');
}

/**
 * Reads `(owner, name, options?)`, `(owner, fn, options?)` or `(boundMethod, options?)`. `otherwise` is what else the
 * caller of `api` can do with a function that has no owner.
 */
export function readOwnedMethod<Options>(
  api: string,
  args: readonly unknown[],
  otherwise = '',
): [OwnedMethod, Partial<Options>] {
  const [first] = args;
  const explicit = namesOwner(args);
  const binding = markOf(BINDING, first);
  const [owner, method, options = {}] = explicit ? args : [binding?.self, ...args];
  if (!explicit && !owner) {
    if (binding) throw misuse(api, 'the weak method has been dropped, or its owner collected.');
    const fixes = `Pass (owner, 'name') or (owner, fn), or use @bound or bind(). ${otherwise}`;
    throw misuse(api, `the function has no known owner. ${fixes.trim()}`);
  }
  expectObject(api, 'the owner', owner);
  expectMethod(api, owner, method);
  expectObject(api, 'the options', options);
  return [{ owner, method: method as Key | Method }, options];
}

/** A name has a call of its own here, which the engine can inline. */
export function callMethod(owner: object, method: Key | Method, ...args: unknown[]): unknown {
  return isFunction(method)
    ? method.apply(owner, args)
    : (owner as Record<'name', Method>)[method as 'name'].apply(owner, args);
}
