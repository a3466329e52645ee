// What `@discriminator` and `@variant` share.

import { expectClassContext } from '../../support/guard.js';
import type { AnyClass } from '../../support/types.js';
import type { ModelType } from '../core/types.js';
import { expectModel } from './declarations.js';
import type { Variants } from './variants.js';

/** A class decorator that also works as a plain call, and then returns the class. */
export type OnClass = <C extends AnyClass<{ toJSON(): unknown }>>(cls: C, context?: ClassDecoratorContext) => C;

export function onClass(
  api: string,
  apply: (cls: ModelType, context: ClassDecoratorContext | undefined) => void,
): OnClass {
  return (cls, context) => {
    expectClassContext(api, context, cls);
    expectModel(api, cls);
    apply(cls, context);
    return cls;
  };
}

/** The metadata of the class declaration that made each discriminator. Another decorator may replace the class. */
export const declaredWith = /* @__PURE__ */ new WeakMap<Variants, object | undefined>();
