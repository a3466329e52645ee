// Overrides of one property form a stack. Each layer remembers the property it covers, and the top one is what the
// object holds. Nothing else is recorded, so two copies of boundkit work on one stack.

import { underLayer } from '../../introspect/binding.js';
import { contentOf, findDescriptor } from '../../introspect/lookup.js';
import { BINDING, LAYER, type Layer, markOf, setMark } from '../../introspect/marks.js';
import { defineHidden } from '../../support/define.js';
import { expectKey, expectObject, label, misuse, sortOf } from '../../support/misuse.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction, isNativeBinding } from '../../support/values.js';
import { classMethod } from '../class-method.js';
import { type Runner, resemble } from '../resemble.js';

/** A layer, with what only the copy of boundkit that made it needs. */
export interface OwnLayer extends Layer {
  on: Method;
  /** Runs each call. Once the layer is dropped, it must do no more than call `next`. */
  run: Method;
  /** Runs whatever is under the layer at the time of the call. */
  readonly next: Method;
}

/** What a layer is to do. */
interface Patch {
  readonly api: string;
  /** Makes `run`. If it throws, nothing has changed. */
  make(layer: OwnLayer, original: Method): Method;
  /** The method to add, under a name that is known to be free. */
  readonly added?: Method;
  /** Properties of the original that the installed function must not copy. */
  readonly reserved?: readonly Key[];
}

/** What runs a layer over a bound method: with `self` as the receiver, or for a class method with any subclass. */
function boundRunner(layer: OwnLayer, self: object, toSubclasses: boolean): Runner {
  return {
    run(...args) {
      const isSubclass = toSubclasses && Object.prototype.isPrototypeOf.call(self, this as object);
      return layer.run.apply(isSubclass ? this : self, args);
    },
  };
}

/** Puts a new layer on top of the stack of `target[name]`. */
export function addLayer(target: unknown, name: unknown, { api, make, added, reserved }: Patch): OwnLayer {
  expectObject(api, 'the target', target);
  expectKey(api, 'the name', name);
  const saved = Object.getOwnPropertyDescriptor(target, name);
  const nearest = saved ?? findDescriptor(Object.getPrototypeOf(target), name);
  const original = added ?? contentOf(nearest);
  const isGetter = !!nearest?.get;
  if (!isFunction(original)) {
    const found = isGetter ? 'an accessor' : sortOf(original);
    throw misuse(api, `${label(name)} must be a method, but it is ${found}. Check the name, or use addMethod.`);
  }
  if (!(saved ? saved.configurable || saved.writable : Object.isExtensible(target))) {
    throw misuse(api, `${label(name)} cannot be written, as on a frozen object. Try its prototype.`);
  }

  function next(this: unknown, ...args: unknown[]): unknown {
    // Reading a class method in the ordinary way would bind it to the parent class.
    if (layer.below || isGetter) return (underLayer(layer) as Method).apply(this, args);
    return Object.getPrototypeOf(target)[name as Key].apply(this, args);
  }
  const below = saved && original;
  const layer: OwnLayer = { on: next, run: next, next: added ?? next, target, name, saved, below, added, active: true };
  layer.run = make(layer, original);

  const binding = markOf(BINDING, original);
  const isBound = isGetter || binding || isNativeBinding(original, original.name);
  // Where the receiver is hidden, or must not be held, the target stands in for it.
  const self = binding?.self && !binding.weak ? binding.self : target;
  const value = resemble(isBound ? boundRunner(layer, self, isGetter) : layer, original, reserved);
  if (isBound) setMark(BINDING, { on: value, self, func: layer.run });
  layer.on = value;
  setMark(LAYER, layer);
  if (saved || isGetter) Object.defineProperty(target, name, isGetter ? classMethod(target, name, value) : { value });
  else defineHidden(target, name, value);
  return layer;
}

/** The layer that `descriptor` holds, if it is in the same stack as `known`. */
function layerIn(descriptor: PropertyDescriptor | undefined, known: Layer): Layer | undefined {
  const content = contentOf(descriptor);
  if (content === known.on) return known;
  const layer = markOf(LAYER, content);
  return layer?.target === known.target && layer.name === known.name ? layer : undefined;
}

/** Takes `layer` out of its stack. Where other code holds it in place, it passes calls through instead. */
export function dropLayer(layer: OwnLayer): void {
  if (!layer.active) return;
  layer.active = false;
  const { target, name } = layer;

  let top = layerIn(Object.getOwnPropertyDescriptor(target, name), layer);
  if (top?.active) {
    // An added method stays for as long as the layers above need something to call.
    if (layer.added) return;
    while (top && top.below !== layer.on) top = layerIn(top.saved, layer);
    if (top) Object.assign(top, { saved: layer.saved, below: layer.below });
  } else if (top) {
    let saved: PropertyDescriptor | undefined;
    for (; top && !top.active; top = layerIn(saved, layer)) saved = top.saved;
    // These fail quietly on an object frozen meanwhile, which leaves the layer passing calls through.
    if (saved) Reflect.defineProperty(target, name, saved);
    else Reflect.deleteProperty(target, name);
  }
}
