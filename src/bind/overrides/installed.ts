// The function that an override installs. It passes for the original in every way that other code looks at.

import { underLayer } from '../../introspect/binding.js';
import { BINDING, type Layer, markOf, setMark, WRAPPER } from '../../introspect/marks.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction, isNativeBinding } from '../../support/values.js';
import { bindFunction, createBinding } from '../bind-function.js';
import { isPrototype } from '../binding-getter.js';
import { copyMembers, PROMISIFIED } from '../copy-members.js';
import { type Runner, resemble } from '../resemble.js';
import { isConstructor, resembleConstructor } from './constructors.js';
import type { PlacedLayer } from './next.js';

type RunningLayer = PlacedLayer & Runner;

/** How the installed function differs from the original. */
export interface Likeness {
  /** Properties of the original that it must not copy. */
  readonly reserved?: readonly Key[];
  /** What `util.promisify` gets while the layer is active, given the original's own. By default, that one. */
  promisified?(custom: Method | undefined): unknown;
}

/** The target of each proxy or heir that has read an overridden method through a getter. */
const readers = new WeakMap<object, object>();

/** What runs a layer over a bound method: with `self` as the receiver, or under a getter with whatever stands for it. */
function boundRunner(layer: Runner, self: object, underGetter: boolean): Runner {
  const standsForSelf = (receiver: object): boolean =>
    readers.get(receiver) === self || Object.prototype.isPrototypeOf.call(self, receiver);
  return {
    run(...args) {
      return layer.run.apply(underGetter && this !== self && standsForSelf(this as object) ? this : self, args);
    },
  };
}

/** The object that the layer is bound to, if `original` is bound. */
function selfOf({ target, underGetter }: PlacedLayer, original: Method): object | undefined {
  const binding = markOf(BINDING, original);
  if (binding?.self && !binding.weak) return binding.self;
  // Where the receiver is hidden, or must not be held, the target stands in for it.
  const isBound = binding || isNativeBinding(original, original.name) || (underGetter && !isPrototype(target));
  return isBound ? target : undefined;
}

/** Makes each binding of `installed` stand for its target, and carry members such as the `cancel` of a `@wrap`. */
function markAsWrapper(installed: Method, { target, name }: Layer, original: Method, { reserved }: Likeness): void {
  const withMembers = (fn: Method, self: object): Method => {
    if (markOf(WRAPPER, original)) copyMembers(fn, bindFunction(self, original), reserved);
    return fn;
  };
  const isBound = !!markOf(BINDING, installed);
  if (isBound) withMembers(installed, target);
  const bindTo = (self: object): Method => {
    if (isBound && self === target) return installed;
    if (isBound && !Object.prototype.isPrototypeOf.call(target, self)) readers.set(self, target);
    return withMembers(createBinding(self, installed, name), self);
  };
  setMark(WRAPPER, { on: installed, func: original, bindings: new WeakMap(), bindTo });
}

/** It is a getter, because the layers underneath come and go. */
function definePromisified(installed: Method, layer: Layer, { promisified }: Likeness): void {
  function get(): unknown {
    const custom = Reflect.get(Object(underLayer(layer)), PROMISIFIED);
    return layer.active && promisified ? promisified(isFunction(custom) ? custom : undefined) : custom;
  }
  Object.defineProperty(installed, PROMISIFIED, { get, configurable: true });
}

/** The function that runs `layer` in place of `original`. */
export function installedFor(layer: RunningLayer, original: Method, likeness: Likeness): Method {
  const { underGetter } = layer;
  const self = selfOf(layer, original);
  const runner = self ? boundRunner(layer, self, underGetter) : layer;
  const installed = (isConstructor(original) ? resembleConstructor : resemble)(runner, original, likeness.reserved);
  if (self) setMark(BINDING, { on: installed, self, func: layer.run });
  if (underGetter || markOf(WRAPPER, original)) markAsWrapper(installed, layer, original, likeness);
  if (PROMISIFIED in original) definePromisified(installed, layer, likeness);
  return installed;
}
