import type { Key } from '../support/types.js';
import { CLASS_METHOD, LAZY_METHOD, markOf } from './marks.js';

/** `start` and its prototypes, nearest first. */
export function chainOf<T extends object>(start: T | null | undefined): T[] {
  const chain: T[] = [];
  for (let link = start; link; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

/** The property that reading `name` from `start` would reach. */
export function findDescriptor(start: object | null, name: PropertyKey): PropertyDescriptor | undefined {
  for (let link = start; link; link = Object.getPrototypeOf(link)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** What a property holds. A getter that binds a method counts as that method, and any other accessor as nothing. */
export function contentOf(descriptor: PropertyDescriptor | undefined): unknown {
  const get = descriptor?.get;
  return get ? (markOf(CLASS_METHOD, get) ?? markOf(LAZY_METHOD, get))?.func : descriptor?.value;
}

/** Reads `name` from `start` without running a getter. */
export function peek(start: object | null, name: PropertyKey): unknown {
  return contentOf(findDescriptor(start, name));
}

export interface Definition {
  readonly holder: object;
  readonly descriptor: PropertyDescriptor;
}

/** Every definition of `name` along the prototype chain, nearest first. */
export function definitionsOf(start: object, name: Key): Definition[] {
  return chainOf(start).flatMap((holder) => {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    return descriptor ? [{ holder, descriptor }] : [];
  });
}
