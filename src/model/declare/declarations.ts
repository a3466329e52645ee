import { chainOf } from '../../introspect/lookup.js';
import { storedOnClass } from '../../support/class-store.js';
import { expectThat, label, misuse } from '../../support/misuse.js';
import type { Key } from '../../support/types.js';
import { isModel } from '../core/model-class.js';
import { type Copy, meet } from '../core/progress.js';
import type { Field, Level, ModelType } from '../core/types.js';
import type { Kind } from '../factories/kind.js';
import type { Attribute, AttributeOptions } from './attribute.js';

/** The list of `Declaration`s: on the class that `attributes` makes, or in a decorated class's metadata. */
export const DECLARATIONS = Symbol.for('boundkit.declarations');
/** Where the first release keeps its own. */
export const FIRST_DECLARATIONS = Symbol.for('boundkit.attributes');

/** What `staticFactory` or `classFactory` was given: an attribute that lacks only its name. */
export interface Unnamed {
  /** The function that the user called, for a message. */
  readonly api: string;
  readonly kind: Attribute['kind'];
  readonly factory: unknown;
  /** What the factory is. That of a `classFactory` depends on the class. */
  readonly described: Kind | undefined;
  readonly options: AttributeOptions;
  readonly copy: Copy;
  /** The names of the fields that it has decorated. */
  readonly decorated: Set<Key>;
}

export interface Declaration extends Field {
  readonly attribute: Attribute;
  readonly unnamed: Unnamed;
}

export function declare(unnamed: Unnamed, name: Key, decorated?: Field['decorated']): Declaration {
  const { api, kind, factory, options } = unnamed;
  const { optional = false, nullable = false, path } = options;
  const key = path?.[0] ?? options.key ?? (decorated?.private ? String(name).slice(1) : name);
  if (typeof key !== 'string') throw misuse(api, `${label(name)} is a symbol, so it needs the key option.`);
  const attribute = Object.freeze({ ...options, name, key, kind, factory, optional, nullable });
  return { attribute, unnamed, decorated, order: -1, index: -1, needsCare: false };
}

export function anotherRelease(api: string): TypeError {
  return misuse(api, 'this mixes two releases of boundkit in one class. Install a single version.');
}

export function expectModel(api: string, cls: unknown): asserts cls is ModelType {
  expectThat(isModel(cls), api, 'the class', 'one that extends Model or attributes(…)', cls);
  if (!meet(cls['boundkit.model']())) throw anotherRelease(api);
}

function listOn<T>(cls: object, list: symbol): T[] {
  return Object.getOwnPropertyDescriptor(cls, list)?.value ?? storedOnClass(cls, list);
}

/** What the map or the body of `cls` itself declares, in the order of initialization. */
export function ownDeclarations(cls: { readonly name: string }): Declaration[] {
  const declarations = listOn<Declaration>(cls, DECLARATIONS);
  const isOlder = listOn<object>(cls, FIRST_DECLARATIONS).some((each) => !('stopsFirstRelease' in each));
  if (
    isOlder ||
    Object.hasOwn(cls, 'boundkit.dispatcher') ||
    !declarations.every(({ unnamed }) => meet(unnamed.copy))
  ) {
    throw anotherRelease(cls.name);
  }
  return declarations;
}

/** `cls` and those of its ancestors that are models, parents first. */
export function lineOf(cls: ModelType): ModelType[] {
  return chainOf(cls).filter(isModel).reverse();
}

/** The `toJSON` that the line of `cls` starts with, which writes the attributes. */
export function firstToJSON(cls: ModelType): () => unknown {
  const [root = cls] = lineOf(cls);
  return root.prototype.toJSON;
}

/** The classes in the line of `cls` that declare attributes, parents first. */
export function levelsOf(cls: ModelType): Level<Declaration>[] {
  return lineOf(cls).flatMap((each) => {
    const [first, ...others] = ownDeclarations(each);
    return first ? { cls: each, fields: [first, ...others] } : [];
  });
}

/**
 * The first release reads the attributes of a model by itself, and would miss secrets and paths without a word. It
 * finds this in place of a declaration, and throws.
 */
export const STOPPER = {
  stopsFirstRelease: true,
  get attribute(): never {
    throw anotherRelease('boundkit');
  },
};
