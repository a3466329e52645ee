import { chainOf } from '../introspect/lookup.js';
import { isInternalKey } from '../introspect/marks.js';
import type { Key, Method } from '../support/types.js';

/** Under this key, a function tells Node's `util.promisify` what to use in its place. */
export const PROMISIFIED: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.promisify.custom');

/** What the language gives a function. The rest of its properties are its author's. */
const BUILT_IN: Key[] = ['length', 'name', 'prototype', 'arguments', 'caller', 'constructor'];

const DISPOSER = /^(Symbol|nodejs)\.(async)?dispose$/i;
const MOCK_MEMBER = /^(_isMockFunction|_protoImpl|withImplementation|(getMock|mock)([A-Z]\w*)?)$/;

/** Whether `fn` is a spy of Jest, Vitest or sinon. */
export function isSpy(fn: object): boolean {
  return '_isMockFunction' in fn || 'isSinonProxy' in fn;
}

/** Whether a copy of this property would make other code act on `original` when it means to act on the copy's holder. */
function speaksFor(original: object, key: Key, { enumerable }: PropertyDescriptor): boolean {
  if (typeof key === 'symbol') return key === PROMISIFIED || DISPOSER.test(key.description ?? '');
  if (!isSpy(original)) return false;
  // A spy also carries the members of the function under it. sinon's own are those that it does not enumerate.
  return 'isSinonProxy' in original ? !enumerable : MOCK_MEMBER.test(key);
}

/** Gives `wrapper` the own properties of `original`, but for `reserved` and those that would speak for it. */
export function copyMembers(wrapper: Method, original: object, reserved?: readonly Key[]): void {
  for (const key of Reflect.ownKeys(original)) {
    if (BUILT_IN.includes(key) || reserved?.includes(key) || isInternalKey(key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
    if (!speaksFor(original, key, descriptor)) Reflect.defineProperty(wrapper, key, descriptor);
  }
}

/** `copyMembers` for a constructor, which also has the statics of its parents. */
export function copyStatics(wrapper: Method, original: Method, reserved: readonly Key[] = []): void {
  const taken = [...reserved];
  for (const cls of chainOf<object>(original).filter((link) => Object.hasOwn(link, 'prototype'))) {
    copyMembers(wrapper, cls, taken);
    taken.push(...Reflect.ownKeys(cls));
  }
}
