// The function that an override installs. It passes for the original in every way that other code looks at.

import { underLayer } from '../../introspect/binding.js';
import { hasStatics } from '../../introspect/lineage.js';
import { chainOf } from '../../introspect/lookup.js';
import { BINDING, type Layer, markOf, setMark, WRAPPER } from '../../introspect/marks.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction, isNativeBinding } from '../../support/values.js';
import { bindFunction, createBinding } from '../bind-function.js';
import { isPrototype } from '../binding-getter.js';
import { PROMISIFIED } from '../copy-members.js';
import type { Shape } from '../forwarder.js';
import { mayHaveMetadata } from '../metadata.js';
import { forwarderFor, type Runner, takeAfter, withMetadataOf } from '../resemble.js';
import { constructorLike, isConstructor } from './constructors.js';
import type { PlacedLayer } from './next.js';

/** A layer, with what only the copy of boundkit that made it needs. */
export interface OwnLayer extends PlacedLayer {
  on: Method;
  /** Runs each call. Once the layer is dropped, it must do no more than call `next`. */
  run: Method;
  /** Runs whatever is under the layer at the time of the call. */
  next: Method;
  /** The keys of the members that `on` has from the replacement, if that has any members or metadata. */
  lent: readonly Key[] | undefined;
}

/** What `util.promisify` gets while a layer is active, given the original's custom form. A replacement's own wins. */
export type Promisified = (custom: Method | undefined) => unknown;

/** The target of each proxy or heir that has read an overridden method through a getter. */
const readers = new WeakMap<object, object>();

/**
 * Runs a layer over a bound method, with `self` as the receiver. Under a getter that binds, a proxy or an heir of
 * `self` stays the receiver, as it would without the layer.
 */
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
function selfOf({ target, underGetter }: PlacedLayer, original: Method, name: string): object | undefined {
  const binding = markOf(BINDING, original);
  if (binding?.self && !binding.weak) return binding.self;
  // A native binding hides its receiver, and a weak method's must not be held. The target then serves as the receiver.
  const isBound = binding || isNativeBinding(original, name) || (underGetter && !isPrototype(target));
  return isBound ? target : undefined;
}

/** Gives `fn` what the layer's replacement has of its own. Returns the keys of those members. */
function takeAfterReplacement(
  fn: Method,
  { replacement, active, next }: Layer & { next?: Method },
  original: Method,
): readonly Key[] {
  if (!replacement || !active) return [];
  // A subclass inherits the statics of the original, which must stay shared with the original.
  const except = isConstructor(original) ? [next, ...chainOf(original).filter(hasStatics)] : undefined;
  return takeAfter(fn, replacement, { except, sharesFields: true });
}

/** Gives `fn` what `original` has once it is bound to `self`, such as the `cancel` of a `@wrap`. */
function takeAfterBinding(fn: Method, layer: Layer, original: Method, self: object): void {
  if (markOf(WRAPPER, original)) takeAfter(fn, bindFunction(self, original), { reserved: layer.reserved });
}

/**
 * Gives the installed function the members and metadata that it lacks: first the replacement's, so that they win, and
 * then those of `original`. Returns the keys of the replacement's members.
 */
export function complete(installed: Method, layer: Layer, original: Method): readonly Key[] {
  const lent = takeAfterReplacement(installed, layer, original);
  if (markOf(BINDING, installed)) takeAfterBinding(installed, layer, original, layer.target);
  takeAfter(installed, original, { reserved: layer.reserved });
  return lent;
}

/** Gives `fn` its `promisify.custom`. That is a getter, because the layers underneath come and go. */
function definePromisified(fn: Method, layer: Layer, promisified: Promisified | undefined): void {
  function get(): unknown {
    const custom = Reflect.get(Object(underLayer(layer)), PROMISIFIED);
    if (!layer.active) return custom;
    const own = layer.replacement && Reflect.get(layer.replacement, PROMISIFIED);
    return own ?? (promisified ? promisified(isFunction(custom) ? custom : undefined) : custom);
  }
  Object.defineProperty(fn, PROMISIFIED, { get, configurable: true });
}

/** Makes each binding of `installed` stand for its target, with the members of the replacement and of a `@wrap`. */
function markAsWrapper(installed: Method, layer: Layer, original: Method, promisified: Promisified | undefined): void {
  const { target, name, replacement } = layer;
  const isBound = !!markOf(BINDING, installed);

  function bindTo(self: object): Method {
    if (isBound && self === target) return installed;
    if (isBound && !Object.prototype.isPrototypeOf.call(target, self)) readers.set(self, target);
    const bound = createBinding(self, installed, name);
    takeAfterReplacement(bound, layer, original);
    takeAfterBinding(bound, layer, original, self);
    if (replacement && PROMISIFIED in replacement) definePromisified(bound, layer, promisified);
    return bound;
  }
  setMark(WRAPPER, { on: installed, func: original, bindings: new WeakMap(), bindTo });
}

/** The function that runs `layer` in place of `original`, whose shape is `shape`. */
export function installedFor(layer: OwnLayer, original: Method, shape: Shape, promisified?: Promisified): Method {
  const { underGetter, replacement } = layer;
  const self = selfOf(layer, original, shape.name);
  const runner = self ? boundRunner(layer, self, underGetter) : layer;
  const installed = isConstructor(original) ? constructorLike(original, runner) : forwarderFor(runner, shape);
  if (self) setMark(BINDING, { on: installed, self, func: layer.run });
  const lent = complete(installed, layer, original);
  if (replacement && (lent.length > 0 || mayHaveMetadata(replacement))) layer.lent = lent;
  if (underGetter || markOf(WRAPPER, original)) markAsWrapper(installed, layer, original, promisified);
  if (PROMISIFIED in original || (replacement && PROMISIFIED in replacement))
    definePromisified(installed, layer, promisified);
  return withMetadataOf(installed, original);
}
