// What a build needs to know of a class. `declare/` works it out, and nothing here asks how.

import type { Key } from '../../support/types.js';
import type { Read, Refused } from './placeholders.js';

export type Data = Readonly<Record<string, unknown>>;

/** The way to a value in the data: a key, and then any keys or indexes below it. */
export type Path = readonly [string, ...(string | number)[]];

export type Tag = string | number;

/** What `@discriminator` adds to a class. Each method covers the discriminators of the parent classes too. */
export interface Discriminator {
  keys(): string[];
  /** The subclass of `cls` that `data` is for. */
  select(cls: ModelType, data: Data): ModelType | Refused;
  /** Refuses a tag that belongs to a class other than `cls`. */
  confirm(cls: ModelType, data: Data): Refused | undefined;
  /** Whether each tag in `data` is the first of its class, and so needs no confirming and no remembering. */
  hasFirstTags(merged: MergedMap, data: Data): boolean;
  /** Leaves with `instance` the tags that it is built from. */
  remember(cls: ModelType, instance: object, data: Data): void;
  /** The tag that `cls` has under `key` where the data gives none. */
  firstTag(cls: ModelType, key: string): Tag | undefined;
  /** The tags to write for `instance`. */
  tagsOf(merged: MergedMap, instance: object): Map<string, Tag>;
}

/**
 * A model class as the library sees it. The hidden statics have string names: runtimes read those faster than symbols,
 * and a computed key would keep `Model` in the bundles of those who do not use it.
 */
export interface ModelType {
  new (data: unknown): object;
  readonly prototype: { readonly toJSON: () => unknown };
  readonly [name: Key]: unknown;
  from(data: unknown): object;
  /** Marks a model of any release, and gives the copy of boundkit that it comes from. The first release gives nothing. */
  'boundkit.model'(): { readonly engine: number } | undefined;
  /** Whether a secret can be anywhere in its data: in a nested model or a variant too. See `holdsSecret`. */
  'boundkit.hasSecret'(orFunction?: boolean): boolean;
  /** On a class with `@discriminator`, and inherited by its variants. */
  readonly 'boundkit.discriminator'?: Discriminator;
  /** On a class that has been built. A subclass inherits its parent's until it has its own. */
  readonly 'boundkit.build'?: Builder;
}

/** One attribute as one class declares it, by a decorator or in a map. */
export interface Field {
  readonly attribute: { readonly name: Key; readonly optional: boolean; readonly default?: unknown };
  /** Only a decorated field has this. */
  readonly decorated:
    | { readonly private: boolean; readonly isAccessor: boolean; get(instance: object): unknown }
    | undefined;
  /** Set once it is known to be an accessor under another decorator, which reads `this` as it initializes. */
  isWrapped?: boolean;
  /** Set for the last field of a class, which also ends the build, and for a field that may have a twin. */
  needsCare: boolean;
  /** Its place among the fields of a merged map. Parents come first, so it is the same for every subclass. */
  order: number;
  /** The place of its rule and of its value. A field that redeclares another has the same. */
  index: number;
}

/** A class in the line of a model that has fields of its own: a map, or a body with decorators. */
export interface Level<F extends Field = Field> {
  readonly cls: ModelType;
  readonly fields: readonly [F, ...F[]];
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
  /** Whether an absent value waits for its field's initializer. `read` then gives `ABSENT` or `EMPTY`. */
  readonly waits: boolean;
  /** Whether its factory takes nothing but a few literals, so that it can tell one model from another. */
  readonly isLiteral: boolean;
  /** Whether it expects a model or a collection under the first step of `path`. */
  readonly takesParts: () => boolean;
  /** Where its value is secret: what to say of it in place of any issue. */
  readonly concealed: string | undefined;
  /** The value for what the data has under the first step of `path`. */
  readonly read: Read;
  /** The value where there is no data, no default and no initializer. */
  readonly lastResort: Read;
  get(instance: object): unknown;
}

/** What the attributes read at one place in the data, and below it. */
export interface Place<R extends Rule = Rule> {
  readonly rules: R[];
  readonly below: Map<string | number, Place<R>>;
}

/** The attributes of one class and all its parents. */
export interface MergedMap<F extends Field = Field, R extends Rule<F> = Rule<F>> {
  readonly cls: ModelType;
  readonly levels: readonly Level<F>[];
  readonly fields: readonly F[];
  readonly rules: readonly R[];
  readonly places: Place<R>;
  /** Whether any path has more than one step. */
  readonly hasPaths: boolean;
  /** Whether the class had a `keyStyle` when this was made. */
  readonly isStyled: boolean;
  /** The map that the constructor which starts the build sets itself, if there is one. */
  readonly firstMap: Level<F> | undefined;
  /** The last field to take its value after that constructor has returned, if any does. */
  readonly last: F | undefined;
  /** A class's accessors are decorated before its fields, wherever they stand. So this one may come after `last`. */
  readonly lastAccessor?: F | undefined;
  /** For a `roundTrip` class: runs `read`, and adds to its frame what the instance is to remember. */
  remember: ((read: () => Frame) => Frame) | undefined;
  /** Kept here by the discriminator, and valid while `variants` is that of `Progress`. */
  firstTags: { readonly variants: object; readonly tags: readonly { key: string; tag: Tag | undefined }[] } | undefined;
}

/** One instance under construction. */
export interface Frame {
  readonly merged: MergedMap;
  /** Absent where the values were given finished. */
  readonly data: Data | undefined;
  readonly values: unknown[];
  instance: object | undefined;
  /** The frame that was open before this one. */
  outer: Frame | undefined;
  /** Whether one of `last` and `lastAccessor` has taken its value, and the other has yet to. */
  awaitsOne?: boolean;
  /** The model that the instance is a copy of. */
  readonly original?: object | undefined;
  /** What a `roundTrip` instance is to remember. */
  memory?: object;
  /** Tells that memory that the attribute at `index` has got its value from an initializer. */
  onDefault?(index: number): void;
  /** In a trial run, it takes the place of all else that is done for a field. */
  readonly trial?: (field: Field, initial: unknown) => unknown;
  /** Tells a trial run that an accessor has been set, which it cannot see. */
  readonly onFieldSet?: () => void;
  /** What this build's own trial run has found. */
  initials?: Map<Field, Initial>;
}

/** What a field's initializer did in a trial run. */
export interface Initial {
  readonly value: unknown;
  readonly usedThis: boolean;
}

/** The ways to construct one class. */
export interface Builder<P extends MergedMap = MergedMap> {
  readonly cls: ModelType;
  readonly merged: P;
  /** `new cls(data)` on behalf of `from`, at a place in the code that no other class shares. */
  readonly create: (data: unknown) => object;
  /** The same for an object literal and a class with no variants, which is most data. It may decline. */
  readonly createIfUsual: (data: unknown) => object | undefined;
  /** The values of all the attributes. Bad data throws here, before the instance has any field. */
  readonly read: (data: unknown) => Frame;
  /**
   * `read`, and then `start`. Only a base class that is no model has to run between the two. It may return its error
   * for the constructor to throw, since V8 does not optimize a function that seldom returns.
   */
  readonly build: (instance: object, data: unknown) => Error | undefined;
  /** Each sets the attributes of one map. They are found by the `order` of its first field. */
  readonly setters: ((instance: object, frame: Frame) => void)[];
}
