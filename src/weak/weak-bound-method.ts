import { bind } from '../bind/bind.js';
import { FunctionHandle } from '../bind/function-handle.js';
import type { Handle, Undoable } from '../bind/handle.js';
import { withKindOf, withLength } from '../bind/shape.js';
import { BINDING, markOf, setMark } from '../introspect/marks.js';
import { defineField } from '../support/define.js';
import { expectFunction, expectMethod, label, misuse } from '../support/misuse.js';
import type { AnyFunction, Bound, HasMethod, Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { cancelDrop, canFinalize, dropAfter } from './finalize.js';
import { type OwnedMethod, readOwnedMethod, release } from './owned-method.js';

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

/** The way from a weak method to its owner. It has no `ref` once it is dropped. */
interface Link {
  ref: WeakRef<OwnedMethod> | undefined;
}

// The functions below take the link, never the owner: a closure captures its whole scope.

function callThrough(link: Link, description: string): Method {
  return (...args) => {
    const owned = link.ref?.deref();
    if (!owned) {
      const cause = link.ref ? `the owner of ${description} has been collected` : `${description} has been dropped`;
      throw new DeadReferenceError(`${API}: ${cause}. Check alive() first.`);
    }
    return expectMethod(API, owned.owner, owned.method).apply(owned.owner, args);
  };
}

function markWeak(on: object, link: Link, name: Key | undefined): void {
  setMark(BINDING, {
    on,
    name,
    weak: true,
    get self() {
      return link.ref?.deref()?.owner;
    },
    get func() {
      return name === undefined ? (link.ref?.deref()?.method as Method | undefined) : undefined;
    },
  });
}

/** A method `F` that does not keep its owner alive. It is dead once the owner is collected, or after `drop()`. */
export type WeakBoundMethod<F = AnyFunction> = Bound<F> &
  Handle & {
    /** Whether it can be called. If so, the owner exists until the current job ends. */
    alive(): boolean;
    /** The method, bound strongly, or `undefined` if it is dead. */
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
export const WeakBoundMethod: WeakBoundMethodConstructor = class extends FunctionHandle implements Undoable {
  readonly #link: Link;
  /** A map of its own, so that a `WeakBoundMethod` that is let go leaves nothing on a long-lived owner. */
  readonly #keeper = new WeakMap<object, OwnedMethod>();

  constructor(...args: unknown[]) {
    const [owned, { onCollect }] = readOwnedMethod<WeakMethodOptions>(API, args);
    const { owner, method } = owned;
    const link: Link = { ref: new WeakRef(owned) };
    if (onCollect !== undefined) {
      expectFunction(API, 'onCollect', onCollect);
      if (!canFinalize())
        throw misuse(API, 'onCollect needs FinalizationRegistry, which this host lacks. Poll alive().');
      dropAfter(owner, { drop: onCollect.bind(undefined) }, link);
    }
    const name = isFunction(method) ? (markOf(BINDING, method)?.name ?? method.name) : method;
    const original = expectMethod(API, owner, method);
    const call = withKindOf(withLength(callThrough(link, label(name)), original.length), original);
    super(call, new.target.prototype !== (WeakBoundMethod.prototype as object));
    this.#link = link;
    this.#keeper.set(owner, owned);
    Object.defineProperty(this, 'name', { value: String(name) });
    markWeak(this, link, isFunction(method) ? undefined : method);
  }

  alive(): boolean {
    return !!this.#link.ref?.deref();
  }

  deref(): unknown {
    const owned = this.#link.ref?.deref();
    return owned && bind(owned.owner, owned.method as Method);
  }

  get active(): boolean {
    return this.alive();
  }

  /** A subclass may keep state of its own under this name. */
  set active(value: boolean) {
    defineField(this, 'active', value);
  }

  drop(): void {
    const owned = this.#link.ref?.deref();
    if (owned) {
      this.#keeper.delete(owned.owner);
      release(owned);
    }
    this.#link.ref = undefined;
    cancelDrop(this.#link);
  }
} as unknown as WeakBoundMethodConstructor;
