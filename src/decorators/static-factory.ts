import { type Exactly, entryFor, expectCalled, type Options, unnamedOf } from '../model/declare/entry.js';
import type { Absent, Entry, Reading } from '../model/declare/entry-types.js';
import type { Factory, Input, Output } from '../model/factories/types.js';

/**
 * Declares an attribute that `factory` builds from its raw value. Use it on a field or an `accessor`, or as an entry of
 * `attributes`.
 *
 * @example
 * class Lease extends Model {
 *   @staticFactory(Date, { key: 'starts_at' }) start!: Date;
 *   @staticFactory(Number) seconds = 3600;
 * }
 */
export function staticFactory<F extends Factory, const O extends Options<Output<F>> = Record<never, never>>(
  factory: F,
  options?: Exactly<O> & Options<Output<F>>,
): Entry<Output<F> | Absent<O>, never, Reading<Input<F>, O>>;
export function staticFactory(factory: unknown, options?: unknown): unknown {
  expectCalled('staticFactory', 'Number', options);
  return entryFor(unnamedOf('staticFactory', 'static', factory, options));
}
