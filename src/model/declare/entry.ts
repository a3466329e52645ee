// What `staticFactory`, `optional` and `classFactory` return: a decorator that is also an entry for `attributes`.

import { placeOf } from '../../support/guard.js';
import { misuse } from '../../support/misuse.js';
import type { Key } from '../../support/types.js';
import { thisCopy } from '../core/progress.js';
import { kindOf } from '../factories/kind-of.js';
import { type AttributeOptions, expectOptions } from './attribute.js';
import { anotherRelease, type Unnamed } from './declarations.js';
import { decorate } from './decorator.js';

/** A literal among the types of `key` makes TypeScript 5.2 keep the one that is given, for `InputOf`. */
export type Options<T = unknown> = AttributeOptions<T> & { readonly key?: '' | (string & { readonly '~'?: never }) };

/** `O` without keys that are not options, which a type parameter would otherwise let through. */
export type Exactly<O> = O & { [K in Exclude<keyof O, keyof AttributeOptions>]: 'This is not an option' };

/** An entry as the library sees it. */
export interface OwnEntry {
  readonly 'boundkit.entry'?: Unnamed;
  /** How the first release names an entry. Its own entries have only this. */
  '~entry'(name: Key): { readonly kind: Unnamed['kind']; readonly factory: unknown };
}

/** Without its parentheses, a factory decorator gets the decorator's context in place of its options. */
export function expectCalled(api: string, example: string, options: unknown): void {
  const context = options as DecoratorContext | undefined;
  if (context?.addInitializer) throw misuse(placeOf(api, context), `it needs an argument, as in @${api}(${example}).`);
}

export function unnamedOf(api: string, kind: Unnamed['kind'], factory: unknown, options: unknown = {}): Unnamed {
  const described = kind === 'static' ? kindOf(api, factory) : undefined;
  expectOptions(api, options);
  // The caller may go on to change its own.
  const own = { ...options, ...(options.path && { path: Object.freeze([...options.path]) }) };
  return { api, kind, factory, described, options: own, copy: thisCopy, decorated: new Set() };
}

export function entryFor(unnamed: Unnamed): OwnEntry {
  return Object.assign((target: unknown, context: never) => decorate(unnamed, target, context), {
    'boundkit.entry': unnamed,
    '~entry'(): never {
      throw anotherRelease('attributes');
    },
  });
}
