import { isInternalKey } from '../introspect/marks.js';
import type { Key, Method } from '../introspect/types.js';

/** What the language gives an old-style function alone, and what cannot be redefined on one. */
const NOT_COPIED: Key[] = ['prototype', 'arguments', 'caller'];

/** Gives `wrapper` the name, length and own properties of `original`, apart from the `reserved` ones. */
export function resemble<F extends Method>(wrapper: F, original: Method, reserved: readonly Key[] = []): F {
  for (const key of Reflect.ownKeys(original)) {
    if (NOT_COPIED.includes(key) || reserved.includes(key) || isInternalKey(key)) continue;
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor);
  }
  return wrapper;
}
