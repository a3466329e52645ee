import { label, misuse } from '../support/misuse.js';
import type { Key } from '../support/types.js';

const PROBE = 'boundkit.probe';

/** Whether `target` takes an accessor. A `Storage` does not, and a class that only imitates one does. */
function takesAccessor(target: object): boolean {
  const get = (): void => {};
  try {
    Object.defineProperty(target, PROBE, { get, configurable: true });
    return Object.getOwnPropertyDescriptor(target, PROBE)?.get === get;
  } catch {
    return false;
  } finally {
    Reflect.deleteProperty(target, PROBE);
  }
}

/**
 * Refuses to define `name` on a `Storage`, which would keep the function's source as an item. Trying and undoing would
 * not do: an item that is named like a method is hidden, so it would be lost.
 */
export function expectNoStorage(api: string, target: object, name: Key): void {
  const tag = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(target) ?? target, Symbol.toStringTag)?.value;
  if (tag !== 'Storage' || typeof name === 'symbol' || takesAccessor(target)) return;
  throw misuse(
    api,
    `a Storage would keep ${label(name)} as an item. Patch Storage.prototype, or use bind(target, name).`,
  );
}
