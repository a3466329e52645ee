import { binderOf } from '../bind/bind-in-place.js';
import { classMethod } from '../bind/class-method.js';
import { peek } from '../introspect/lookup.js';
import { misuse } from '../support/misuse.js';
import type { AnyFunction, Method } from '../support/types.js';
import { expectContext, placeOf } from './guard.js';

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
export function bound(
  method: AnyFunction,
  context: Pick<ClassMethodDecoratorContext<object>, 'kind' | 'name' | 'static' | 'addInitializer'> & {
    readonly private: false;
  },
): void {
  expectContext('bound', context, 'method', method);
  const { name } = context;
  if (context.private)
    throw misuse(placeOf('bound', context), 'a #private method cannot be rebound. Use bind(this, this.#name).');
  function bindStatic(this: object): void {
    // By now every decorator has run, so this finds the finished method whatever their order.
    Object.defineProperty(this, name, classMethod(this, name, peek(this, name) as Method));
  }
  context.addInitializer(context.static ? bindStatic : binderOf(name, method.length));
}
