import { contentOf, findDescriptor } from '../../introspect/lookup.js';
import { expectFunction, expectKey, expectObject, label, misuse } from '../../support/misuse.js';
import { STATE } from '../../support/state.js';
import type { AnyClass, AnyFunction, HasMethod, Key, Method, MethodOf, NotInferred } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import { type Handle, makeDisposable, type Undoable } from '../handle.js';
import { install } from './install.js';
import type { OwnLayer } from './installed.js';
import { makeLayer, type Patch } from './layer.js';
import { propertyOf } from './property.js';
import { dropReplacement } from './withdraw.js';

/** What may stand in for the class `C`: another class, or a function that returns the instance. */
type Construction<C> = C extends abstract new (
  ...args: infer A
) => infer I
  ? (new (...args: A) => I) | ((...args: A) => I)
  : never;

class Override implements Undoable {
  /** The layer, until it is dropped. A handle that is kept after that holds neither the target nor the replacement. */
  declare readonly [STATE]: () => { layer: OwnLayer | undefined };

  constructor(layer: OwnLayer) {
    const state = { layer };
    // `keepState` would add a sixth to the cost of an override, and calls built-ins that may have just been patched.
    this[STATE] = () => state;
  }

  get active(): boolean {
    return !!this[STATE]().layer?.active;
  }

  drop(): void {
    const state = this[STATE]();
    const { layer } = state;
    if (!layer) return;
    layer.run = layer.next;
    dropReplacement(layer);
    state.layer = undefined;
  }
}

function apply(target: unknown, name: unknown, patch: Patch): Handle {
  makeDisposable(Override.prototype);
  const { layer, covered } = makeLayer(target, name, patch);
  install(patch.api, layer, covered);
  return new Override(layer) as Undoable as Handle;
}

/**
 * Replaces an existing method on `target` alone, until the handle is dropped. `target` may be an instance, a class
 * (for a static) or a prototype (for all instances). Overrides stack, and drop in any order.
 *
 * @example
 * const muted = override(socket, 'send', function (data) {
 *   this.queue.push(data);
 * });
 * muted.drop();
 */
export function override<T extends HasMethod<K>, K extends Key>(
  target: T,
  name: K & keyof T,
  replacement: NotInferred<MethodOf<T, T[K]>>,
): Handle;
export function override<T extends HasMethod<K, AnyClass>, K extends Key>(
  target: T,
  name: K & keyof T,
  replacement: NotInferred<Construction<T[K]>>,
): Handle;
export function override(target: unknown, name: unknown, replacement: unknown): Handle {
  expectFunction('override', 'the replacement', replacement);
  // The original's own promisified form would bypass the replacement.
  const promisified = (): undefined => undefined;
  return apply(target, name, { api: 'override', make: () => replacement, replaces: true, promisified });
}

/**
 * Wraps an existing method on `target` alone, until the handle is dropped. `wrap` runs once. The `next` that it gets
 * always calls whatever is underneath at that moment.
 *
 * @example
 * const trimmed = around(socket, 'send', (next) => function (data) {
 *   return next.call(this, data.trim());
 * });
 */
export function around<T extends HasMethod<K>, K extends Key>(
  target: T,
  name: K & keyof T,
  wrap: NotInferred<(next: MethodOf<T, T[K]>) => MethodOf<T, T[K]>>,
): Handle;
export function around<T extends HasMethod<K, AnyClass>, K extends Key>(
  target: T,
  name: K & keyof T,
  wrap: NotInferred<(next: T[K]) => Construction<T[K]>>,
): Handle;
export function around(target: unknown, name: unknown, wrap: unknown): Handle {
  expectFunction('around', 'the third argument', wrap);
  const make = ({ next }: OwnLayer): Method => {
    const wrapper = wrap(next);
    expectFunction('around', 'the result of (next) => wrapper', wrapper);
    return wrapper;
  };
  return apply(target, name, { api: 'around', make, replaces: true });
}

/**
 * Adds a method to `target` under a name that it does not have, until the handle is dropped.
 *
 * @example
 * const added = addMethod(socket, 'ping', function () {
 *   this.send('ping');
 * });
 */
export function addMethod<T extends object, K extends Key>(
  target: T,
  name: K,
  method: NotInferred<K extends keyof T ? MethodOf<T, T[K]> : MethodOf<T, AnyFunction>>,
): Handle;
export function addMethod(target: unknown, name: unknown, method: unknown): Handle {
  expectFunction('addMethod', 'the method', method);
  expectObject('addMethod', 'the target', target);
  expectKey('addMethod', 'the name', name);
  if (findDescriptor(target, name)) {
    const isMethod = isFunction(contentOf(propertyOf(target, name).found));
    const fix = isMethod ? 'Use override to replace it.' : 'It is no method, so choose another name.';
    throw misuse('addMethod', `${label(name)} already exists. ${fix}`);
  }
  return apply(target, name, { api: 'addMethod', make: () => method, added: method });
}
