// How the parts of a model find each other. The decorators, the base class and `boundkit/reflect` may each come from a
// different copy of the library, so they meet only through these shapes and registered keys.

import type { Key } from '../../../support/types.js';
import { isFunction } from '../../../support/values.js';
import type { Attribute } from '../factories/types.js';

/** The list of `Declaration`s: on the class that `attributes` makes, or in a decorated class's metadata. */
export const DECLARATIONS = Symbol.for('boundkit.attributes');

export type Data = Readonly<Record<string, unknown>>;
export type Converter = (raw: unknown) => unknown;
export type Tag = string | number;

/** One attribute as one class body declares it, by a decorator or in a map. */
export interface Declaration {
  readonly attribute: Attribute;
  /** Only a decorated field has these. */
  readonly field?: { readonly private: boolean; get(instance: object): unknown };
  /** It is in the map of the class that starts the build, which has the values in hand and need not `take` them. */
  readonly direct?: boolean;
  /** Set once the field has been seen to have an initializer. */
  initialized?: boolean;
  /** Its place among the values of a build. Parents come first, so it is the same for every subclass. */
  index?: number;
  /** Gives the value that was built for `instance`. The first plan that includes this declaration supplies it. */
  take?(instance: object, declaration: Declaration, initial: unknown): unknown;
}

/** An attribute as it applies to the class being constructed. */
export interface Slot {
  readonly declaration: Declaration;
  readonly key: string;
  /** A raw value with this `typeof`, other than `NaN`, is its own result: `read` would only return it. */
  readonly passes: string | undefined;
  /** The value for `raw`, or `undefined` where `waits`. */
  readonly read: Converter;
  /** Whether the value for `raw` depends on the field's initializer, which has not run yet. */
  waits(raw: unknown): boolean;
  /** The value where there is no data, no default and no initializer. */
  absent(raw: unknown): unknown;
}

/** A property that a map gives to each instance. */
export interface Field {
  readonly name: Key;
  /** Assignment is much the faster, but would run an inherited setter or fail on an inherited read-only property. */
  readonly assignable: boolean;
}

/** The merged attribute map of one class. */
export interface Plan {
  readonly cls: ModelType;
  readonly slots: readonly Slot[];
  /** The keys that the slots read. */
  readonly keys: ReadonlySet<string>;
  /** The fields of the map that starts the build. They are the first slots. */
  readonly fields: readonly Field[];
  /** The last declaration to `take` its value, if any does. */
  readonly last: Declaration | undefined;
}

/** The two halves of constructing one class. A base class that is no model runs its constructor between them. */
export interface Builder extends Pick<Plan, 'cls' | 'slots'> {
  /** The values of all the attributes. Bad data throws here, before the instance has any field. */
  read(data: unknown): unknown[];
  /** Sets the attributes of the first map, and leaves with `instance` what later fields and `toPlain` will need. */
  write(instance: object, data: unknown, values: unknown[]): void;
  /** Both. */
  build(instance: object, data: unknown): void;
}

/** What `@discriminator` adds to a build. Each method covers the discriminators of the parent classes too. */
export interface Dispatcher {
  /** The subclass of `cls` that `data` is for. */
  select(cls: ModelType, data: Data): ModelType;
  /** Refuses a tag that belongs to a class other than `cls`. */
  confirm(cls: ModelType, data: Data): void;
  /** Notes the tags that `instance` is built from. */
  remember(cls: ModelType, instance: object, data: Data): void;
  /** The tags of `cls`, or those that its `instance` was read with. */
  tagsOf(cls: ModelType, instance?: object): [key: string, tag: Tag][];
  keys(): string[];
}

/**
 * A model class as the library sees it. The hidden statics have string names: engines read those faster than symbols,
 * and a computed key would keep `Model` in the bundles of those who do not use it.
 */
export interface ModelType {
  new (data: unknown): object;
  readonly [name: Key]: unknown;
  from(data: unknown): object;
  /** Marks a model. */
  'boundkit.model'(): void;
  /** On a class with `@discriminator`, and inherited by its variants. */
  readonly 'boundkit.dispatcher'?: Dispatcher;
  /** On a class that has been built. A subclass inherits its parent's until it has its own. */
  readonly 'boundkit.builder'?: Builder;
}

export function isModel(value: unknown): value is ModelType {
  return isFunction(value) && 'boundkit.model' in value;
}

/** `data[key]`, unless that is only what every object inherits. */
export function readKey(data: Data, key: string): unknown {
  return Object.hasOwn(data, key) || !(key in Object.prototype) ? data[key] : undefined;
}
