import { orNothing, tagOf } from '../../support/values.js';
import { builtMapOf } from './model-class.js';

/**
 * What any `object` of the program holds, as far as that can be had without running a getter other than an attribute's.
 * Under symbols, a library such as MobX keeps its own records too.
 */
export function contentsOf(object: object, withSymbols = false): unknown[] {
  try {
    if (Array.isArray(object)) return Object.values(object);
    if (ArrayBuffer.isView(object)) return [];
    const tag = tagOf(object);
    if (tag === 'Map' || tag === 'Set') return [...(object as Set<unknown>).values()];
    const keys = [...Object.keys(object), ...(withSymbols ? Object.getOwnPropertySymbols(object) : [])];
    const contents = keys.map((key) => Object.getOwnPropertyDescriptor(object, key)?.value);
    for (const { get } of builtMapOf(object.constructor)?.rules ?? []) contents.push(orNothing(() => get(object)));
    return contents;
  } catch {
    // It is a revoked proxy, or only imitates a collection.
    return [];
  }
}
