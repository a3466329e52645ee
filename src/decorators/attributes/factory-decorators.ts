import { expectThat, misuse } from '../../support/misuse.js';
import type { Key, ResultOf } from '../../support/types.js';
import { isFunction, isKey } from '../../support/values.js';
import { placeOf } from '../guard.js';
import { thisCopy } from './build/progress.js';
import { type AttributeOptions, expectOptions } from './declare/attribute.js';
import { anotherRelease, type Unnamed } from './declare/declarations.js';
import { decorate } from './declare/decorator.js';
import type { Absent, Entry, Reading } from './declare/entry-types.js';
import { kindOf } from './factories/kind-of.js';
import type { ClassCallback, Factory, Input, Output } from './factories/types.js';

/** A literal among the types of `key` makes TypeScript 5.2 keep the one that is given, for `InputOf`. */
type Options<T = unknown> = AttributeOptions<T> & { readonly key?: '' | (string & { readonly '~'?: never }) };

/** `O` without keys that are not options, which a type parameter would otherwise let through. */
type Exactly<O> = O & { [K in Exclude<keyof O, keyof AttributeOptions>]: 'This is not an option' };

/** An entry as the library sees it. */
export interface OwnEntry {
  readonly 'boundkit.entry'?: Unnamed;
  /** How the first release names an entry. Its own entries have only this. */
  '~entry'(name: Key): { readonly kind: Unnamed['kind']; readonly factory: unknown };
}

/** Without its parentheses, a factory decorator gets the decorator's context in place of its options. */
function expectCalled(api: string, example: string, options: unknown): void {
  const context = options as DecoratorContext | undefined;
  if (context?.addInitializer) throw misuse(placeOf(api, context), `it needs an argument, as in @${api}(${example}).`);
}

export function unnamedOf(api: string, kind: Unnamed['kind'], factory: unknown, options: unknown = {}): Unnamed {
  const described = kind === 'static' ? kindOf(api, factory) : undefined;
  expectOptions(api, options);
  // The caller may go on to change its own.
  const own = { ...options, ...(options.path && { path: Object.freeze([...options.path]) }) };
  return { kind, factory, described, options: own, copy: thisCopy, decorated: new Set() };
}

function entryFor(unnamed: Unnamed): OwnEntry {
  return Object.assign((target: unknown, context: never) => decorate(unnamed, target, context), {
    'boundkit.entry': unnamed,
    '~entry'(): never {
      throw anotherRelease('attributes');
    },
  });
}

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
