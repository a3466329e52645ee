// The depth is shared by all builds in progress, so it also counts one that a user's factory starts inside another.

import { AttributeError } from './error.js';

const MOST_LEVELS = 256;

let depth = 0;
/** Stays set until the outermost level is left, so that a cycle with branches is not explored once for each. */
let tooDeep = false;

function overflow(): never {
  tooDeep = true;
  const message = `nesting goes past ${MOST_LEVELS} levels: the data is too deep, or has a cycle`;
  throw new AttributeError([{ path: [], message }]);
}

/** Goes one level down. Pair it with `leave` in a `finally`. */
export function enter(): void {
  if (tooDeep || depth === MOST_LEVELS) overflow();
  depth++;
}

export function leave(): void {
  if (--depth === 0) tooDeep = false;
}

export function isTooDeep(): boolean {
  return tooDeep;
}
