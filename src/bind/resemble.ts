// biome-ignore-all lint/complexity/noArguments: the parameters here exist only to be counted.

import type { Key, Method } from '../support/types.js';
import { copyMembers } from './copy-members.js';
import { withKindOf, withLength } from './shape.js';

export interface Runner {
  readonly run: Method;
}

type Literal = (name: string, runner: Runner) => Record<string, Method | Runner>;

/**
 * Redefining `name` or `length` turns a function into a slow dictionary, so the usual lengths have a literal each.
 * `runner` is a key only to come first: V8 adds a computed key more slowly to an object that is still empty.
 */
// biome-ignore format: the lines differ in one place.
const LITERALS: [Literal, ...Literal[]] = [
  (name, runner) => ({ runner, [name]() { return runner.run.apply(this, arguments as never); } }),
  (name, runner) => ({ runner, [name](_a) { return runner.run.apply(this, arguments as never); } }),
  (name, runner) => ({ runner, [name](_a, _b) { return runner.run.apply(this, arguments as never); } }),
];

/** A function that calls `runner.run`, with the name, shape and members of `original` but for `reserved`. */
export function resemble(runner: Runner, original: Method, reserved?: readonly Key[]): Method {
  const { name, length } = original;
  const wrapper = (LITERALS[length] ?? LITERALS[0])(name, runner)[name] as Method;
  if (!LITERALS[length]) withLength(wrapper, length);
  copyMembers(withKindOf(wrapper, original), original, reserved);
  return wrapper;
}
