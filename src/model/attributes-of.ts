import type { AnyClass, Key } from '../support/types.js';
import type { Attribute } from './declare/attribute.js';
import { expectModel } from './declare/declarations.js';
import { mergedAttributes } from './declare/merged-map.js';

/**
 * The attributes of a model class by name, its parents' first. The map is a copy, so nothing done to it reaches the
 * class.
 *
 * @example
 * [...attributesOf(Lease).values()].map(({ key }) => key); // ['duid', 'seconds']
 */
export function attributesOf(cls: AnyClass): ReadonlyMap<Key, Attribute> {
  expectModel('attributesOf', cls);
  return new Map(mergedAttributes(cls).map((attribute) => [attribute.name, attribute]));
}
