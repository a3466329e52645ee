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

import { hasStatics } from '../introspect/lineage.js';
import { chainOf } from '../introspect/lookup.js';
import type { Key, Method } from '../support/types.js';
import { type Copying, copyMembers } from './copy-members.js';
import { forwarder, type Shape } from './forwarder.js';
import { copyMetadata, hasStore, inheritMetadata, mayHaveMetadata, removeMetadata } from './metadata.js';
import { functionKindOf } from './shape.js';

export interface Runner {
  readonly run: Method;
}

export function shapeOf(original: Method): Shape {
  return { name: original.name, length: original.length, kind: functionKindOf(original) };
}

/** Gives a new binding of `method` its metadata. The native `bind` has kept the rest. */
export function withMetadataOf(bound: Method, method: Method): Method {
  if (mayHaveMetadata(method) && !inheritMetadata(bound, method)) copyMetadata(bound, method);
  return bound;
}

/** The names under which `source` may have metadata: none for its own, and those of its statics. */
function metadataNamesOf(source: Method): (Key | undefined)[] {
  return [undefined, ...(hasStatics(source) ? chainOf<object>(source).flatMap(Reflect.ownKeys) : [])];
}

/** Gives `standIn` the members and the metadata of `source` that it lacks. Returns the keys of those members. */
export function takeAfter(standIn: Method, source: Method, copying?: Copying): Key[] {
  if (hasStore()) for (const name of metadataNamesOf(source)) copyMetadata(standIn, source, name);
  return copyMembers(standIn, source, copying);
}

/** Undoes a `takeAfter` that returned `keys`. */
export function disown(standIn: Method, source: Method, keys: readonly Key[]): void {
  if (hasStore()) for (const name of metadataNamesOf(source)) removeMetadata(standIn, source, name);
  for (const key of keys) Reflect.deleteProperty(standIn, key);
}

/** A stand-in for `original` that calls `runner.run`. */
export function resemble(runner: Runner, original: Method): Method {
  const standIn = forwarder('standIn', () => runner.run, shapeOf(original));
  takeAfter(standIn, original);
  return withMetadataOf(standIn, original);
}
