// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import { withKindOf, withLength } from '../bind/shape.js';
import { BINDING, type Binding, markOf } from '../introspect/marks.js';
import { expectMethod, label } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { type OwnedMethod, release } from './owned-method.js';

export const API = 'WeakBoundMethod';

/**
 * Thrown by a call to a `WeakBoundMethod` whose owner has been collected, or that has been dropped.
 *
 * @example
 * try {
 *   weak();
 * } catch (error) {
 *   if (!(error instanceof DeadReferenceError)) throw error;
 * }
 */
export class DeadReferenceError extends ReferenceError {
  override name = 'DeadReferenceError';
}

type Literal = (name: string, binding: WeakBinding) => Record<string, Method | WeakBinding>;

/**
 * Each makes a function that calls `binding`, under the key `name`. Redefining a function's `name` or `length` would
 * make V8 give it a dictionary of its own, so the usual lengths have a literal each. `binding` is a key only to come
 * first: V8 adds a computed key more slowly to an object that is still empty.
 */
// biome-ignore format: the lines differ in one place.
const LITERALS: [Literal, ...Literal[]] = [
  (name, binding) => ({ binding, [name]() { return binding.call(arguments); } }),
  (name, binding) => ({ binding, [name](_a) { return binding.call(arguments); } }),
  (name, binding) => ({ binding, [name](_a, _b) { return binding.call(arguments); } }),
  (name, binding) => ({ binding, [name](_a, _b, _c) { return binding.call(arguments); } }),
  (name, binding) => ({ binding, [name](_a, _b, _c, _d) { return binding.call(arguments); } }),
];

/** The state of a `WeakBoundMethod`, which is also its mark. One object serves as both, to keep a weak method small. */
export class WeakBinding implements Binding {
  /** The function that users call. It has the method's name, length and kind. */
  readonly on: Method;
  readonly name: Key | undefined;
  /** It keeps the method alive for as long as the owner. A shared map would keep it after this has been let go. */
  readonly #keeper = new WeakMap<object, OwnedMethod>();
  /** Gone once dropped. A `WeakRef` straight to the owner would keep it until the job ends, even after `drop()`. */
  #ref: WeakRef<OwnedMethod> | undefined;
  readonly #shownName: string;

  constructor(owned: OwnedMethod) {
    const { owner, method } = owned;
    const original = expectMethod(API, owner, method);
    const name = String(isFunction(method) ? (markOf(BINDING, method)?.name ?? method.name) : method);
    const { length } = original;
    const fn = (LITERALS[length] ?? LITERALS[0])(name, this)[name] as Method;
    this.on = withKindOf(LITERALS[length] ? fn : withLength(fn, length), original);
    this.name = isFunction(method) ? undefined : method;
    this.#shownName = name;
    this.#keeper.set(owner, owned);
    this.#ref = new WeakRef(owned);
  }

  get weak(): boolean {
    return true;
  }

  get self(): object | undefined {
    return this.owned()?.owner;
  }

  get func(): Method | undefined {
    const method = this.owned()?.method;
    return isFunction(method) ? method : undefined;
  }

  /** The owner and its method, unless this has been dropped or the owner collected. */
  owned(): OwnedMethod | undefined {
    return this.#ref?.deref();
  }

  call(args: IArguments): unknown {
    const owned = this.owned();
    if (owned) return Reflect.apply(expectMethod(API, owned.owner, owned.method), owned.owner, args);
    const method = label(this.#shownName);
    const cause = this.#ref ? `the owner of ${method} has been collected` : `${method} has been dropped`;
    throw new DeadReferenceError(`${API}: ${cause}. Check alive() first.`);
  }

  drop(): void {
    const owned = this.owned();
    this.#ref = undefined;
    if (!owned) return;
    this.#keeper.delete(owned.owner);
    release(owned);
  }
}
