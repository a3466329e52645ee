import type { Key } from '../support/types.js';

/** The list on a class in which `@metadata` leaves each `Pending` for `@reflectable`. */
export const PENDING = Symbol.for('boundkit.metadata');

/** The metadata of a member, waiting for `@reflectable`. */
export interface Pending {
  readonly key: unknown;
  readonly value: unknown;
  readonly name: Key;
  readonly isStatic: boolean;
  /** It is the `design:type` that an attribute's factory implies. */
  readonly isDerived?: boolean;
}
