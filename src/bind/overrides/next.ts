// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import { peek } from '../../introspect/lookup.js';
import { BINDING, type Layer, markOf } from '../../introspect/marks.js';
import type { Method } from '../../support/types.js';
import { withKindOf, withLength } from '../shape.js';

/** The function under `layer` at this moment. */
export function below({ below, target, name }: Layer): Method {
  if (below) return below;
  const prototype = Object.getPrototypeOf(target);
  const found = prototype[name];
  // A getter has bound that to the prototype, which is not the receiver.
  return (markOf(BINDING, found) && peek(prototype, name)) || found;
}

/** Redefining `length` is slow, so the usual lengths have a literal each. */
// biome-ignore format: the lines differ in one place.
const LITERALS = [
  (layer: Layer): Method => function next() { return below(layer).apply(this, arguments as never); },
  (layer: Layer): Method => function next(_a) { return below(layer).apply(this, arguments as never); },
  (layer: Layer): Method => function next(_a, _b) { return below(layer).apply(this, arguments as never); },
] as const;

/** A function with the shape of `original` that calls whatever is under `layer`. */
export function nextOf(layer: Layer, original: Method): Method {
  const { length } = original;
  return withKindOf(LITERALS[length]?.(layer) ?? withLength(LITERALS[0](layer), length), original);
}
