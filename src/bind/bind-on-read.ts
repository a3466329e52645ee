import { peek } from '../introspect/lookup.js';
import { LAYER, markOf } from '../introspect/marks.js';
import { expectContext, placeOf } from '../support/guard.js';
import { misuse } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { bindingGetter } from './binding-getter.js';

/** The context of a method that can be bound. */
export type BindableContext = Pick<
  ClassMethodDecoratorContext<object>,
  'kind' | 'name' | 'static' | 'addInitializer'
> & {
  readonly private: false;
};

export function expectBindable(decorator: string, method: unknown, context: BindableContext): void {
  expectContext(decorator, context, 'method', method);
  if (context.private)
    throw misuse(placeOf(decorator, context), 'a #private method cannot be rebound. Use bind(this, this.#name).');
}

/** Makes the method `name` of `holder` bind when it is read. Every decorator has run by now, so it is final. */
export function bindOnRead(decorator: string, holder: object, name: Key): void {
  const method = peek(holder, name) as Method;
  if (!Reflect.defineProperty(holder, name, bindingGetter(holder, name, method)))
    throw misuse(placeOf(decorator, { name }), 'the class is frozen or sealed. Use bind(target, name).');
  // An override from before the first instance has saved a plain method. Its `drop()` must put back a getter instead.
  for (let layer = markOf(LAYER, method); layer?.target === holder && layer.below; layer = markOf(LAYER, layer.below))
    layer.saved = bindingGetter(holder, name, layer.below);
}

/** The initializer of a static method that binds when it is read. */
export function staticInitializer(decorator: string, name: Key): (this: object) => void {
  return function () {
    bindOnRead(decorator, this, name);
  };
}
