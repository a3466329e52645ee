import { isInternalKey } from '../introspect/marks.js';
import type { Key, Method } from '../support/types.js';

/** Under this key, a function tells Node's `util.promisify` what to use in its place. */
export const PROMISIFIED: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.promisify.custom');

/** What the language gives a function. The rest of its properties are its author's. */
const BUILT_IN: Key[] = ['length', 'name', 'prototype', 'arguments', 'caller', 'constructor'];

const DISPOSER = /^(Symbol|nodejs)\.(async)?dispose$/i;
/** The members of a mock of Jest or Vitest. */
const MOCK_MEMBER = /^(_isMockFunction|_protoImpl|withImplementation|(getMock|mock)([A-Z]\w*)?)$/;

/** Whether a copy of this property would make other code act on `original` when it means to act on the copy's holder. */
function speaksFor(original: object, key: Key, { enumerable }: PropertyDescriptor): boolean {
  if (typeof key === 'symbol') return key === PROMISIFIED || DISPOSER.test(key.description ?? '');
  // A spy also carries the members of the function under it. sinon's own are those that it does not enumerate.
  if ('isSinonProxy' in original) return !enumerable;
  return '_isMockFunction' in original && MOCK_MEMBER.test(key);
}

/** Gives `wrapper` the own properties of `original`, but for `reserved` and those that would speak for it. */
export function copyMembers(wrapper: Method, original: object, reserved?: readonly Key[]): void {
  for (const key of Reflect.ownKeys(original)) {
    if (BUILT_IN.includes(key) || reserved?.includes(key) || isInternalKey(key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
    if (!speaksFor(original, key, descriptor)) Reflect.defineProperty(wrapper, key, descriptor);
  }
}
