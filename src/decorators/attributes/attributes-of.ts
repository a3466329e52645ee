import { expectThat } from '../../support/misuse.js';
import type { AnyClass, Key } from '../../support/types.js';
import { isModel, type ModelType } from './build/model-class.js';
import { allDeclarations } from './declare/declarations.js';
import type { Attribute } from './factories/types.js';

export function expectModel(api: string, cls: unknown): asserts cls is ModelType {
  expectThat(isModel(cls), api, 'the class', 'one that extends Model or attributes(…)', cls);
}

/**
 * The attributes of a model class by name, its parents' first. The map is a copy, so nothing done to it reaches the
 * class.
 *
 * @example
 * [...attributesOf(Lease).values()].map(({ key }) => key); // ['duid', 'seconds']
 */
export function attributesOf(cls: AnyClass): ReadonlyMap<Key, Attribute> {
  expectModel('attributesOf', cls);
  return new Map(allDeclarations(cls).map(({ attribute }) => [attribute.name, attribute]));
}
