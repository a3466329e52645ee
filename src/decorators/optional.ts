import { expectOptions } from '../model/declare/attribute.js';
import { type Exactly, entryFor, expectCalled, type Options, unnamedOf } from '../model/declare/entry.js';
import type { Absent, Entry, Reading } from '../model/declare/entry-types.js';
import type { Factory, Input, Output } from '../model/factories/types.js';

/**
 * Declares an attribute that may be absent: `staticFactory` with `optional: true`.
 *
 * @example
 * class Settings extends Model {
 *   @optional(String) region?: string;
 * }
 */
export function optional<F extends Factory, const O extends Options<Output<F>> = Record<never, never>>(
  factory: F,
  options?: Exactly<O> & Options<Output<F>>,
): Entry<Output<F> | Absent<Optional<O>>, never, Reading<Input<F>, Optional<O>>>;
export function optional(factory: unknown, options: unknown = {}): unknown {
  expectCalled('optional', 'String', options);
  expectOptions('optional', options);
  return entryFor(unnamedOf('optional', 'static', factory, { ...options, optional: options.optional ?? true }));
}

type Optional<O> = 'optional' extends keyof O ? O : O & { readonly optional: true };
