import { bind } from '../bind/bind.js';
import { FunctionObject } from '../bind/function-object.js';
import { BINDING, markOf, setMark } from '../introspect/marks.js';
import { expectFunction, expectMethod, label, misuse } from '../support/misuse.js';
import type { AnyFunction, Bound, HasMethod, Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { canFinalize, dropAfter } from './finalize.js';
import { type OwnedMethod, readOwnedMethod } from './owned-method.js';

/**
 * Thrown by a call to a `WeakBoundMethod` whose owner has been collected.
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

/**
 * Options of a `WeakBoundMethod`.
 *
 * @example
 * const options: WeakMethodOptions = { onCollect: () => cache.delete(id) };
 */
export interface WeakMethodOptions {
  /** Runs once, some time after the owner is collected. It is held strongly, so it must not refer to the owner. */
  readonly onCollect?: (() => void) | undefined;
}

const API = 'WeakBoundMethod';

// The functions below take the reference, never the owner: a closure captures its whole scope.

function callThrough(ref: WeakRef<OwnedMethod>, description: string): Method {
  return (...args) => {
    const owned = ref.deref();
    if (!owned) {
      throw new DeadReferenceError(`${API}: the owner of ${description} has been collected. Check alive() first.`);
    }
    return expectMethod(API, owned.owner, owned.method).apply(owned.owner, args);
  };
}

function markWeak(on: object, ref: WeakRef<OwnedMethod>, name: Key | undefined): void {
  setMark(BINDING, {
    on,
    name,
    weak: true,
    get self() {
      return ref.deref()?.owner;
    },
    get func() {
      return name === undefined ? (ref.deref()?.method as Method | undefined) : undefined;
    },
  });
}

/** A method `F` that does not keep its owner alive. A call throws `DeadReferenceError` once the owner is collected. */
export type WeakBoundMethod<F = AnyFunction> = Bound<F> & {
  /** Whether the owner still exists. If so, it does until the current job ends. */
  alive(): boolean;
  /** The method, bound strongly, or `undefined` if the owner has been collected. */
  deref(): Bound<F> | undefined;
};

interface WeakBoundMethodConstructor {
  new <F extends AnyFunction>(boundMethod: F, options?: WeakMethodOptions): WeakBoundMethod<F>;
  new <T extends object, A extends unknown[], R>(
    owner: T,
    method: (this: T, ...args: A) => R,
    options?: WeakMethodOptions,
  ): WeakBoundMethod<(...args: A) => R>;
  new <T extends HasMethod<K>, K extends Key>(
    owner: T,
    name: K & keyof T,
    options?: WeakMethodOptions,
  ): WeakBoundMethod<T[K]>;
  readonly prototype: WeakBoundMethod<AnyFunction>;
}

/**
 * A callable method that does not keep its owner alive, like Python's `weakref.WeakMethod`. The method lives as long
 * as the owner does, even an inline function. A name is looked up at each call.
 *
 * @example
 * const render = new WeakBoundMethod(view, 'render');
 * if (render.alive()) render();
 */
export const WeakBoundMethod = class extends FunctionObject {
  readonly #ref: WeakRef<OwnedMethod>;
  /** A map of its own, so that a `WeakBoundMethod` that is let go leaves nothing on a long-lived owner. */
  readonly #keeper = new WeakMap<object, OwnedMethod>();

  constructor(...args: unknown[]) {
    const [owned, { onCollect }] = readOwnedMethod<WeakMethodOptions>(API, args);
    const { owner, method } = owned;
    if (onCollect !== undefined) {
      expectFunction(API, 'onCollect', onCollect);
      if (!canFinalize())
        throw misuse(API, 'onCollect needs FinalizationRegistry, which this host lacks. Poll alive().');
      dropAfter(owner, { drop: onCollect.bind(undefined) });
    }
    const ref = new WeakRef(owned);
    const name = isFunction(method) ? (markOf(BINDING, method)?.name ?? method.name) : method;
    super(callThrough(ref, label(name)));
    this.#ref = ref;
    this.#keeper.set(owner, owned);
    Object.defineProperty(this, 'name', { value: String(name) });
    markWeak(this, ref, isFunction(method) ? undefined : method);
  }

  alive(): boolean {
    return !!this.#ref.deref();
  }

  deref(): unknown {
    const owned = this.#ref.deref();
    return owned && bind(owned.owner, owned.method as Method);
  }
} as unknown as WeakBoundMethodConstructor;
