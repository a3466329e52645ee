import { isObject, tagOf } from '../../support/values.js';
import { builtMapOf } from './model-class.js';

export function valuesIn(container: object): ArrayLike<unknown> {
  if (Array.isArray(container)) return container;
  if (ArrayBuffer.isView(container)) return container as Uint8Array;
  if (/^(Map|Set)$/.test(tagOf(container))) return [...(container as Set<unknown>).values()];
  return builtMapOf(container.constructor)?.rules.map((rule) => rule.get(container)) ?? Object.values(container);
}

/** Whether `root`, or anything that it holds, passes `test`. */
export function holds(root: object, test: (value: object) => boolean): boolean {
  const queue = new Set([root]);
  for (const container of queue) {
    if (test(container)) return true;
    for (const value of Array.from(valuesIn(container)).filter(isObject)) queue.add(value);
  }
  return false;
}

/**
 * How many values `roots` hold when each object counts once, and whether any object is held in two places. It stops
 * when `size` is `enough`.
 */
export function measure(roots: readonly unknown[], enough: number): { size: number; shared: boolean } {
  const held = new Set<unknown>();
  const queue = new Set(roots.filter(isObject));
  let size = 0;
  let shared = false;
  for (const container of queue) {
    const values = valuesIn(container);
    size += values.length;
    if (size >= enough) break;
    // A long text may be split into many values.
    for (const value of Array.from(values).filter(
      (each) => isObject(each) || (typeof each === 'string' && each.length > 100),
    )) {
      shared ||= held.has(value);
      held.add(value);
      if (isObject(value)) queue.add(value);
    }
  }
  return { size, shared };
}
