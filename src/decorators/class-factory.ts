import { type Exactly, entryFor, expectCalled, type Options, unnamedOf } from '../model/declare/entry.js';
import type { Absent, Entry, Reading } from '../model/declare/entry-types.js';
import type { ClassCallback } from '../model/factories/types.js';
import { expectThat } from '../support/misuse.js';
import type { Key, ResultOf } from '../support/types.js';
import { isFunction, isKey } from '../support/values.js';

/**
 * Declares an attribute whose factory is resolved on the class being constructed, so a subclass can change it: the
 * name of a static member, or a function that gets the class and the raw value.
 *
 * @example
 * class Duid extends Model {
 *   @classFactory('parseAddress') address!: string[];
 *   static parseAddress(text: string) {
 *     return text.split(':');
 *   }
 * }
 */
export function classFactory<F extends ClassCallback, const O extends Options<ResultOf<F>> = Record<never, never>>(
  factory: F,
  options?: Exactly<O> & Options<ResultOf<F>>,
): Entry<ResultOf<F> | Absent<O>, never, Reading<unknown, O>>;
export function classFactory<Name extends Key, const O extends Options = Record<never, never>>(
  name: Name,
  options?: Exactly<O> & Options,
): Entry<Absent<O>, Name, Reading<unknown, O>>;
export function classFactory(factory: unknown, options?: unknown): unknown {
  expectCalled('classFactory', "'parse'", options);
  const wanted = 'the name of a static method, or (cls, raw) => value';
  expectThat(isKey(factory) || isFunction(factory), 'classFactory', 'the factory', wanted, factory);
  return entryFor(unnamedOf('classFactory', 'class', factory, options));
}
