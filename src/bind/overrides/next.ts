import { peek } from '../../introspect/lookup.js';
import type { Layer } from '../../introspect/marks.js';
import type { Method } from '../../support/types.js';
import { getPrototypeOf } from '../built-ins.js';
import { FOR_NEXT, forwarder, type Shape } from '../forwarder.js';
import { withMetadataOf } from '../resemble.js';

/** A layer, and whether a binding getter holds it. */
export interface PlacedLayer extends Layer {
  readonly underGetter: boolean;
}

/** The function under `layer` at this moment. */
export function below({ below, target, name, underGetter }: PlacedLayer): Method {
  if (below) return below;
  const prototype = getPrototypeOf(target);
  // An ordinary read would bind the method to the prototype, which is not the receiver.
  return (underGetter && peek(prototype, name)) || prototype[name];
}

/** A function with the shape and metadata of `original`, which calls whatever is under `layer`. */
export function nextOf(layer: PlacedLayer, original: Method, shape: Shape): Method {
  const next = forwarder(FOR_NEXT, below, layer, shape);
  return withMetadataOf(next, original);
}
