import { binderOf } from '../bind/bind-in-place.js';
import { type BindableContext, expectBindable, staticInitializer } from '../bind/bind-on-read.js';
import type { AnyFunction, Method } from '../support/types.js';

/**
 * Binds a method to its instance: `button.onClick` is always the same function, and can be passed around. The
 * prototype keeps a plain method, so `super` and subclass overrides work. On a static method it is Python's
 * `classmethod`, bound to the class that it is read from.
 *
 * @example
 * class Button {
 *   @bound onClick() {}
 * }
 * element.addEventListener('click', new Button().onClick);
 */
export function bound(method: AnyFunction, context: BindableContext): void {
  expectBindable('bound', method, context);
  const { name } = context;
  context.addInitializer(context.static ? staticInitializer('bound', name) : binderOf(name, method as Method));
}
