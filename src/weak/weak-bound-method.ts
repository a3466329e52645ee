import { bind } from '../bind/bind.js';
import { FunctionHandle } from '../bind/function-handle.js';
import type { Handle, Undoable } from '../bind/handle.js';
import { BINDING, setMark } from '../introspect/marks.js';
import { defineField } from '../support/define.js';
import { expectFunction, misuse } from '../support/misuse.js';
import type { AnyFunction, Bound, HasMethod, Key, Method } from '../support/types.js';
import { cancelDrop, canFinalize, dropAfter } from './finalize.js';
import { readOwnedMethod } from './owned-method.js';
import { API, WeakBinding } from './weak-binding.js';

export { DeadReferenceError } from './weak-binding.js';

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
  readonly #binding: WeakBinding;

  constructor(...args: unknown[]) {
    const { owned, options } = readOwnedMethod<WeakMethodOptions>(API, args);
    const { onCollect } = options;
    const binding = new WeakBinding(owned);
    if (onCollect !== undefined) {
      expectFunction(API, 'onCollect', onCollect);
      if (!canFinalize())
        throw misuse(API, 'onCollect needs FinalizationRegistry, which this host lacks. Poll alive().');
      dropAfter(owned.owner, { drop: onCollect.bind(undefined) }, binding);
    }
    super(binding.on, new.target.prototype !== (WeakBoundMethod.prototype as object));
    this.#binding = binding;
    setMark(BINDING, binding);
  }

  alive(): boolean {
    return !!this.#binding.owned();
  }

  deref(): unknown {
    const owned = this.#binding.owned();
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
    this.#binding.drop();
    cancelDrop(this.#binding);
  }
} as unknown as WeakBoundMethodConstructor;
