// Overrides of one property form a stack. Each layer remembers the property it covers, and the top one is what the
// object holds. Nothing else is recorded, so two copies of boundkit work on one stack.

import { contentOf } from '../../introspect/lookup.js';
import { LAYER, type Layer, markOf, setMark } from '../../introspect/marks.js';
import { expectKey, expectObject } from '../../support/misuse.js';
import type { Method } from '../../support/types.js';
import { shapeOf } from '../resemble.js';
import { isConstructor, nextConstructor } from './constructors.js';
import { type Covered, expectPatchable } from './covered.js';
import { installedFor, type OwnLayer, type Promisified } from './installed.js';
import { nextOf } from './next.js';
import { propertyOf, restore } from './property.js';

/** What a layer is to do. */
export interface Patch {
  readonly api: string;
  /** Makes `run`. If it throws, nothing has changed. */
  make(layer: OwnLayer, original: Method): Method;
  /** Whether `run` is the user's function, whose members and metadata win over the original's. */
  readonly replaces?: boolean;
  /** By default, `util.promisify` gets the original's custom form. */
  readonly promisified?: Promisified;
  /** The method to add, under a name that is known to be free. */
  readonly added?: Method;
}

/**
 * Makes a layer for the top of the stack of `target[name]`, and finds what it covers. Nothing changes until `install`.
 * That must be the caller's last step, since the layer may be on a built-in that an earlier one needs.
 */
export function makeLayer(target: unknown, name: unknown, patch: Patch): { layer: OwnLayer; covered: Covered } {
  const { api, added } = patch;
  expectObject(api, 'the target', target);
  expectKey(api, 'the name', name);
  const covered = expectPatchable(api, target, name, added);
  const { saved, original, isGetter } = covered;
  const shape = shapeOf(original);

  // Each of the layer's three functions needs the layer, so the original holds their places until they are made.
  const layer: OwnLayer = {
    on: original,
    run: original,
    next: original,
    target,
    name,
    saved,
    below: saved && original,
    added,
    replacement: undefined,
    reserved: undefined,
    lent: undefined,
    active: true,
    underGetter: isGetter,
  };
  if (!added) layer.next = isConstructor(original) ? nextConstructor(layer, original) : nextOf(layer, original, shape);
  layer.run = patch.make(layer, original);
  if (patch.replaces && layer.run !== layer.next) layer.replacement = layer.run;
  layer.on = installedFor(layer, original, shape, patch.promisified);
  setMark(LAYER, layer);
  return { layer, covered };
}

/** The layer that `descriptor` holds, if it is in the same stack as `known`. */
export function layerIn(descriptor: PropertyDescriptor | undefined, known: Layer): Layer | undefined {
  const content = contentOf(descriptor);
  if (content === known.on) return known;
  const layer = markOf(LAYER, content);
  return layer?.target === known.target && layer.name === known.name ? layer : undefined;
}

/** The layer that the target of `layer` holds, if it is in the same stack. */
export function topOf(layer: Layer): Layer | undefined {
  return layerIn(propertyOf(layer.target, layer.name).own, layer);
}

/** Where other code has assigned over a layer that covers an accessor, the accessor comes back and gets that value. */
function restoreAccessor({ target, name, saved }: Layer): void {
  const { own } = propertyOf(target, name);
  if (!saved?.set || contentOf(saved) || !own?.writable) return;
  restore(target, name, saved);
  saved.set.call(target, own.value);
}

/** Takes `layer` out of its stack. Where other code holds it in place, it passes calls through instead. */
export function dropLayer(layer: OwnLayer): void {
  if (!layer.active) return;
  layer.active = false;

  let top = topOf(layer);
  if (top?.active) {
    // An added method stays for as long as the layers above need something to call.
    if (layer.added) return;
    while (top && top.below !== layer.on) top = layerIn(top.saved, layer);
    if (!top) return;
    top.saved = layer.saved;
    top.below = layer.below;
  } else if (top) {
    let saved: PropertyDescriptor | undefined;
    for (; top && !top.active; top = layerIn(saved, layer)) saved = top.saved;
    restore(layer.target, layer.name, saved);
  } else restoreAccessor(layer);
}
