// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import type { Method } from '../support/types.js';
import { withLength } from './shape.js';

/** Gives the function to which a call on `self` is passed. */
export type Finder = (self: unknown) => { apply(self: unknown, args: IArguments): unknown };

type Literal = (find: Finder, name: string) => Record<string, unknown>;

/**
 * Redefining `name` or `length` turns a function into a slow dictionary, so the usual lengths have a literal each.
 * `find` is a key only to come first: V8 adds a computed key more slowly to an object that is still empty.
 */
// biome-ignore format: the lines differ only in their parameters.
const LITERALS = {
  standIn: [
    (find, name) => ({ find, [name]() { return find(this).apply(this, arguments); } }),
    (find, name) => ({ find, [name](_a: unknown) { return find(this).apply(this, arguments); } }),
    (find, name) => ({ find, [name](_a: unknown, _b: unknown) { return find(this).apply(this, arguments); } }),
  ],
  // A stand-in calls `next`. V8 inlines no literal into itself, so sharing those above makes a call four times slower.
  next: [
    (find, name) => ({ find, [name]() { return find(this).apply(this, arguments); } }),
    (find, name) => ({ find, [name](_a: unknown) { return find(this).apply(this, arguments); } }),
    (find, name) => ({ find, [name](_a: unknown, _b: unknown) { return find(this).apply(this, arguments); } }),
  ],
  // These are bound for each instance, and a computed name makes a function fifty times slower to bind.
  toBind: [
    (find) => ({ method() { return find(this).apply(this, arguments); } }),
    (find) => ({ method(_a: unknown) { return find(this).apply(this, arguments); } }),
    (find) => ({ method(_a: unknown, _b: unknown) { return find(this).apply(this, arguments); } }),
  ],
} satisfies Record<string, [Literal, ...Literal[]]>;

/** What a forwarder shows of the method that it stands for. */
export interface Shape {
  readonly name: string;
  readonly length: number;
  /** The prototype that makes it async, a generator or both. */
  readonly kind: object | undefined;
}

/** A function that passes each call on to what `find` gives at that moment. One `toBind` must be named `method`. */
export function forwarder(use: keyof typeof LITERALS, find: Finder, { name, length, kind }: Shape): Method {
  const literals: [Literal, ...Literal[]] = LITERALS[use];
  const fn = (literals[length] ?? literals[0])(find, name)[name] as Method;
  if (!literals[length]) withLength(fn, length);
  return kind ? Object.setPrototypeOf(fn, kind) : fn;
}
