// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.
// biome-ignore-all format: the lines of the table differ only in their parameters.

// The table of lengths. Redefining `name` or `length` turns a function into a slow dictionary, so the usual lengths
// have a literal each. `find` is a key only to come first: V8 adds a computed key more slowly to an empty object.

import type { Method } from '../support/types.js';
import { withLength } from './shape.js';

/** Gives the function to which a call on `self` is passed. */
type Finder = (self: unknown) => { apply(self: unknown, args: IArguments): unknown };

type Literal = (find: Finder, name: string) => Record<string, unknown>;
type Literals = readonly [Literal, Literal, Literal];

export const FOR_STAND_IN: Literals = [
  (find, name) => ({ find, [name]() { return find(this).apply(this, arguments); } }),
  (find, name) => ({ find, [name](_a: unknown) { return find(this).apply(this, arguments); } }),
  (find, name) => ({ find, [name](_a: unknown, _b: unknown) { return find(this).apply(this, arguments); } }),
];

/** A stand-in calls `next`. V8 inlines no literal into itself, so using those above is four times slower. */
export const FOR_NEXT: Literals = [
  (find, name) => ({ find, [name]() { return find(this).apply(this, arguments); } }),
  (find, name) => ({ find, [name](_a: unknown) { return find(this).apply(this, arguments); } }),
  (find, name) => ({ find, [name](_a: unknown, _b: unknown) { return find(this).apply(this, arguments); } }),
];

/** These are bound for each instance. All are named `method`, since a computed name makes that fifty times slower. */
export const FOR_BINDING: Literals = [
  (find) => ({ method() { return find(this).apply(this, arguments); } }),
  (find) => ({ method(_a: unknown) { return find(this).apply(this, arguments); } }),
  (find) => ({ method(_a: unknown, _b: unknown) { return find(this).apply(this, arguments); } }),
];

/** What a forwarder shows of the method that it stands for. */
export interface Shape {
  readonly name: string;
  readonly length: number;
  /** The prototype that makes it async, a generator or both. */
  readonly functionKind: object | undefined;
}

/** A function that passes each call on to what `find` gives at that moment. */
export function forwarder(literals: Literals, find: Finder, { name, length, functionKind }: Shape): Method {
  const fn = (literals[length] ?? literals[0])(find, name)[name] as Method;
  if (!literals[length]) withLength(fn, length);
  return functionKind ? Object.setPrototypeOf(fn, functionKind) : fn;
}
