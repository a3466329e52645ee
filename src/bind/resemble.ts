// A stand-in is a function that boundkit puts in a method's place. Other code must take it for the method, so every
// form gets its likeness here.
//
// | A stand-in keeps                             | A binding too | By              |
// |----------------------------------------------|---------------|-----------------|
// | The `length`, and being async or a generator | Yes           | forwarder.ts    |
// | The metadata                                 | Yes           | metadata.ts     |
// | The `name`                                   | No            | forwarder.ts    |
// | The members, own and inherited               | No            | copy-members.ts |
// | The metadata of a class's statics            | No            | metadata.ts     |
//
// It never shows the marks of a spy, or `Symbol.dispose`. What it already has stays, so where it takes after two
// functions, the first wins.

import type { Key, Method } from '../support/types.js';
import { type Copying, copyMembers } from './copy-members.js';
import { forwarder, LITERALS, type Shape } from './forwarder.js';
import { copyMetadata, inheritMetadata, mayHaveMetadata, removeMetadata } from './metadata.js';
import { functionKindOf } from './shape.js';

export interface Runner {
  readonly run: Method;
}

const runOf = ({ run }: Runner): Method => run;

/** A function of `shape` that calls whatever `runner.run` is at that moment. */
export function forwarderFor(runner: Runner, shape: Shape): Method {
  return forwarder(LITERALS, runOf, runner, shape);
}

export function shapeOf(original: Method): Shape {
  return { name: original.name, length: original.length, functionKind: functionKindOf(original) };
}

/** Gives a new binding of `method` its metadata. The native `bind` has kept the rest. */
export function withMetadataOf(bound: Method, method: Method, inherits?: boolean): Method {
  if (mayHaveMetadata(method, inherits) && !inheritMetadata(bound, method)) copyMetadata(bound, method);
  return bound;
}

/** Gives `standIn` the members and the metadata of `source` that it lacks. Returns the keys of all those members. */
export function takeAfter(standIn: Method, source: Method, copying?: Copying): readonly Key[] {
  const keys = copyMembers(standIn, source, copying);
  if (mayHaveMetadata(source)) copyMetadata(standIn, source);
  for (const key of keys) copyMetadata(standIn, source, key);
  return keys;
}

/** Undoes a `takeAfter` that returned `keys`. */
export function disown(standIn: Method, source: Method, keys: readonly Key[]): void {
  removeMetadata(standIn, source);
  for (const key of keys) {
    removeMetadata(standIn, source, key);
    Reflect.deleteProperty(standIn, key);
  }
}

/** A stand-in for `original` that calls `runner.run`. */
export function resemble(runner: Runner, original: Method): Method {
  // Through `forwarderFor`, the minifier of webpack 5.114 loses the last argument.
  const standIn = forwarder(LITERALS, runOf, runner, shapeOf(original));
  takeAfter(standIn, original);
  return withMetadataOf(standIn, original);
}
