import { expectThat, misuse } from '../../support/misuse.js';
import type { Key, ResultOf } from '../../support/types.js';
import { isFunction, isKey } from '../../support/values.js';
import { placeOf } from '../guard.js';
import { createEntry } from './declare/options.js';
import { converterFor } from './factories/kind-of.js';
import type { Absent, AttributeOptions, ClassCallback, Entry, Factory, Output } from './factories/types.js';

/** `O` without keys that are not options, which a type parameter would otherwise let through. */
type Exactly<O> = O & { [K in Exclude<keyof O, keyof AttributeOptions>]: 'This is not an option' };

/** Without its parentheses, a factory decorator gets the decorator's context in place of its options. */
function expectCalled(api: string, example: string, options: unknown): void {
  const context = options as DecoratorContext | undefined;
  if (context?.addInitializer) throw misuse(placeOf(api, context), `it needs an argument, as in @${api}(${example}).`);
}

/**
 * Declares an attribute that `factory` builds from its raw value. Use it on a field, or as an entry of `attributes`.
 *
 * @example
 * class Lease extends Model {
 *   @staticFactory(Date, { key: 'starts_at' }) start!: Date;
 *   @staticFactory(Number) seconds = 3600;
 * }
 */
export function staticFactory<F extends Factory, const O extends AttributeOptions<Output<F>> = Record<never, never>>(
  factory: F,
  options?: Exactly<O> & AttributeOptions<Output<F>>,
): Entry<Output<F> | Absent<O>>;
export function staticFactory(factory: unknown, options?: unknown): unknown {
  expectCalled('staticFactory', 'Number', options);
  converterFor('staticFactory', factory);
  return createEntry('static', factory, options);
}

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
export function classFactory<
  F extends ClassCallback,
  const O extends AttributeOptions<ResultOf<F>> = Record<never, never>,
>(factory: F, options?: Exactly<O> & AttributeOptions<ResultOf<F>>): Entry<ResultOf<F> | Absent<O>>;
export function classFactory<Name extends Key, const O extends AttributeOptions = Record<never, never>>(
  name: Name,
  options?: Exactly<O> & AttributeOptions,
): Entry<Absent<O>, Name>;
export function classFactory(factory: unknown, options?: unknown): unknown {
  expectCalled('classFactory', "'parse'", options);
  const wanted = 'the name of a static method, or (cls, raw) => value';
  expectThat(isKey(factory) || isFunction(factory), 'classFactory', 'the factory', wanted, factory);
  return createEntry('class', factory, options);
}
