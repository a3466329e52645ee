// Overrides of one property form a stack. Each layer remembers the property it covers, and the top one is what the
// object holds. Nothing else is recorded, so two copies of boundkit work on one stack.

import { isNativelyBound } from '../introspect/binding.js';
import { contentOf, findDescriptor, peek } from '../introspect/lookup.js';
import { BINDING, LAYER, type Layer, markOf, setMark } from '../introspect/marks.js';
import { expectKey, expectObject, expectThat, label, misuse } from '../introspect/misuse.js';
import type { Key, Method } from '../introspect/types.js';
import { isFunction } from '../introspect/values.js';
import { classMethod } from './class-method.js';
import { resemble } from './resemble.js';

/** A layer, with what only the copy of boundkit that made it needs. */
export interface OwnLayer extends Layer {
  on: Method;
  /** Runs each call. Once the layer is dropped, it must do no more than call `next`. */
  run: Method;
  /** Runs whatever is under the layer at the time of the call. */
  readonly next: Method;
}

function ownDescriptor(target: object, name: Key): PropertyDescriptor | undefined {
  return Object.getOwnPropertyDescriptor(target, name);
}

/** Checks that `target[name]` can be replaced and put back, and makes a layer for it. Nothing changes yet. */
export function createLayer(api: string, target: unknown, name: unknown, added?: Method): OwnLayer {
  expectObject(api, 'the target', target);
  expectKey(api, 'the name', name);
  const saved = ownDescriptor(target, name);
  const nearest = saved ?? findDescriptor(Object.getPrototypeOf(target), name);
  const original = contentOf(nearest);
  if (added) {
    if (nearest) throw misuse(api, `${label(name)} already exists. Use override to replace it.`);
  } else if (!isFunction(original)) {
    if (!nearest) throw misuse(api, `there is no method ${label(name)}. Check the name, or use addMethod.`);
    if (!('value' in nearest)) throw misuse(api, `${label(name)} is an accessor. Only a method can be overridden.`);
    expectThat(false, api, label(name), 'a method', original);
  }
  if (!(saved ? saved.configurable || saved.writable : Object.isExtensible(target))) {
    throw misuse(api, `${label(name)} cannot be written, as on a frozen object. Try its prototype.`);
  }

  const isClassMethod = !!nearest?.get;
  function next(this: unknown, ...args: unknown[]): unknown {
    // Reading a class method in the ordinary way would bind it to the parent class.
    const method =
      layer.below ??
      (isClassMethod ? peek(Object.getPrototypeOf(target), name as Key) : Object.getPrototypeOf(target)[name as Key]);
    return method.apply(this, args);
  }
  const below = saved && (original as Method);
  const layer: OwnLayer = { on: next, run: next, next: added ?? next, target, name, saved, below, added, active: true };
  return layer;
}

/** How the installed function chooses its receiver, where it does not simply pass it on. */
function receiverRule(
  { target }: Layer,
  nearest: PropertyDescriptor | undefined,
): ((self: unknown) => unknown) | undefined {
  if (nearest?.get) return (self) => (Object.prototype.isPrototypeOf.call(target, self as object) ? self : target);
  const binding = markOf(BINDING, nearest?.value);
  if (binding) return () => binding.self;
  return isNativelyBound(nearest?.value) ? () => target : undefined;
}

/** Puts `layer` on top of its stack with `run` as its behaviour, and returns the function installed. */
export function installLayer(layer: OwnLayer, run: Method, reserved?: readonly Key[]): Method {
  const { target, name, saved } = layer;
  const nearest = saved ?? findDescriptor(target, name);
  const receiverOf = receiverRule(layer, nearest);
  const installed = receiverOf
    ? function (this: unknown, ...args: unknown[]): unknown {
        return layer.run.apply(receiverOf(this), args);
      }
    : function (this: unknown, ...args: unknown[]): unknown {
        return layer.run.apply(this, args);
      };
  layer.on = resemble(installed, layer.added ?? (contentOf(nearest) as Method), reserved);
  layer.run = run;
  setMark(LAYER, layer);
  if (receiverOf) {
    setMark(BINDING, {
      on: installed,
      get self() {
        return receiverOf(target) as object | undefined;
      },
      get func() {
        return layer.run;
      },
    });
  }
  const flags = saved ?? { writable: true, enumerable: false, configurable: true };
  Object.defineProperty(target, name, nearest?.get ? classMethod(name, installed) : { ...flags, value: installed });
  return installed;
}

/** The layer that `descriptor` holds, if it belongs to the stack of `target[name]`. */
function layerIn(descriptor: PropertyDescriptor | undefined, { target, name }: Layer): Layer | undefined {
  const layer = markOf(LAYER, contentOf(descriptor));
  return layer?.target === target && layer.name === name ? layer : undefined;
}

/** Takes `layer` out of its stack. Where other code holds it in place, it passes calls through instead. */
export function dropLayer(layer: OwnLayer): void {
  if (!layer.active) return;
  layer.active = false;
  const { target, name } = layer;

  let top = layerIn(ownDescriptor(target, name), layer);
  if (top?.active) {
    // An added method stays for as long as the layers above need something to call.
    if (layer.added) return;
    while (top && top.below !== layer.on) top = layerIn(top.saved, layer);
    if (top) Object.assign(top, { saved: layer.saved, below: layer.below });
  } else if (top) {
    let { saved } = top;
    for (let dead = layerIn(saved, layer); dead && !dead.active; dead = layerIn(saved, layer)) saved = dead.saved;
    // These fail quietly on an object frozen meanwhile, which leaves the layer passing calls through.
    if (saved) Reflect.defineProperty(target, name, saved);
    else Reflect.deleteProperty(target, name);
  }
}
