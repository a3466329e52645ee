import { type BindableContext, expectBindable } from '../bind/bind-on-read.js';
import { lazyInitializer } from '../bind/lazy-initializer.js';
import type { AnyFunction, Method } from '../support/types.js';

/**
 * Binds a method as Python does: when it is read, to the object that it is read from, with one identity for each.
 * Instances hold nothing, so it suits reactive proxies, frozen objects and classes with many instances. The prototype
 * holds a getter, and a subclass's override needs the decorator again.
 *
 * @example
 * class Store {
 *   count = 0;
 *   @lazyBound increment() {
 *     this.count++;
 *   }
 * }
 * const { increment } = reactive(new Store()); // bound to the proxy, so Vue sees the change
 */
export function lazyBound(method: AnyFunction, context: BindableContext): void {
  expectBindable('lazyBound', method, context);
  context.addInitializer(lazyInitializer('lazyBound', method as Method, context));
}
