import { underLayer } from '../../introspect/binding.js';
import type { Layer } from '../../introspect/marks.js';
import { isFunction } from '../../support/values.js';
import { hasStore } from '../metadata.js';
import { disown } from '../resemble.js';
import { complete, type OwnLayer } from './installed.js';
import { dropLayer, layerIn, topOf } from './layer.js';

/**
 * `dropLayer` for a layer with a replacement. The layers above have taken over its members and metadata. They must
 * lose those, or the original would go on showing the replacement's roles.
 */
export function dropReplacement(layer: OwnLayer): void {
  const { replacement, lent } = layer;
  const mayHaveLent = layer.active && replacement && (lent.length > 0 || hasStore());
  const top = mayHaveLent ? topOf(layer) : undefined;
  // The stack is read first, since dropping takes the layer out of it.
  const above = linkAbove(top, layer);
  dropLayer(layer);
  if (!mayHaveLent || top === layer) return;

  for (let link: Link | undefined = { layer, above }; link; link = link.above) {
    const standIn = link.layer.on;
    const original = underLayer(link.layer);
    if (!isFunction(standIn) || !isFunction(original)) continue;
    disown(standIn, replacement, lent);
    complete(standIn, link.layer, original);
  }
}

/** A list of layers, lowest first. An array would need its methods, and the layer may be on one of those. */
interface Link {
  readonly layer: Layer;
  readonly above: Link | undefined;
}

/** The layers from just above `lowest` to `top`. */
function linkAbove(top: Layer | undefined, lowest: Layer): Link | undefined {
  let above: Link | undefined;
  for (let layer = top; layer && layer !== lowest; layer = layerIn(layer.saved, lowest)) above = { layer, above };
  return above;
}
