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

const NO_OPTIONS = {};

function released(): void {}

/** Empties `owned` when it is dropped. It is the target of a `WeakRef`, and so cannot be collected until the job ends. */
export function release(owned: OwnedMethod): void {
  owned.owner = released;
  owned.method = released;
}

/** Whether `args` start with `(owner, method)` rather than with a bound method. */
export function namesOwner(args: readonly unknown[]): boolean {
  const second = args[1];
  return !isFunction(args[0]) || (second !== undefined && typeof second !== 'object');
}

function ownerOfBound(api: string, method: unknown, otherwise: string): object {
  const binding = markOf(BINDING, method);
  const owner = binding?.self;
  if (owner) return owner;
  if (binding) throw misuse(api, 'the weak method has been dropped, or its owner collected.');
  const fixes = `Pass (owner, 'name') or (owner, fn), or use @bound or bind(). ${otherwise}`;
  throw misuse(api, `the function has no known owner. ${fixes.trim()}`);
}

/**
 * Reads `(owner, name, options?)`, `(owner, fn, options?)` or `(boundMethod, options?)`. `otherwise` is what else the
 * caller of `api` can do with a function that has no owner.
 */
export function readOwnedMethod<Options>(
  api: string,
  args: readonly unknown[],
  otherwise = '',
): { owned: OwnedMethod; options: Partial<Options> } {
  const explicit = namesOwner(args);
  const methodAt = explicit ? 1 : 0;
  const method = args[methodAt];
  const owner = explicit ? args[0] : ownerOfBound(api, method, otherwise);
  const given = args[methodAt + 1];
  const options = given === undefined ? NO_OPTIONS : given;
  expectObject(api, 'the owner', owner);
  expectMethod(api, owner, method);
  expectObject(api, 'the options', options);
  const owned = { owner, method: method as Key | Method };
  return { owned, options };
}

/** Calls `method` on `owner`. A name and a function each have their own call here, so that V8 can inline either. */
export function callMethod(owner: object, method: Key | Method, ...args: unknown[]): unknown {
  return isFunction(method)
    ? method.apply(owner, args)
    : (owner as Record<'name', Method>)[method as 'name'].apply(owner, args);
}
