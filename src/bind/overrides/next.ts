// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import { peek } from '../../introspect/lookup.js';
import type { Layer } from '../../introspect/marks.js';
import type { Method } from '../../support/types.js';
import { withKindOf, withLength } from '../shape.js';

/** A layer, and whether a binding getter holds it. */
export interface PlacedLayer extends Layer {
  readonly underGetter: boolean;
}

/** The function under `layer` at this moment. */
export function below({ below, target, name, underGetter }: PlacedLayer): Method {
  if (below) return below;
  const prototype = Object.getPrototypeOf(target);
  // An ordinary read would bind the method to the prototype, which is not the receiver.
  return (underGetter && peek(prototype, name)) || prototype[name];
}

/** Redefining `length` is slow, so the usual lengths have a literal each. */
// biome-ignore format: the lines differ in one place.
const LITERALS = [
  (layer: PlacedLayer): Method => function next() { return below(layer).apply(this, arguments as never); },
  (layer: PlacedLayer): Method => function next(_a) { return below(layer).apply(this, arguments as never); },
  (layer: PlacedLayer): Method => function next(_a, _b) { return below(layer).apply(this, arguments as never); },
] as const;

/** A function with the shape of `original` that calls whatever is under `layer`. */
export function nextOf(layer: PlacedLayer, original: Method): Method {
  const { length } = original;
  return withKindOf(LITERALS[length]?.(layer) ?? withLength(LITERALS[0](layer), length), original);
}
