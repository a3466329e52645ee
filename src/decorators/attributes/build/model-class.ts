// How a model class is known, to this copy of the library and to any other. The hidden statics have string names:
// engines read those faster than symbols, and a computed key would keep `Model` in the bundles of those who do not
// use it.

import type { Key } from '../../../support/types.js';
import { isFunction } from '../../../support/values.js';
import type { Refused } from './issues.js';
import type { Builder, Data, Plan } from './plan.js';
import type { Copy } from './progress.js';

export type Tag = string | number;

/** What `@discriminator` adds to a class. Each method covers the discriminators of the parent classes too. */
export interface Discriminator {
  keys(): string[];
  /** The subclass of `cls` that `data` is for. */
  select(cls: ModelType, data: Data): ModelType | Refused;
  /** Refuses a tag that belongs to a class other than `cls`. */
  confirm(cls: ModelType, data: Data): Refused | undefined;
  /** Whether each tag in `data` is the first of its class, and so needs no confirming and no remembering. */
  hasFirstTags(plan: Plan, data: Data): boolean;
  /** Leaves with `instance` the tags that it is built from. */
  remember(cls: ModelType, instance: object, data: Data): void;
  /** The tag that `cls` has under `key` where the data gives none. */
  firstTag(cls: ModelType, key: string): Tag | undefined;
  /** The tags to write for `instance`. */
  tagsOf(plan: Plan, instance: object): Map<string, Tag>;
}

/** A model class as the library sees it. */
export interface ModelType {
  new (data: unknown): object;
  readonly prototype: object;
  readonly [name: Key]: unknown;
  from(data: unknown): object;
  /** Marks a model of any release. Since the second engine it gives the copy that the class comes from. */
  'boundkit.model'(): Copy | undefined;
  /** On a class with `@discriminator`, and inherited by its variants. */
  readonly 'boundkit.discriminator'?: Discriminator;
  /** On a class that has been built. A subclass inherits its parent's until it has its own. */
  readonly 'boundkit.build'?: Builder;
}

export function isModel(value: unknown): value is ModelType {
  return isFunction(value) && 'boundkit.model' in value;
}

/** The plan of the nearest class, from `cls` up, that has been built. */
export function builtPlanOf(cls: unknown): Plan | undefined {
  return (cls as ModelType | undefined)?.['boundkit.build']?.plan;
}
