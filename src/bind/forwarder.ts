// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.
// biome-ignore-all format: the lines of the table differ only in their parameters.

// The table of lengths. Redefining `name` or `length` turns a function into a slow dictionary, so the usual lengths
// have a literal each. `find` is a key only to come first: V8 adds a computed key more slowly to an empty object.

import type { Method } from '../support/types.js';
import { withLength } from './shape.js';

/** Gives what a call on `self` is passed to. Many forwarders share one, and each has a `state` of its own. */
type Finder<State> = (state: State, self: unknown) => { apply(self: unknown, args: IArguments): unknown };

type Literal = <State>(find: Finder<State>, state: State, name: string) => Record<string, unknown>;
type Literals = readonly [Literal, ...Literal[]];

export const LITERALS: Literals = [
  (find, state, name) => ({ find, [name]() { return find(state, this).apply(this, arguments); } }),
  (find, state, name) => ({ find, [name](_a: unknown) { return find(state, this).apply(this, arguments); } }),
  (find, state, name) => ({ find, [name](_a: unknown, _b: unknown) { return find(state, this).apply(this, arguments); } }),
  (find, state, name) => ({ find, [name](_a: unknown, _b: unknown, _c: unknown) { return find(state, this).apply(this, arguments); } }),
];

/** A stand-in calls `next`. V8 inlines no literal into itself, so using those above is four times slower. */
export const FOR_NEXT: Literals = [
  (find, state, name) => ({ find, [name]() { return find(state, this).apply(this, arguments); } }),
  (find, state, name) => ({ find, [name](_a: unknown) { return find(state, this).apply(this, arguments); } }),
  (find, state, name) => ({ find, [name](_a: unknown, _b: unknown) { return find(state, this).apply(this, arguments); } }),
];

/** These are bound for each instance. All are named `method`, since a computed name makes that fifty times slower. */
export const FOR_BINDING: Literals = [
  (find, state) => ({ method() { return find(state, this).apply(this, arguments); } }),
  (find, state) => ({ method(_a: unknown) { return find(state, this).apply(this, arguments); } }),
  (find, state) => ({ method(_a: unknown, _b: unknown) { return find(state, this).apply(this, arguments); } }),
];

/** What a forwarder shows of the method that it stands for. */
export interface Shape {
  readonly name: string;
  readonly length: number;
  /** The prototype that makes it async, a generator or both. */
  readonly functionKind: object | undefined;
}

/** A function that passes each call on to what `find` gives at that moment. */
export function forwarder<State>(literals: Literals, find: Finder<State>, state: State, shape: Shape): Method {
  const { name, length, functionKind } = shape;
  const fn = (literals[length] ?? literals[0])(find, state, name)[name] as Method;
  if (!literals[length]) withLength(fn, length);
  return functionKind ? Object.setPrototypeOf(fn, functionKind) : fn;
}
