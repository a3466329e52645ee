import { underLayer } from '../../introspect/binding.js';
import type { Layer } from '../../introspect/marks.js';
import { isFunction } from '../../support/values.js';
import { disown } from '../resemble.js';
import { complete, type OwnLayer } from './installed.js';
import { dropLayer, layerIn, topOf } from './layer.js';

/** A list of layers, lowest first. An array would need its methods, and the patch to be dropped may be on one. */
interface Link {
  readonly layer: Layer;
  readonly above: Link | undefined;
}

/** `lowest`, and the layers above it. */
function stackFrom(lowest: Layer): Link {
  let above: Link | undefined;
  for (let layer = topOf(lowest); layer && layer !== lowest; layer = layerIn(layer.saved, lowest))
    above = { layer, above };
  return { layer: lowest, above };
}

/**
 * `dropLayer` for a layer with a replacement. The layers above have taken over its members and metadata. They must
 * lose those, or a call would reach the original under the replacement's roles.
 */
export function dropReplacement(layer: OwnLayer): void {
  const { replacement, lent } = layer;
  const stack = lent && layer.active ? stackFrom(layer) : undefined;
  dropLayer(layer);
  if (!replacement || !lent) return;

  for (let link = stack; link; link = link.above) {
    const standIn = link.layer.on;
    const original = underLayer(link.layer);
    if (!isFunction(standIn) || !isFunction(original)) continue;
    disown(standIn, replacement, lent);
    complete(standIn, link.layer, original);
  }
}
