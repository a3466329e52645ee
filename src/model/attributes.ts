import { defineHidden } from '../support/define.js';
import { expectThat, label, misuse } from '../support/misuse.js';
import type { AnyClass, Key } from '../support/types.js';
import { isFunction, tagOf } from '../support/values.js';
import { builderOf } from './builder-of.js';
import { fault, show } from './core/issues.js';
import { isModel } from './core/model-class.js';
import { meet } from './core/progress.js';
import type { ModelType } from './core/types.js';
import {
  anotherRelease,
  DECLARATIONS,
  type Declaration,
  declare,
  expectModel,
  FIRST_DECLARATIONS,
  STOPPER,
  type Unnamed,
} from './declare/declarations.js';
import { type OwnEntry, unnamedOf } from './declare/entry.js';
import type { Entry, Fields, Keys } from './declare/entry-types.js';
import type { DataName, Factory, Flat, InputOf, Note } from './factories/types.js';
import { Model } from './model.js';
import { start } from './read/fields.js';
import { frameOf } from './read/frames.js';

type Class = new (...args: unknown[]) => object;

type ModelBase = { readonly prototype: Model; from: typeof Model.from };

/** The constructor arguments that come after the data. */
type Rest<Base> = Base extends abstract new (
  ...args: infer Args
) => unknown
  ? Base extends ModelBase
    ? Args extends [data?: unknown, ...infer Others]
      ? Others
      : []
    : Args
  : never;

/** The instance of `Base`, without what the map redeclares. It stays whole where it can, for its private members. */
type Inherited<Base, Own> =
  Base extends AnyClass<infer T>
    ? Pick<Own, keyof Own & keyof T> extends Pick<T, keyof Own & keyof T>
      ? T
      : Omit<T, keyof Own>
    : never;

/**
 * The class that `attributes` returns: a model with the fields `Own`, over `Base`. `Json` is for `InputOf`.
 *
 * @example
 * const Point: ModelClass<{ x: number }> = attributes({ x: Number });
 */
export type ModelClass<Own, Base = typeof Model, Json = unknown> = {
  new (data: unknown, ...rest: Rest<Base>): Own & Inherited<Base, Own> & Model;
  readonly prototype: Own & Inherited<Base, Own> & Model;
  from: typeof Model.from;
  readonly '~json'?: Note<Json>;
} & Omit<Base, 'prototype' | 'from' | '~json'>;

type Entries<Map> = Record<keyof Map, Factory | Pick<Entry<unknown, unknown>, '~entry'>>;

/** The keys that a map over `Base` reads, and the members that they account for. */
type JsonOver<Map, Base extends AnyClass> = {
  readonly keys: Base extends ModelBase ? Over<Keys<Map>, InputOf<Base>, keyof Map> : Keys<Map>;
  readonly names: keyof Map | DataName<InstanceType<Base>>;
};

type Over<Own, Parent, Names> = string extends keyof Parent | keyof Own
  ? Record<string, unknown>
  : Flat<Omit<Parent, keyof Own | (Names & Key)> & Own>;

function unnamedFor(name: Key, entry: unknown): Unnamed {
  const api = `attributes, at ${label(name)}`;
  if (name === 'constructor')
    throw misuse('attributes', "an attribute cannot be named 'constructor'. Use the key option.");
  if (!isFunction(entry) || !('~entry' in entry)) return unnamedOf(api, 'static', entry);
  const unnamed = (entry as OwnEntry)['boundkit.entry'];
  if (!unnamed || !meet(unnamed.copy)) throw anotherRelease(api);
  return unnamed;
}

/** A class that makes a model of `Base`, which is none. */
function startingClass(Base: Class): Class {
  class Attributes extends Base {
    constructor(data: unknown = {}, ...rest: unknown[]) {
      const builder = builderOf(new.target as unknown as ModelType);
      const frame = builder.read(data);
      super(...rest);
      start(builder, this, frame);
    }
  }
  for (const name of ['from', 'boundkit.model', 'boundkit.hasSecret', 'boundkit.secretsOf'] as const)
    defineHidden(Attributes, name, Model[name]);
  defineHidden(Attributes.prototype, 'toJSON', Model.prototype.toJSON);
  return Attributes;
}

/** A class whose parent starts the build. Like a decorated field, each attribute is set after the parent is done. */
function continuingClass(Base: Class, first: Declaration): Class {
  return class Attributes extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      const set = builderOf(new.target as unknown as ModelType).setters[first.order];
      // A map that has been joined to the first has no setter, since its attributes are set already.
      if (set === undefined) return;
      const frame = frameOf(this);
      if (!frame) throw fault(misuse('attributes', "a parent's constructor has returned another object."));
      set(this, frame);
    }
  };
}

function classOver(Base: Class, declarations: readonly Declaration[]): Class {
  if (!isModel(Base)) return startingClass(Base);
  expectModel('attributes', Base);
  const [first] = declarations;
  // The constructor of `Model`, of this copy or another, sets the attributes of the first map itself.
  const isOnModel = !isModel(Object.getPrototypeOf(Base)) && !Object.hasOwn(Base, DECLARATIONS);
  if (!first || isOnModel) return class Attributes extends (Base as Class) {};
  return continuingClass(Base as Class, first);
}

/**
 * A subclass of `Base` with the attributes in `map`: the form that needs no decorators, infers the types of the
 * fields, and is the fastest. An entry is a `staticFactory`, a `classFactory` or a bare factory. `Base` may be any
 * class, and gets the constructor's arguments after the data.
 *
 * @example
 * class Lease extends attributes({ duid: Duid, seconds: staticFactory(Number, { default: 3600 }) }) {}
 */
export function attributes<Map extends Entries<Map>>(
  map: Map & Record<Key, Factory | object>,
): ModelClass<Fields<Map, typeof Model>, typeof Model, { readonly keys: Keys<Map>; readonly names: keyof Map }>;
export function attributes<Map extends Entries<Map>, Base extends AnyClass = typeof Model>(
  map: Map & Record<Key, Factory | object>,
  Base?: Base,
): ModelClass<Fields<Map, Base>, Base, JsonOver<Map, Base>>;
export function attributes(map: Record<Key, unknown>, ...rest: unknown[]): unknown {
  // A base that is passed but `undefined` is a circular import, not a wish for the default.
  const Base = (rest.length > 0 ? rest[0] : Model) as Class;
  if (tagOf(map) !== 'Object')
    throw misuse(
      'attributes',
      `the map must be a plain object of factories, as in { id: Number }, but it is ${show(map)}.`,
    );
  expectThat(isFunction(Base) && Base.prototype, 'attributes', 'the base', 'a class', Base);
  const declarations = Reflect.ownKeys(map).map((name) => declare(unnamedFor(name, map[name]), name));
  return Object.defineProperties(classOver(Base, declarations), {
    [DECLARATIONS]: { value: declarations },
    [FIRST_DECLARATIONS]: { value: [STOPPER] },
  });
}
