import type { Key } from '../../support/types.js';

/** A class's decorator metadata lists its members under this key, and each stand-in holds its own member there. */
export const CACHING: unique symbol = /* @__PURE__ */ Symbol.for('boundkit.caching');

/** What tells one result of a member from the object's others: the arguments, or what `key` makes of them. */
export type Keys = readonly unknown[];

/**
 * A getter or a method that has `@cached` or `@once`. Only the copy of boundkit that decorated it can reach its
 * results, so `forget` works through this. Another copy may be the caller: add to it, but change nothing.
 */
export interface CachingMember {
  readonly decorator: 'cached' | 'once';
  readonly name: Key;
  readonly isStatic: boolean;
  /** It may run the user's `key`. */
  keysOf(target: object, args: readonly unknown[]): Keys;
  /** Drops the result for `keys` or, without them, all that this member has for `target`. */
  drop(target: object, keys?: Keys): void;
}
