// What a build needs to know of a class. `declare/` works it out, and nothing here asks how.

import type { Key } from '../../../support/types.js';
import type { ModelType, Tag } from './model-class.js';

export type Data = Readonly<Record<string, unknown>>;

/** The way to a value in the data: a key, and then any keys or indexes below it. */
export type Path = readonly [string, ...(string | number)[]];

/** In place of a value that the data lacks, until its field's initializer has run. */
export const ABSENT = Symbol.for('boundkit.absent');
/** The same where the data has `null`. */
export const EMPTY = Symbol.for('boundkit.empty');

export function isPending(value: unknown): boolean {
  return value === ABSENT || value === EMPTY;
}

/** One attribute as one class declares it, by a decorator or in a map. */
export interface Field {
  readonly attribute: { readonly name: Key; readonly optional: boolean };
  /** Only a decorated field has this. */
  readonly decorated: { readonly private: boolean; get(instance: object): unknown } | undefined;
  /** Its place among the fields of a plan. Parents come first, so it is the same for every subclass. */
  order: number;
  /** The place of its rule and of its value. A field that redeclares another has the same. */
  index: number;
}

/** A class in the line of a model that has fields of its own: a map, or a body with decorators. */
export interface Level<F extends Field = Field> {
  readonly cls: ModelType;
  readonly fields: readonly F[];
}

/** How one attribute is read for the class being constructed. */
export interface Rule<F extends Field = Field> {
  /** The last field to declare it. */
  readonly field: F;
  readonly path: Path;
  /** A raw value with this `typeof` is its own result, unless it is `NaN` or blank text that counts as absent. */
  readonly passes: string | undefined;
  /** A plain object goes straight to the `from` of this class. */
  readonly model: ModelType | undefined;
  /** Whether it may give `ABSENT` or `EMPTY`. */
  readonly waits: boolean;
  /** Where its value is secret: what to say of it in place of any issue. */
  readonly concealed: string | undefined;
  /** The value for what the data has under the first step of `path`. It may also throw, or give `REFUSED`. */
  readonly read: (raw: unknown) => unknown;
  /** The value where there is no data, no default and no initializer. */
  readonly absent: (raw: unknown) => unknown;
  get(instance: object): unknown;
}

/** What the attributes read at one place in the data, and below it. */
export interface Place<R extends Rule = Rule> {
  readonly rules: R[];
  readonly below: Map<string | number, Place<R>>;
}

/** The attributes of one class and all its parents. */
export interface Plan<F extends Field = Field, R extends Rule<F> = Rule<F>> {
  readonly cls: ModelType;
  readonly levels: readonly Level<F>[];
  readonly fields: readonly F[];
  readonly rules: readonly R[];
  readonly places: Place<R>;
  /** The map that the constructor which starts the build sets itself, if there is one. */
  readonly firstMap: Level<F> | undefined;
  /** The last field to take its value after that constructor has returned, if any does. */
  readonly last: F | undefined;
  /** For a `roundTrip` class: called when every attribute has its value. */
  remember: ((frame: Frame) => void) | undefined;
  /** Kept here by the discriminator, and valid while `variants` is that of `Progress`. */
  firstTags: { readonly variants: object; readonly tags: readonly (readonly [string, Tag | undefined])[] } | undefined;
}

/** One instance under construction. */
export interface Frame {
  readonly plan: Plan;
  /** Absent where the values were given finished. */
  readonly data: Data | undefined;
  readonly values: unknown[];
  instance: object | undefined;
  /** The frame that was open before this one. */
  outer: Frame | undefined;
  /** The model that the instance is a copy of. */
  readonly original?: object | undefined;
  /** In a trial run, it takes the place of all else that is done for a field. */
  readonly trial?: (field: Field, initial: unknown) => unknown;
  /** What this build's own trial run has found. */
  initials?: Map<Field, Initial>;
}

/** What a field's initializer did in a trial run. */
export interface Initial {
  readonly value: unknown;
  readonly usedThis: boolean;
}

/** The ways to construct one class. */
export interface Builder<P extends Plan = Plan> {
  readonly cls: ModelType;
  readonly plan: P;
  /** `new cls(data)`, from a place in the code that no other class shares. */
  readonly create: (data: unknown) => object;
  /** The values of all the attributes. Bad data throws here, before the instance has any field. */
  readonly read: (data: unknown) => Frame;
  /** `read`, and then `start`. Only a base class that is no model has to run between the two. */
  readonly build: (instance: object, data: unknown) => void;
  /** Each sets the attributes of one map. They are found by the `order` of its first field. */
  readonly setters: ((instance: object, frame: Frame) => void)[];
}
