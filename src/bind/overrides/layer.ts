// Overrides of one property form a stack. Each layer remembers the property it covers, and the top one is what the
// object holds. Nothing else is recorded, so two copies of boundkit work on one stack.

import { contentOf } from '../../introspect/lookup.js';
import { LAYER, type Layer, markOf, setMark } from '../../introspect/marks.js';
import { defineHidden } from '../../support/define.js';
import { expectKey, expectObject, label, misuse } from '../../support/misuse.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import { bindingGetter } from '../binding-getter.js';
import { isConstructor, nextConstructor } from './constructors.js';
import { installedFor, type Likeness } from './installed.js';
import { nextOf, type PlacedLayer } from './next.js';
import { isWritable, notAMethod, notWritable, type Property, propertyOf, restore, supply } from './property.js';

/** A layer, with what only the copy of boundkit that made it needs. */
export interface OwnLayer extends PlacedLayer {
  on: Method;
  /** Runs each call. Once the layer is dropped, it must do no more than call `next`. */
  run: Method;
  /** Runs whatever is under the layer at the time of the call. */
  next: Method;
}

/** What a layer is to do. */
export interface Patch extends Likeness {
  readonly api: string;
  /** Makes `run`. If it throws, nothing has changed. */
  make(layer: OwnLayer, original: Method): Method;
  /** The method to add, under a name that is known to be free. */
  readonly added?: Method;
}

/** What a new layer would cover. */
interface Covered {
  readonly saved: Property | undefined;
  readonly original: Method;
  readonly isGetter: boolean;
}

/** Finds what `target[name]` is now, and refuses it unless a layer can go on top. */
export function expectPatchable(api: string, target: object, name: Key, added?: Method): Covered {
  const { found, own: saved } = added ? { found: undefined, own: undefined } : propertyOf(target, name);
  const original = added ?? contentOf(found);
  if (!isFunction(original)) throw notAMethod(api, target, name, found);
  if (!isWritable(target, saved)) throw notWritable(api, target, name, saved);
  return { saved, original, isGetter: !!found?.get };
}

function install(api: string, { on: value, target, name }: OwnLayer, { saved, isGetter }: Covered): void {
  if (isGetter) Object.defineProperty(target, name, bindingGetter(target, name, value));
  else if (!saved) defineHidden(target, name, value);
  else if (!saved.supplied) Object.defineProperty(target, name, { value });
  else if (!supply(target, name, { ...saved, value })) {
    restore(target, name, saved);
    const fix = 'Patch Object.create(target), and use that in its place.';
    throw misuse(api, `${label(name)} comes from a Proxy that ignores what is written to it. ${fix}`);
  }
}

/** Puts a new layer on top of the stack of `target[name]`. */
export function addLayer(target: unknown, name: unknown, patch: Patch): OwnLayer {
  const { api, added } = patch;
  expectObject(api, 'the target', target);
  expectKey(api, 'the name', name);
  const covered = expectPatchable(api, target, name, added);
  const { saved, original, isGetter } = covered;

  // Each of the layer's three functions needs the layer, so the original holds their places until they are made.
  const below = saved && original;
  const layer: OwnLayer = {
    on: original,
    run: original,
    next: original,
    target,
    name,
    saved,
    below,
    added,
    active: true,
    underGetter: isGetter,
  };
  if (!added) layer.next = isConstructor(original) ? nextConstructor(layer, original) : nextOf(layer, original);
  layer.run = patch.make(layer, original);
  layer.on = installedFor(layer, original, patch);
  setMark(LAYER, layer);
  install(api, layer, covered);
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

  let top = layerIn(propertyOf(target, name).own, layer);
  if (top?.active) {
    // An added method stays for as long as the layers above need something to call.
    if (layer.added) return;
    while (top && top.below !== layer.on) top = layerIn(top.saved, layer);
    if (top) Object.assign(top, { saved: layer.saved, below: layer.below });
  } else if (top) {
    let saved: PropertyDescriptor | undefined;
    for (; top && !top.active; top = layerIn(saved, layer)) saved = top.saved;
    restore(target, name, saved);
  }
}
