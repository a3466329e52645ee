import { forwarder, LITERALS } from '../bind/forwarder.js';
import { functionKindOf } from '../bind/shape.js';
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

const itself = (binding: WeakBinding): WeakBinding => binding;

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
    this.on = forwarder(LITERALS, itself, this, {
      name,
      length: original.length,
      functionKind: functionKindOf(original),
    });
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

  /** Runs a call of `on`, whose own receiver does not count. */
  apply(_: unknown, args: IArguments): unknown {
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
