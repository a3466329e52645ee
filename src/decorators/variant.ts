import type { ModelType } from '../model/core/types.js';
import { declaredWith, type OnClass, onClass } from '../model/declare/on-class.js';
import { isTag, variantsOf } from '../model/declare/variants.js';
import { expectThat, misuse } from '../support/misuse.js';

/**
 * Gives a class its tags under the nearest discriminator above it. A tag is a string or a number.
 *
 * @example
 * @variant('DUID-LL', 3)
 * class DuidLL extends Duid {}
 */
export function variant(...tags: [string | number, ...(string | number)[]]): OnClass {
  for (const tag of tags.length > 0 ? tags : [undefined]) {
    expectThat(isTag(tag), 'variant', 'each tag', 'a string or a number', tag);
  }
  return onClass('variant', (cls, context) => {
    const nearest = variantsOf(Object.getPrototypeOf(cls));
    const isOwn = !!nearest && !!context?.metadata && declaredWith.get(nearest) === context.metadata;
    const variants = isOwn ? nearest.outer : nearest;
    if (!variants)
      throw misuse(`variant on ${cls.name}`, 'no parent class has a discriminator. Add @discriminator(key) to one.');
    variants.expectFree(cls, tags);
    variants.register(cls, tags);
    // A decorator above this one may replace the class, and only the finished class has the attributes.
    context?.addInitializer(function () {
      variants.register(this as unknown as ModelType, tags);
    });
  });
}
