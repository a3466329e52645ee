// What stands in place of a value during a build. No instance ever holds one.

/** In place of a value that has issues. */
export const REFUSED = Symbol.for('boundkit.refused');
export type Refused = typeof REFUSED;

/** Makes a `T` of a raw value, or gives `REFUSED`. A user's function inside it may also throw. */
export type Read<T = unknown> = (raw: unknown) => T | Refused;

/** In place of a value that the data lacks, until its field's initializer has run. */
export const ABSENT = Symbol.for('boundkit.absent');
/** The same where the data has `null`. */
export const EMPTY = Symbol.for('boundkit.empty');

export function isPending(value: unknown): boolean {
  return value === ABSENT || value === EMPTY;
}
