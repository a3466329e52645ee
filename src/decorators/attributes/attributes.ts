import { defineHidden } from '../../support/define.js';
import { expectThat, label, misuse } from '../../support/misuse.js';
import type { AnyClass, Key } from '../../support/types.js';
import { isFunction, tagOf } from '../../support/values.js';
import { builderOf } from './build/builder.js';
import { fieldsOf, writeFields } from './build/fields.js';
import { DECLARATIONS, type Declaration, isModel, type ModelType } from './build/model-class.js';
import { createEntry, type OwnEntry } from './declare/options.js';
import { converterFor } from './factories/kind-of.js';
import type { Attribute, Entry, Factory, Fields } from './factories/types.js';
import { Model } from './model.js';

type Class = new (...args: unknown[]) => object;

/** The constructor arguments that come after the data. */
type Rest<Base> = Base extends abstract new (
  ...args: infer Args
) => unknown
  ? Base extends { readonly prototype: Model; from: typeof Model.from }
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
 * The class that `attributes` returns: a model with the fields `Own`, over `Base`.
 *
 * @example
 * const Point: ModelClass<{ x: number }> = attributes({ x: Number });
 */
export type ModelClass<Own, Base = typeof Model> = {
  new (data: unknown, ...rest: Rest<Base>): Own & Inherited<Base, Own> & Model;
  readonly prototype: Own & Inherited<Base, Own> & Model;
  from: typeof Model.from;
} & Omit<Base, 'prototype' | 'from'>;

function attributeOf(name: Key, entry: unknown): Attribute {
  if (name === 'constructor')
    throw misuse('attributes', "an attribute cannot be named 'constructor'. Use the key option.");
  if (isFunction(entry) && '~entry' in entry) return (entry as OwnEntry)['~entry'](name);
  converterFor(`attributes, at ${label(name)}`, entry);
  return createEntry('static', entry)['~entry'](name);
}

/** A class that makes a model of `Base`, which is none. */
function startingClass(Base: Class): Class {
  class Attributes extends Base {
    constructor(data: unknown = {}, ...rest: unknown[]) {
      const builder = builderOf(new.target as unknown as ModelType);
      const values = builder.read(data);
      super(...rest);
      builder.write(this, data, values);
    }
  }
  for (const name of ['from', 'boundkit.model'] as const) defineHidden(Attributes, name, Model[name]);
  defineHidden(Attributes.prototype, 'toJSON', Model.prototype.toJSON);
  return Attributes;
}

/** A class whose parent starts the build. Like a decorated field, each attribute is set after the parent is done. */
function continuingClass(Base: Class, declarations: Declaration[]): Class {
  const fields = fieldsOf(Base.prototype, declarations);
  return class Attributes extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      writeFields(
        this,
        fields,
        declarations.map((declaration) => declaration.take?.(this, declaration, undefined)),
      );
    }
  };
}

/**
 * A subclass of `Base` with the attributes in `map`: the form that needs no decorators, infers the types of the
 * fields, and is the fastest. An entry is a `staticFactory`, a `classFactory` or a bare factory. `Base` may be any
 * class, and gets the constructor's arguments after the data.
 *
 * @example
 * class Lease extends attributes({ duid: Duid, seconds: staticFactory(Number, { default: 3600 }) }) {}
 */
export function attributes<
  Map extends Record<keyof Map, Factory | Pick<Entry<unknown, unknown>, '~entry'>>,
  Base extends AnyClass = typeof Model,
>(map: Map & Record<Key, Factory | object>, Base?: Base): ModelClass<Fields<Map, Base>, Base>;
export function attributes(map: Record<Key, unknown>, ...rest: unknown[]): unknown {
  // A base that is passed but `undefined` is a circular import, not a wish for the default.
  const Base = (rest.length > 0 ? rest[0] : Model) as Class;
  expectThat(tagOf(map) === 'Object', 'attributes', 'the map', 'a plain object of factories', map);
  expectThat(isFunction(Base) && Base.prototype, 'attributes', 'the base', 'a class', Base);
  const onModel = (Base as unknown) === Model;
  const direct = onModel || !isModel(Base);
  const names = Reflect.ownKeys(map);
  const declarations = names.map((name): Declaration => ({ attribute: attributeOf(name, map[name]), direct }));
  // `Model`'s constructor sets the attributes of the first map itself.
  const cls = onModel
    ? class Attributes extends Base {}
    : direct
      ? startingClass(Base)
      : continuingClass(Base, declarations);
  return Object.defineProperty(cls, DECLARATIONS, { value: declarations });
}
