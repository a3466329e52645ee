// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import { peek } from '../../introspect/lookup.js';
import type { Layer } from '../../introspect/marks.js';
import type { Method } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import { withKindOf, withLength } from '../shape.js';

/** The function under `layer` at this moment. */
export function below({ below, target, name }: Layer): Method {
  if (below) return below;
  const prototype = Object.getPrototypeOf(target);
  // Reading a class method in the ordinary way would bind it to the parent class.
  return (isFunction(prototype) && peek(prototype, name)) || prototype[name];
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
